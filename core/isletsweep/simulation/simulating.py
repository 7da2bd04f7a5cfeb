"""Simulate one network, and record what the features need."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from isletsweep.errors import InputError, unknown
from isletsweep.limits import LEAST_RTOL
from isletsweep.models import MODELS, TRANSIENT_SHARE, Model, cell_constants
from isletsweep.models.cell_types import CellType
from isletsweep.models.mixture import mixture_of
from isletsweep.models.model import COUPLING, check_given, noise_of, shown
from isletsweep.models.readouts import readout_of, unit_of_readout
from isletsweep.networks.layouts import Layout, as_layout
from isletsweep.networks.network import Network, coupled
from isletsweep.simulation.arguments import cell_numbers, choice, number, positive
from isletsweep.simulation.groups import (
    between,
    cells_of,
    joined,
    outputs_of,
    schedule_of,
    with_exchanges,
)
from isletsweep.simulation.measuring import measure_lone_cell
from isletsweep.simulation.protocols import RANGES, Schedule, Stimulus, checked, key_of, target_of
from isletsweep.simulation.recording import Recording
from isletsweep.simulation.samples import Samples, even_times, irregular_times
from isletsweep.simulation.solver.choice import has_long_step, solve, step_within
from isletsweep.simulation.solver.problem import Group, InitialValueProblem, Noise, Period
from isletsweep.simulation.solver.spikes import SpikeHeights
from isletsweep.simulation.states import checked_names, first_state, levels_of

METHODS = ("auto", "explicit", "stiff")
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
    model: str | Model | Sequence[CellType] = "srk",
    contacts: Network | None = None,
    constants: Mapping[str, ArrayLike] | None = None,
    initial_state: Mapping[str, Any] | None = None,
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
    peak_prominence: float | Mapping[str, float] | None = None,
    rtol: float | None = None,
    atol: float | None = None,
    method: str = "auto",
    precision: str = "float32",
    watch: Sequence[int] = (),
    watch_interval: float | None = None,
    progress: Callable[[float], None] | None = None,
    threads: int | Callable[[], int] = 1,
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

    `model` may also be a `CellType` for each population. A state is then a table for each type, by
    name, as `peak_prominence` may be. Hormones diffuse over the edges of `contacts`, which by
    default are the network's.

    `removed` cells lose their junctions, and no metric sees them. `readouts` names formulas, whose
    means over the cells are recorded. `windows` are the spans that `Recording.between` will take.

    `noise` gives a variable the term s dW, as the constant `V_noise` does. It is drawn from `seed`.
    Its `step` is chosen from the run, unless one is given, and divides `sample_interval`.
    `halve_step` takes half of that step, along the same path of the noise.

    `threads` share a large islet, and change no bit of the result. A function is asked for their
    number several times a second.

    Raises InputError for a wrong argument, and SolverError if the run cannot be finished.
    """
    cell = _model(model)
    choice("method", method, METHODS)
    if not (callable(threads) or (isinstance(threads, Integral) and threads >= 1)):
        raise InputError(f"must be a whole number, at least 1, not {threads!r}.", "threads")
    choice("precision", precision, list(LEAST_RTOL))
    populations, _ = as_layout(layout, network.cells, len(cell.type_names) or None)
    check_given(cell, constants or {})
    corners = checked(protocol, cell)
    values = cell_constants(cell, populations, _with_noise(cell, constants or {}, noise or {}))
    for target in (target_of(key, cell) for key in corners):
        if not isinstance(target, str):
            values.setdefault(target[0], 0.0)  # only one of ours can be missing
    if (contacts := contacts or network).cells != network.cells:
        raise InputError(f"must have the network's {network.cells} cells.", "contacts")
    network = coupled(joined(cell, populations, network), values.get(COUPLING, 1.0))
    gone = np.isin(np.arange(network.cells), cell_numbers("removed", removed, network.cells))
    if gone.all():
        raise InputError("this removes every cell, so nothing can be measured.", "removed")
    network, contacts = between(network, ~gone), between(replace(contacts, weights=None), ~gone)
    readouts, hormones = readouts or {}, levels_of(cell.members[0])
    formulas = {name: readout_of(cell, name, text) for name, text in readouts.items()}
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
    if t_max is None or sample_interval is None:
        usual = measure_lone_cell(cell)
        t_max = usual.t_max if t_max is None else t_max
        sample_interval = usual.sample_interval if sample_interval is None else sample_interval
    t_max, interval = positive("t_max", t_max), positive("sample_interval", sample_interval)
    prominences = prominences_of(cell, peak_prominence)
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
    periods = _periods(silence, cell, populations, t_max)

    rng, members, groups = _generator(seed), cells_of(cell, populations), []
    if cell.type_names and initial_state is not None:
        initial_state = checked_names(cell, initial_state, "initial_state")
    for k, (member, own) in enumerate(zip(cell.members, members, strict=True)):
        if not len(own):
            continue
        course, given = schedule, initial_state
        if cell.type_names:
            course = schedule_of(cell, k + 1, own, swept, corners, stimulus)
            given = given and given[member.name]
        state = first_state(member, course, own, network.cells, given, rng)
        outputs = outputs_of(member, [each[k] for each in formulas.values()])
        groups.append(
            Group(member, own, course, state, spike_heights(member, prominences[k]), outputs)
        )
    groups, networks = with_exchanges(cell, groups, network, contacts, t_max)

    times = even_times(transient, t_max, interval, network.cells, "sample_interval")
    traces, fine_times = len(watched) * len({*cell.variables, cell.signal}), times[:0]
    if traces:
        fine_times = even_times(transient, t_max, watch_interval, traces, "watch_interval")
    spans = [[number("windows", t, transient, t_max) for t in each] for each in windows]
    voltage_times = np.unique([irregular_times(*each) for each in spans or [[transient, t_max]]])
    averaged = {
        name: np.concatenate([own for own, x in zip(members, each, strict=True) if x is not None])
        for name, each in formulas.items()
    } | dict.fromkeys(hormones, np.arange(network.cells))
    silenced = _silenced(periods, transient, network.cells)
    free = [
        np.flatnonzero((populations == k + 1) & ~gone & ~silenced) for k in range(populations.max())
    ]
    samples = Samples(
        cell, groups, ~gone, times, watched, fine_times, voltage_times, averaged, free
    )
    requests = samples.requests()
    problem = InitialValueProblem(
        networks, groups, periods, requests, precision, rtol, atol, t_start, np.flatnonzero(gone)
    )
    problem = replace(problem, threads=threads if callable(threads) else lambda: int(threads))
    longest, notes = step_within(positive("step", step, interval / 4), interval), []
    if problem.is_noisy:
        key = _generator(seed).spawn(1)[0].integers(2**32, size=2, dtype=np.uint32)
        path = Noise(key, longest, bool(halve_step), None if step else interval)
        problem = replace(problem, noise=path)
    if precision == "float32" and not problem.fits_float32():
        problem = replace(problem, precision="float64")
        notes.append("Solved in float64, since the constants are too large or small for float32.")
    run = solve(problem, method, progress)
    is_loud = False
    for group, reach in run.reaches.items():
        k, least = cell.members.index(group.model), group.spike_heights.usual
        if reach.spike > least or reach.peak > prominences[k]:
            is_loud, prominences[k] = True, max(prominences[k], reach.peak)
            where = f" in {group.model.name}" * bool(cell.type_names)
            notes.append(
                f"To stand out from the noise{where}, a spike had to rise by about "
                f"{max(least, 2 * reach.spike):.2g}, and a peak by {prominences[k]:.2g}."
            )
    steps = [each.stop for each in periods[:-1]] + [t for x in groups for t in x.resets.stops]
    units = {name: unit_of_readout(cell, name, text) for name, text in readouts.items()}
    return Recording(
        model=cell.name,
        layout=populations,
        **samples.taken(run),
        method=run.method.name,
        steps=int(run.clock["steps"]),
        rejected=int(run.clock["rejected"]),
        evaluations=int(run.clock["evaluations"]),
        cell_model=cell,
        peak_prominence=prominences[np.argmax([*map(len, members)])],
        prominences=prominences if cell.type_names else (),
        positions=network.positions,
        constants={shown(cell, name): x for name, x in values.items()}
        | (settings if cell.driven else {"g_coup": settings["g_coup"]}),
        network=network,
        silenced=silenced,
        protocol=corners,
        stimulus=stimulus,
        silenced_during=(periods[0].stop, periods[1].stop) if periods[1:] else (0, math.inf),
        picked=gone if gone.any() else None,
        removed=bool(gone.any()),
        readout_units=units | {name: cell.units[f"{name}_mean"] for name in hormones},
        note=" ".join(notes) or None,
        step=run.kicks.step if run.gauges else None,
        doubts=("long_step",) * has_long_step(run) + ("strong_noise",) * is_loud,
        window=t_max - transient,
        changes=sorted({*schedule.changes, *((t, t) for t in steps)}),
    )


def _model(given: str | Model | Sequence[CellType]) -> Model:
    if isinstance(given, list | tuple):
        return mixture_of(given)
    return given if isinstance(given, Model) else MODELS[choice("model", str(given), [*MODELS])]


def prominences_of(model: Model, given: float | Mapping[str, float] | None) -> list[float]:
    """For each of its members. One that is not given is measured."""
    names = [each.name for each in model.members]
    table = given if isinstance(given, Mapping) else dict.fromkeys(names, given)
    for name in table.keys() - model.type_names if isinstance(given, Mapping) else ():
        raise InputError(unknown("type", str(name), model.type_names), "peak_prominence")
    return [
        positive("peak_prominence", table[name])
        if table.get(name) is not None
        else measure_lone_cell(model).members[k].peak_prominence
        for k, name in enumerate(names)
    ]


def _with_noise(
    model: Model, constants: Mapping[str, ArrayLike], noise: Mapping[str, ArrayLike]
) -> dict[str, ArrayLike]:
    found = dict(constants)
    if not isinstance(noise, Mapping):
        raise InputError('must map variables to sizes, as in {"V": 0.1}.', "noise")
    for name, size in noise.items():
        stem, _, of = str(name).partition("-")
        if not (variable := model.spelling(stem, model.variables)):
            raise InputError(unknown("variable", str(name), model.variables), "noise")
        if (key := noise_of(variable) + f"-{of}" * bool(of)) in found:
            raise InputError(f"{variable} has its noise already. Give it once.", "noise")
        found[key] = size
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


def _silenced(periods: Sequence[Period], transient: float, cells: int) -> NDArray[np.bool_]:
    silenced = np.zeros(cells, bool)
    for period in periods:
        silenced[period.silenced] |= period.stop > transient
    return silenced


def _periods(silence: Silence | None, model: Model, layout: Layout, t_max: float) -> list[Period]:
    if silence is None:
        return [Period(t_max)]
    silenced = cell_numbers("silence.cells", silence.cells, len(layout))
    start = number("silence.start", silence.start, 0)
    stop = math.inf if silence.stop is None else number("silence.stop", silence.stop, start)
    usual = [each.silent_voltage for each in model.members]
    usual = usual if silence.voltage is None else [number("silence.voltage", silence.voltage)]
    voltage = np.take(usual, layout[silenced] - 1, mode="clip")
    if not len(silenced) or start >= min(stop, t_max):
        return [Period(t_max)]
    return [Period(start), Period(min(stop, t_max), silenced, voltage), Period(t_max)]


def _generator(seed: int | np.random.Generator) -> np.random.Generator:
    if not (isinstance(seed, np.random.Generator) or (isinstance(seed, Integral) and seed >= 0)):
        raise InputError(f"must be a whole number, at least 0, not {seed!r}.", "seed")
    return np.random.default_rng(seed)
