"""Simulate one network, and record what the features need."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from isletsweep.arrays import Floats
from isletsweep.errors import InputError, SolverError, unknown
from isletsweep.limits import CELL_SAMPLES, LEAST_RTOL, check
from isletsweep.models import MODELS, TRANSIENT_SHARE, Model, cell_constants
from isletsweep.models.model import COUPLING, check_given, noise_of, shown
from isletsweep.models.readouts import readout_of, unit_of_readout
from isletsweep.networks.layouts import as_layout
from isletsweep.networks.network import Network, coupled, with_junctions
from isletsweep.simulation.arguments import array, cell_numbers, choice, number, positive
from isletsweep.simulation.measuring import measure_lone_cell
from isletsweep.simulation.protocols import RANGES, Schedule, Stimulus, checked, key_of, target_of
from isletsweep.simulation.recording import Recording
from isletsweep.simulation.solver.choice import has_long_step, solve, step_within
from isletsweep.simulation.solver.problem import Group, InitialValueProblem, Noise, Period, Sampling
from isletsweep.simulation.solver.spikes import SpikeHeights
from isletsweep.simulation.states import started

METHODS = ("auto", "explicit", "stiff")
VOLTAGE_SAMPLES = 256
SPIKE, PLATEAU_SPIKE, PLATEAU = 0.08, 0.025, 1 / 3
"""Shares of the voltage's size. In a beta cell a spike is 6 mV, more than bursting neighbours pull
a resting cell by. From 25 mV above the silent voltage, 2 mV is enough."""


@dataclass(frozen=True, eq=False)
class Silence:
    """Hold some cells' first variable at `voltage`. They stay coupled to their neighbours."""

    cells: ArrayLike
    start: float = 0.0
    stop: float | None = None
    """None means to the end of the run."""
    voltage: float | None = None
    """None means the model's `silent_voltage`."""


def simulate(
    network: Network,
    layout: ArrayLike,
    *,
    G: float | None = None,
    g_coup: float,
    model: str | Model = "srk",
    constants: Mapping[str, ArrayLike] | None = None,
    initial_state: Mapping[str, ArrayLike] | None = None,
    t_start: float = 0.0,
    seed: int | np.random.Generator = 0,
    silence: Silence | None = None,
    stimulus: Stimulus | None = None,
    removed: ArrayLike = (),
    readouts: Mapping[str, str] | None = None,
    windows: Sequence[Sequence[float]] = (),
    protocol: Mapping[str, Any] | None = None,
    noise: Mapping[str, ArrayLike] | None = None,
    step: float | None = None,
    halve_step: bool = False,
    t_max: float | None = None,
    transient: float | None = None,
    sample_interval: float | None = None,
    peak_prominence: float | None = None,
    rtol: float | None = None,
    atol: float | None = None,
    method: str = "auto",
    precision: str = "float32",
    watch: Sequence[int] = (),
    watch_interval: float | None = None,
    progress: Callable[[float], None] | None = None,
) -> Recording:
    """Solve the network's equations from `t_start` to `t_max`.

    `layout` holds each cell's population, from 1. A setting left at None takes the model's default;
    `transient` is then a quarter of `t_max`, and `watch_interval` a twentieth of `sample_interval`.
    The initial state is drawn from `seed`, unless one is given. Every variable of the cells in
    `watch` is recorded too, which changes nothing else. `progress` is called several times a second
    with the share done, and may raise to stop the run. To carry on with a run, give its
    `final_state` as the initial one, and its `t_max` as `t_start`.

    `model` is a built-in's name, or a `Model`. `G` is needed only if the model has a drive.
    `protocol` maps any constant, G or g_coup to (time, value) points, joined by straight lines; the
    value "swept" is the one given here. `peak_prominence` is only passed on to the metrics.

    `removed` cells lose their junctions, and no metric sees them. `readouts` names formulas, whose
    means over the cells are recorded. `windows` are the spans that `Recording.between` will take.

    `noise` gives a variable the term s dW, as the constant `V_noise` does. It is drawn from `seed`.
    Its `step` is chosen from the run, unless one is given, and divides `sample_interval`.
    `halve_step` takes half of that step, along the same path of the noise.

    Raises InputError for a wrong argument, and SolverError if the run cannot be finished.
    """
    cell = model if isinstance(model, Model) else MODELS[choice("model", model, list(MODELS))]
    choice("method", method, METHODS)
    choice("precision", precision, list(LEAST_RTOL))
    populations, _ = as_layout(layout, network.cells)
    check_given(cell, constants or ())
    corners = checked(protocol, cell)
    values = cell_constants(cell, populations, _with_noise(cell, constants or {}, noise or {}))
    for target in (target_of(key, cell) for key in corners):
        if not isinstance(target, str):
            values.setdefault(target[0], 0.0)  # only a noise can be missing
    network = coupled(network, values.get(COUPLING, 1.0))
    gone = np.isin(np.arange(network.cells), cell_numbers("removed", removed, network.cells))
    if gone.all():
        raise InputError("this removes every cell, so nothing can be measured.", "removed")
    if gone.any():
        network = with_junctions(network, ~gone[network.edges].any(axis=1))
    readouts = readouts or {}
    formulas = tuple(readout_of(cell, name, text) for name, text in readouts.items())
    if stimulus:
        cell_numbers("stimulus.cells", stimulus.cells, network.cells)
    if G is None and cell.driven:
        raise InputError(f"must be given, from 0 to 1, since it drives {cell.name}.", "G")
    settings = {"G": 0.0 if G is None else G, "g_coup": g_coup}
    settings = {name: number(name, value, *RANGES[name]) for name, value in settings.items()}
    drawn = {}
    if cell.draws:  # from a child, so that the initial state is drawn as it is without them
        numbers = _generator(seed).spawn(2)[1].random((len(cell.draws), network.cells))
        drawn = dict(zip(cell.draws, numbers, strict=True))
    swept = {key_of(name): value for name, value in (values | drawn).items()} | settings
    swept = dict.fromkeys(stimulus.keyed(cell) if stimulus else (), 0.0) | swept
    schedule = Schedule(swept, corners, cell, populations, stimulus)
    state = _state(cell, schedule, network.cells, initial_state, seed)
    if t_max is None or sample_interval is None or peak_prominence is None:
        usual = measure_lone_cell(cell)
        t_max = usual.t_max if t_max is None else t_max
        sample_interval = usual.sample_interval if sample_interval is None else sample_interval
        peak_prominence = usual.peak_prominence if peak_prominence is None else peak_prominence
    t_max, interval = positive("t_max", t_max), positive("sample_interval", sample_interval)
    peak_prominence = positive("peak_prominence", peak_prominence)
    if not 0 <= (t_start := number("t_start", t_start)) < t_max:
        raise InputError(f"must be from 0 to below t_max, not {t_start:g}.", "t_start")
    transient = max(t_max * TRANSIENT_SHARE, t_start) if transient is None else transient
    transient = number("transient", transient, t_start, t_max)
    watch_interval = positive("watch_interval", watch_interval, interval / 20)
    watched = cell_numbers("watch", watch, network.cells)
    atol = positive("atol", atol, cell.atol)
    rtol = positive("rtol", rtol, cell.rtol)
    if not LEAST_RTOL[precision] <= rtol < 1:
        remedy = ' For a tighter one, set precision = "float64".' if precision == "float32" else ""
        limits = f"at least {LEAST_RTOL[precision]:g} in {precision}, and below 1"
        raise InputError(f"must be {limits}, not {rtol:g}.{remedy}", "rtol")
    periods = _periods(silence, cell, network.cells, t_max)

    times = _times(transient, t_max, interval, network.cells, "sample_interval")
    names = list(dict.fromkeys([*cell.variables, cell.signal]))
    traces = len(watched) * len(names)
    fine_times = (
        _times(transient, t_max, watch_interval, traces, "watch_interval") if traces else times[:0]
    )
    spans = [[number("windows", t, transient, t_max) for t in each] for each in windows]
    voltage_times = np.unique([_irregular_times(*each) for each in spans or [[transient, t_max]]])
    outputs = range(len(names), len(names) + len(formulas))
    requests = (
        Sampling(times, [names.index(cell.signal)], np.arange(network.cells)),
        Sampling(fine_times, range(len(names)), watched),
        Sampling(voltage_times, [0], np.arange(network.cells)),
        Sampling(times if formulas else times[:0], outputs, np.flatnonzero(~gone), is_mean=True),
    )
    heights = spike_heights(cell, peak_prominence)
    group = Group(cell, np.arange(network.cells), schedule, state, heights, formulas)
    problem = InitialValueProblem(
        [network], [group], periods, requests, precision, rtol, atol, t_start, np.flatnonzero(gone)
    )
    longest, notes = step_within(positive("step", step, interval / 4), interval), []
    if problem.is_noisy:
        key = _generator(seed).spawn(1)[0].integers(2**32, size=2, dtype=np.uint32)
        path = Noise(key, longest, bool(halve_step), None if step else interval)
        problem = replace(problem, noise=path)
    if precision == "float32" and not problem.fits_float32():
        problem = replace(problem, precision="float64")
        notes.append("Solved in float64, since the constants are too large or small for float32.")
    run = solve(problem, method, progress)
    signal, detail, voltage, means = run.probes
    if (
        is_loud := run.reaches[group].spike > heights.usual
        or run.reaches[group].peak > peak_prominence
    ):
        peak_prominence = max(peak_prominence, run.reaches[group].peak)
        spike = max(heights.usual, 2 * run.reaches[group].spike)
        notes.append(
            f"To stand out from the noise, a spike had to rise by about {spike:.2g}, and a peak "
            f"by {peak_prominence:.2g}."
        )
    if cell.signal not in cell.variables:
        _check_derived(f"the signal {cell.signal}", times, signal.values[0])
    for name, mean in zip(readouts, means.values, strict=True):
        _check_derived(f"the read-out {name}", times, mean)
    steps = [*(each.stop for each in periods[:-1]), *group.resets.stops]
    return Recording(
        model=cell.name,
        layout=populations,
        t=times,
        signal=signal.values[0],
        watched_t=fine_times,
        watched=dict(zip(names, detail.values, strict=True)),
        method=run.method.name,
        steps=int(run.clock["steps"]),
        rejected=int(run.clock["rejected"]),
        evaluations=int(run.clock["evaluations"]),
        cell_model=cell,
        peak_prominence=peak_prominence,
        positions=network.positions,
        constants={shown(cell, name): x for name, x in values.items()}
        | (settings if cell.driven else {"g_coup": settings["g_coup"]}),
        network=network,
        silenced=_silenced(periods, transient, network.cells),
        protocol=corners,
        stimulus=stimulus,
        silenced_during=(periods[0].stop, periods[1].stop) if periods[1:] else (0, math.inf),
        picked=gone if gone.any() else None,
        removed=bool(gone.any()),
        readouts=dict(zip(readouts, means.values[..., 0].astype(float), strict=True)),
        readout_units={name: unit_of_readout(cell, name, x) for name, x in readouts.items()},
        note=" ".join(notes) or None,
        step=run.kicks.step if run.gauges else None,
        doubts=("long_step",) * has_long_step(run) + ("strong_noise",) * is_loud,
        window=t_max - transient,
        voltage_t=voltage_times,
        voltage=voltage.values[0],
        spikes=run.spikes.samples,
        changes=sorted({*schedule.changes, *((t, t) for t in steps)}),
        final_state=dict(zip(cell.variables, run.state(group), strict=True)),
    )


def _with_noise(
    model: Model, constants: Mapping[str, ArrayLike], noise: Mapping[str, ArrayLike]
) -> dict[str, ArrayLike]:
    found = dict(constants)
    if not isinstance(noise, Mapping):
        raise InputError('must map variables to sizes, as in {"V": 0.1}.', "noise")
    for name, size in noise.items():
        if not (variable := model.spelling(name, model.variables)):
            raise InputError(unknown("variable", str(name), model.variables), "noise")
        if noise_of(variable) in found:
            raise InputError(f"{variable} has its noise already. Give it once.", "noise")
        found[noise_of(variable)] = size
    return found


def spike_heights(model: Model, prominence: float) -> SpikeHeights:
    """How far the voltage must rise and fall: a share of its size, which serves in any units."""
    name = model.variables[0]
    scale = model.scales.get(name, 1)
    # Where the signal is the voltage, its peaks are the spikes, and anything less is a ripple.
    least = prominence if model.signal == name else 1000 * model.atol * scale
    size = max(abs(model.silent_voltage), model.scales.get(name, 0))
    usual, plateau = (float(max(share * size, least)) for share in (SPIKE, PLATEAU_SPIKE))
    return SpikeHeights(usual, plateau, float(model.silent_voltage + PLATEAU * size))


def warm_up(model: str | Model = "srk", precision: str = "float32", method: str = "auto") -> None:
    """Compile the solver, or load it from the cache, ahead of the first simulation.

    "auto" gets only the method that it starts with. The other is compiled when a run needs it.
    """
    model = MODELS[model] if isinstance(model, str) and model in MODELS else model
    pair = Network(2, np.array([[0, 1]], np.int32))
    settings: dict[str, Any] = {"t_max": 1, "sample_interval": 1, "peak_prominence": 1}
    if isinstance(model, Model):
        settings["constants"] = {k: 1 for k, x in model.constants.items() if x.default != x.default}
    simulate(
        pair, [1, 2], G=0, g_coup=0, model=model, precision=precision, method=method, **settings
    )


def _check_derived(name: str, times: Floats, signal: NDArray[np.floating]) -> None:
    """No rate need depend on a derived signal, so the solver does not notice when it fails."""
    if len(failed := times[~np.isfinite(signal).all(axis=1)]):
        raise SolverError(
            f"diverged: {name} is not a finite number at t = {failed[0]:.6g}. "
            "Check its formula, or choose another."
        )


def _times(start: float, stop: float, interval: float, traces: int, field: str) -> Floats:
    gaps = (stop - start) / interval * (1 + 1e-12)  # 0.3 / 0.1 is just under 3
    check("values to record", gaps * traces, CELL_SAMPLES, "Raise it, or record less.", field)
    return np.minimum(start + interval * np.arange(math.floor(gaps) + 1), stop)


def _irregular_times(start: float, stop: float) -> Floats:
    """One time in each of equal parts of the window. Its place there follows no period."""
    part = np.arange(VOLTAGE_SAMPLES)
    place = (part + 1) ** 2 * math.sqrt(2) % 1
    return start + (stop - start) * (part + place) / VOLTAGE_SAMPLES


def _silenced(periods: Sequence[Period], transient: float, cells: int) -> NDArray[np.bool_]:
    silenced = np.zeros(cells, bool)
    for period in periods:
        silenced[period.silenced] |= period.stop > transient
    return silenced


def _periods(silence: Silence | None, model: Model, cells: int, t_max: float) -> list[Period]:
    if silence is None:
        return [Period(t_max)]
    silenced = cell_numbers("silence.cells", silence.cells, cells)
    start = number("silence.start", silence.start, 0)
    stop = math.inf if silence.stop is None else number("silence.stop", silence.stop, start)
    voltage = model.silent_voltage if silence.voltage is None else silence.voltage
    voltage = number("silence.voltage", voltage)
    if not len(silenced) or start >= min(stop, t_max):
        return [Period(t_max)]
    return [Period(start), Period(min(stop, t_max), silenced, voltage), Period(t_max)]


def _generator(seed: int | np.random.Generator) -> np.random.Generator:
    if not (isinstance(seed, np.random.Generator) or (isinstance(seed, Integral) and seed >= 0)):
        raise InputError(f"must be a whole number, at least 0, not {seed!r}.", "seed")
    return np.random.default_rng(seed)


def _state(
    model: Model,
    schedule: Schedule,
    cells: int,
    given: Mapping[str, ArrayLike] | None,
    seed: int | np.random.Generator,
) -> Floats:
    if given is None:
        given = started(model, schedule, model.initial_state(cells, _generator(seed)))
    count = len(given) if isinstance(given, Mapping) else 0
    given = (
        {model.spelling(name, model.variables) or name: given[name] for name in given}
        if count
        else {}
    )
    if count != len(given) or set(given) != set(model.variables):
        raise InputError(
            f"must map exactly {', '.join(model.variables)} to lists.", "initial_state"
        )
    rows = []
    for name in model.variables:
        field, wanted = f"initial_state.{name}", f"{cells} finite numbers, one a cell"
        row = array(field, given[name], "iuf", wanted).astype(np.float64)
        if len(row) != cells or not np.isfinite(row).all():
            raise InputError(f"must be {wanted}.", field)
        rows.append(row)
    return np.array(rows)
