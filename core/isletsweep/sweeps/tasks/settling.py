"""t_max = "auto": carry on with a run until nothing about it is in doubt."""

from collections.abc import Callable
from dataclasses import replace

from isletsweep.limits import CELL_SAMPLES
from isletsweep.metrics.flags import DRIFT, PASSING
from isletsweep.metrics.registry import MetricValues
from isletsweep.simulation import Recording
from isletsweep.sweeps.tasks.inputs import AutoInputs, SimulationInputs

MOST_SAMPLES = 4
"""Times those of the first window. A longer window is sampled more coarsely."""


def settled(
    run: Callable[..., Recording],
    measure: Callable[[Recording, list[str]], MetricValues],
    settings: SimulationInputs,
    auto: AutoInputs,
) -> Recording:
    """Each further stretch doubles the run, and is the new window. Only the last one is kept."""
    recording, start, end = run(), settings["transient"], settings["t_max"]
    most = min(MOST_SAMPLES * len(recording.t), CELL_SAMPLES // len(recording.layout) - 1)
    before = None
    while end < auto["limit"]:
        flags, period = map(measure(recording, ["flags", "period"]).get, ["flags", "period"])
        # A drift can be too slow to show within one window.
        drifts = before and period and abs(period / before - 1) > DRIFT
        is_doubtful = int(flags or 0) & PASSING or drifts
        if not (is_doubtful or start < auto["last_change"] or end - start < auto["rhythm"]):
            break
        before = period
        start, end = end, 2 * end if 3 * end <= auto["limit"] else auto["limit"]
        state, steps = recording.final_state, recording.steps
        rejected, evaluations = recording.rejected, recording.evaluations
        del recording
        recording = run(
            initial_state=state,
            t_start=start,
            transient=start,
            t_max=end,
            sample_interval=max(settings["sample_interval"], (end - start) / most),
        )
        recording = replace(
            recording,
            steps=recording.steps + steps,
            rejected=recording.rejected + rejected,
            evaluations=recording.evaluations + evaluations,
        )
    return recording
