"""The tolerances at which `verify` runs each point again."""

from isletsweep import limits
from isletsweep.sweeps.tasks.inputs import SimulationInputs

TRIAL = "islet-trial"
"""The axis that numbers them."""
TRIALS = ((False, 1), (True, 1), (True, 1.03), *((False, x) for x in (1.03, 1.06, 1.09, 1.12)))
"""Whether each is tight, and the nudge of its tolerance. The first is the point as it was."""


def noise_tried(settings: SimulationInputs, trial: int) -> tuple[SimulationInputs, int]:
    """And the path of the noise. A tight run halves the step, and a nudge takes another path."""
    is_tight, nudge = TRIALS[trial]
    return settings | {"halve_step": True} if is_tight else settings, trial * (nudge != 1)


def tried(settings: SimulationInputs, trial: int) -> SimulationInputs:
    is_tight, nudge = TRIALS[trial]
    if is_tight:
        rtol = max(min(settings["rtol"] / 100, 1e-8), limits.LEAST_RTOL["float64"])
        settings = settings | {
            "precision": "float64",
            "rtol": rtol,
            "atol": settings["atol"] / 1000,
        }
    return settings | {"rtol": settings["rtol"] * nudge}
