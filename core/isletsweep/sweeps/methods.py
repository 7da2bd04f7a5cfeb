"""The Methods paragraph of a paper, from a sweep's resolved spec and what computed its rows."""

import hashlib
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from isletsweep.axes import REPEATS
from isletsweep.metrics.registry import named
from isletsweep.models.cell_types import diffusion_of
from isletsweep.models.model import Model, coupling_of, spelt, unit_of
from isletsweep.results.analysis.reductions import FEWEST
from isletsweep.results.filters import labels
from isletsweep.results.table import Table, flags_of
from isletsweep.results.times import shown_unit
from isletsweep.simulation.simulating import prominences_of
from isletsweep.simulation.states import levels_of
from isletsweep.sweeps.planning.plan import Plan
from isletsweep.sweeps.references import REFERENCES
from isletsweep.sweeps.spec.model import ModelFile
from isletsweep.sweeps.spec.networks import FILE_KEYS, File
from isletsweep.sweeps.spec.parameters import DEFAULT_FRACTION, SPREAD
from isletsweep.sweeps.spec.ranges import Choice, Interval, values

_MODELS = {
    "srk": "the beta cell of Sherman, Rinzel and Keizer <srk>, as Galvis et al. set it <sorting>",
    "fhn": "the FitzHugh-Nagumo model <fhn>",
    "iom": "the Integrated Oscillator Model <iom>",
    "cha_noma": "the beta cell of Cha et al. <cha_noma>",
}
_NETWORKS = {
    "hcp": "a sphere of hexagonally close-packed cells",
    "sheet": "a disc of hexagonally packed cells",
    "packed": "a random packing of spheres in a ball",
    "watts_strogatz": "a Watts-Strogatz small-world graph",
    "barabasi_albert": "a Barabási-Albert scale-free graph",
}
_SOLVERS = {
    "explicit": "an adaptive explicit method (a Runge-Kutta pair of orders 5 and 4 <explicit>, and "
    "a Runge-Kutta-Chebyshev formula <chebyshev> where stability limited the step)",
    "stiff": "the adaptive Rosenbrock method RODAS <stiff>",
}
_DEFINED = ("P", "R", "period", "mean_signal", "active_share")
"""Beside those that the spec asks for."""


def methods(plan: Plan, table: Table, used: Mapping[str, Sequence[str]]) -> str:
    """`used` lists the `solvers` and the `versions` that gave the rows."""
    cited: dict[str, int] = {}

    def number(mark: re.Match[str]) -> str:
        return f"[{cited.setdefault(mark[1], len(cited) + 1)}]"

    parts = (
        _model(plan),
        _islet(plan, table),
        _design(plan),
        _run(plan, used),
        _measures(plan, table),
    )
    text = " ".join(sentence for part in parts for sentence in part)
    text = re.sub(f"<({'|'.join(REFERENCES)})>", number, text)
    return "\n".join([text, "", *(f"[{k}] {REFERENCES[key]}" for key, k in cited.items())])


def _joined(items: Iterable[str]) -> str:
    *rest, last = items
    return f"{', '.join(rest)} and {last}" if rest else last


def _pairs(given: Mapping[str, Any]) -> str:
    return _joined(
        f"{k} = {x:g}" if isinstance(x, float) else f"{k} = {x}" for k, x in given.items()
    )


def _file(file: File) -> str:
    return f"{file.name or 'a file'} (SHA-256 {hashlib.sha256(file.content()).hexdigest()[:12]})"


def _time(plan: Plan, t: float) -> str:
    factor, unit = shown_unit(plan.model.units["t"], plan.spec.simulation.end)
    return f"{t * factor:.6g} {unit}".strip()


def _axis(plan: Plan, name: str, axis: Any) -> str:
    known = plan.space.axes.get(name) or values(axis)
    ends, unit = labels([known[0], known[-1]][: len(known)]), unit_of(plan.model, name)
    if isinstance(axis, Interval):
        return f"{name} uniform from {ends[0]} to {ends[1]} {unit}".strip()
    if len(known) > 8:
        span = ends if not isinstance(axis, Choice) else labels(sorted(known, key=_order))
        return f"{name} at {len(known):,} values from {span[0]} to {span[-1]} {unit}".strip()
    return f"{name} = {', '.join(labels(known))} {unit}".strip()


def _order(value: Any) -> tuple[bool, Any]:
    return isinstance(value, str), value


def _model(plan: Plan) -> Iterator[str]:
    model, types = plan.model, plan.spec.types or []
    for given, member in zip(plan.spec.models, model.members, strict=True):
        yield from _cell(given, member, f"{member.name} cell" if types else "cell")
    if names := [each.name for each in types if not each.junctions]:
        yield f"The {_joined(names)} cells had no gap junctions."
    for each in types:
        for hormone, formula in (each.releases or {}).items():
            yield f"Each {each.name} cell released {hormone} at the rate {formula}."
        if each.senses:
            sensed = (f"{name} as {constant}" for name, constant in each.senses.items())
            yield f"Each {each.name} cell sensed {_joined(sensed)}."
    changed = {name for name, _, _ in plan.spec.parameters.constants(model).values()}
    for hormone in levels_of(model.members[0]):
        spread = "release_i + diffusion Σ_j (H_j - H_i), over all of a cell's contacts"
        inflow = spread if diffusion_of(hormone) in changed else "the mean release of all cells"
        yield f"The level H of {hormone} decayed at its clearance, and gained {inflow}."
    for name in (each for each in model.own_variables if coupling_of(each) in changed):
        yield f"The rate of {name} gained {name}_coup Σ_j w_ij ({name}_j - {name}_i)."


def _cell(given: str | ModelFile, model: Model, noun: str) -> Iterator[str]:
    if isinstance(given, str):
        yield f"Each {noun} followed {_MODELS.get(given, f'the model {given}')}."
        scale = ""
    else:
        yield f"Each {noun} followed the equations in {_file(given.file)}."
        factor = f"{given.current_factor:g} " * (given.current_factor not in (None, 1))
        scale = f", and the rate of {model.variables[0]} gained -{factor}I_i / {given.capacitance}"
        yield from [f"The drive G set {given.drive}."] * bool(given.drive)
    if getattr(model, "junctions", True):
        v = model.variables[0]
        yield f"Gap junctions carried the current I_i = g_coup Σ_j w_ij ({v}_i - {v}_j){scale}."


def _islet(plan: Plan, table: Table) -> Iterator[str]:
    spec, network = plan.spec, plan.spec.network
    files = [_file(file) for key in FILE_KEYS if (file := getattr(network, key, None))]
    kind = _NETWORKS.get(str(getattr(network, "kind", ""))) or f"read from {_joined(files)}"
    options = network.plain(exclude={"kind", "layouts", *FILE_KEYS})
    settings = [f"{k} = {x}" for k, x in options.items() if x and f"network.{k}" not in spec.axes()]
    sizes = [
        " to ".join(f"{x:,.0f}" for x in sorted({min(counts), max(counts)})) + f" {noun}"
        for name, noun in (("cells", "cells"), ("edges", "junctions"))
        if len(counts := table.frame[name].dropna())
    ]
    about = "; ".join(filter(None, [", ".join(settings), ", ".join(sizes)]))
    yield f"The network was {kind}{f' ({about})' * bool(about)}."
    if len(names := plan.model.type_names) > 1:
        yield f"The populations were, in order, {_joined(names)} cells."
    if plan.facts.sorted_here and not plan.facts.alike and len(names) != 1:
        share = "" if spec.parameters.fraction else f" ({DEFAULT_FRACTION:.0%} of the cells)"
        then = ", and then sorted by swaps <sorting>" * bool(spec.parameters.swaps)
        yield f"Population 1{share} was placed at random{then}."
    elif not plan.facts.sorted_here:
        yield f"Each cell's population, of {plan.facts.populations}, was given."
    if spec.cells and spec.cells.table:
        yield f"Cells took constants from {_file(spec.cells.table)}."
    if spec.cells and spec.cells.formulas:
        yield f"Cells had {_pairs(spec.cells.formulas)}."
    kinds = spec.cells.spelt("distributions", plan.model) if spec.cells else {}
    spreads = {k: x.name for k, x in spec.parameters.constants(plan.model).items() if x.is_spread}
    spreads |= {k: "g_coup" for k in spec.parameters.given() if k == "g_coup" + SPREAD}
    if spreads:
        drawn = (f"{key} ({kinds.get(name, 'lognormal')})" for key, name in spreads.items())
        yield (
            "Heterogeneity multiplied a value by a random factor of mean 1, for each cell or "
            f"junction, whose standard deviation was {_joined(drawn)}."
        )
    if spec.parameters.junction_loss:
        yield "A share junction_loss of the junctions was removed at random."


def _design(plan: Plan) -> Iterator[str]:
    spec = plan.spec
    axes = {field.partition(".")[2]: axis for field, axis in spec.axes().items()}
    words = {name: _axis(plan, name, x) for name, x in axes.items() if name not in REPEATS}
    sampled = [words.pop(name) for name in plan.space.sampled if name in words]
    if sampled:
        how = "listed points" if spec.points else "points of a Latin hypercube"
        yield f"We took {len(plan.space.axes['sample']):,} {how}, with {'; '.join(sampled)}."
    if words:
        crossed = sum(len(plan.space.axes[name]) > 1 for name in words) > 1
        yield f"We {'ran every combination of' if crossed else 'set'} {'; '.join(words.values())}."
    yield "Other constants had the model's values."
    if search := spec.refine:
        along = f"along {search.axis}, to within {search.resolution:g}"
        yield f"Each crossing of {search.metric} was bisected {along}."
    for name, corners in spec.followed_protocol().items():
        points = (
            f"{x if isinstance(x, str) else f'{x:g}'} at {_time(plan, t)}" for t, x in corners
        )
        yield f"{name} followed straight lines through {_joined(points)}."
    if target := spec.picking:
        what, given = "removed", target.plain(exclude={"start", "stop", "remove"})
        if spec.silence or (spec.target and not spec.target.remove):
            until = f" to {_time(plan, target.stop)}" if target.stop else ""
            voltage, models = given.pop("voltage", None), plan.model.members
            held = given.pop("constants", None) or {
                spelt(plan.model, each.variables[0], k if spec.types else None): (
                    each.silent_voltage if voltage is None else voltage
                )
                for k, each in enumerate(models, 1)
            }
            what = f"held at {_pairs(held)} from {_time(plan, target.start)}{until}"
        fixed = ", ".join(f"{k} = {x}" for k, x in given.items() if k not in axes)
        yield f"Picked cells{f' ({fixed})' * bool(fixed)} were {what}."


def _run(plan: Plan, used: Mapping[str, Sequence[str]]) -> Iterator[str]:
    settings = plan.spec.simulation
    start, end = "given" if settings.initial_states else "random", _time(plan, settings.end)
    if settings.t_limit:
        length = f"until it had settled, for at most {end}, and its last stretch was measured"
    elif windows := plan.spec.windows:
        spans = (f"{k} ({_time(plan, a)} to {_time(plan, b)})" for k, (a, b) in windows.items())
        length = f"for {end}, and was measured in the windows {_joined(spans)}"
    else:
        length = f"for {end}, and its first {_time(plan, settings.transient or 0)} were discarded"
    yield f"Each simulation ran from a {start} initial state {length}."
    versions = _joined(used.get("versions") or ["(no results yet)"])
    solvers = " or ".join(_SOLVERS[name] for name in used.get("solvers", ()))
    yield (
        f"Equations were integrated in isletsweep {versions}{f' by {solvers}' * bool(solvers)}, "
        f"in {settings.precision}, with a relative tolerance of "
        f"{settings.rtol:g} and an absolute one of {settings.atol:g} times each variable's scale."
    )
    if plan.recipe.has_noise:
        step = "that each run chose so as to bias a variance by under 2%"
        yield (
            "Noise was white, independent in each cell, and taken in Itô's sense; x_noise is s in "
            "dx = ... + s dW. Where it was not 0, it was added by Strang splitting, from the "
            "generator Threefry <threefry>, at a step "
            f"{f'of at most {settings.step:g}' if settings.step else step}. Between its "
            "increments, the explicit method was Merson's, of order 4."
        )


def _measures(plan: Plan, table: Table) -> Iterator[str]:
    spec, model, settings = plan.spec, plan.model, plan.spec.simulation
    interval = f"{settings.sample_interval:g} {model.units['t']}".strip()
    prominences = prominences_of(model, settings.peak_prominence)
    for member, least in zip(model.members, prominences, strict=True):
        prominence = f"{least:g} {member.units[member.signal]}".strip()
        whose = f" of {member.name} cells" * bool(spec.types)
        yield (
            f"The signal{whose}, {member.signal}, was sampled every {interval}. A peak was a "
            f"maximum with a prominence of at least {prominence}."
        )
    yield "A cell's phase came from the Hilbert transform."
    if spec.types:
        yield "Each type was measured by itself."
    for name, formula in (spec.readouts or {}).items():
        yield f"The read-out {name} was {formula}."
    for name in plan.facts.metrics:
        metric = named(name)
        if metric and (name in _DEFINED or metric.request):
            yield f"The metric {name} is {metric.definition[0].lower()}{metric.definition[1:]}"
    if spec.hubs:
        yield f"The functional network had {_pairs(spec.hubs.plain())}."
    nouns = {"realisation": "random realisations of the islet", "ic": "initial states"}
    counts = {name: len(table.axes.get(name, ())) for name in nouns}
    if repeats := [f"{counts[name]} {noun}" for name, noun in nouns.items() if counts[name] > 1]:
        units = counts["realisation"] if counts["realisation"] > 1 else counts["ic"]
        median = "the median" + ", with its distribution-free 95% interval" * (units >= FEWEST)
        yield f"Each point was run with {' times '.join(repeats)}, and we report {median}."
    done, flagged = table.frame["status"].eq("done"), flags_of(table).ne("").sum()
    total = max(plan.size, len(done))
    results = f"{total:,}" if done.sum() == total else f"{done.sum():,} of {total:,}"
    doubts = f", of which {flagged:,} were flagged as doubtful" * bool(flagged)
    yield f"The random seed was {spec.seed}. There were {results} results{doubts}."
