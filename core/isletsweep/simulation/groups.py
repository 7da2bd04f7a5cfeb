"""An islet as the solver takes it: a group of cells for each type, and what they exchange."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np

from isletsweep.arrays import Floats, Indices
from isletsweep.compiler.expressions import Expression, number
from isletsweep.errors import InputError
from isletsweep.models import Model
from isletsweep.models.cell_types import Member, clearance_of, diffusion_of
from isletsweep.models.model import ONE_RATE, coupling_of, quantity, tree_of
from isletsweep.models.tree import COUPLING, STATE
from isletsweep.networks.layouts import Layout
from isletsweep.networks.network import Network, with_junctions
from isletsweep.simulation.protocols import RANGES, Protocol, Schedule, Stimulus, key_of, target_of
from isletsweep.simulation.solver.equations import Exchange
from isletsweep.simulation.solver.problem import Group
from isletsweep.simulation.states import levels_of, values_of

T = TypeVar("T")
TRIALS = 16
"""Of a cell's release, to find the size of a hormone's level."""


named = lru_cache(maxsize=256)(quantity)
_ZERO = number(0)
"""One object for one formula, so that its equations are worked out once."""


def cells_of(model: Model, layout: Layout) -> list[Indices]:
    """Of each of its members."""
    numbers = range(1, len(model.type_names) + 1)
    return [np.flatnonzero(layout == k) for k in numbers] or [np.arange(len(layout))]


def joined(model: Model, layout: Layout, network: Network) -> Network:
    """Without the junctions of types that have none."""
    has = np.array([getattr(each, "junctions", True) for each in model.members])
    return network if has.all() else between(network, has[layout - 1])


def between(network: Network, kept: Any) -> Network:
    return network if kept.all() else with_junctions(network, kept[network.edges].all(axis=1))


def schedule_of(
    model: Model,
    population: int,
    cells: Indices,
    swept: Mapping[str, float | Floats],
    protocol: Protocol,
    stimulus: Stimulus | None,
) -> Schedule:
    """One type's share of the islet's constants and their changes, in its own spelling."""
    member = model.members[population - 1]
    assert isinstance(member, Member)
    names = {model.spelling(name, model.settable): name for name in member.settable}
    keys = {key_of(whole): key_of(own) for whole, own in names.items() if whole}

    def own(table: Mapping[str, T]) -> dict[str, T]:
        found: dict[str, T] = {}
        targets = {key: target_of(key, model) for key in table}
        for key in sorted(table, key=lambda key: isinstance(targets[key][-1], int)):
            if isinstance(target := targets[key], str):
                found |= {target: table[key]} if member.driven or target != "G" else {}
            elif target[0] in names and target[1] in (None, population):
                found[names[target[0]]] = table[key]
        return found

    def among(value: Any) -> Any:
        values = value[cells] if np.ndim(value) else np.array([value])
        return values if np.ptp(values) else float(values[0])

    if stimulus:
        picked = np.flatnonzero(np.isin(cells, stimulus.cells))
        stimulus = replace(stimulus, cells=picked, constants=own(stimulus.constants))
    keys |= {key: key for key in (*RANGES, *map(key_of, member.draws))}
    values = {keys[key]: among(value) for key, value in swept.items() if key in keys}
    return Schedule(values, own(protocol), member, np.ones(len(cells)), stimulus)


def outputs_of(model: Model, readouts: Sequence[Expression | None]) -> tuple[Expression, ...]:
    """What a group records beside its variables, and after a derived signal.

    Types differ in which variable their signal is, so each has it as its first output.
    """
    found = [_ZERO if each is None else each for each in readouts]
    if isinstance(model, Member):
        signal = [model.signal] if model.signal in model.variables else []
        return (
            *(named(model, name) for name in signal),
            *found,
            *(named(model, name) for name in model.levels.values()),
        )
    return tuple(found)


def with_exchanges(
    model: Model, groups: Sequence[Group], junctions: Network, contacts: Network, t_max: float
) -> tuple[list[Group], list[Network | None]]:
    """The groups, told what they exchange, and the edges of each exchange."""
    # For each variable, the groups between which it passes. The voltage has no name.
    passing: dict[str, list[Group]] = {"": []}
    rates: dict[str, object] = {}
    exchanges: dict[Group, list[Exchange]] = {group: [] for group in groups}
    for group in (each for each in groups if getattr(each.model, "junctions", True)):
        for i, name in enumerate(group.model.own_variables):
            key = key_of(coupling_of(name))
            if (is_set := key in group.schedule.nonzero) or not i:
                whole = model.spelling(name, model.variables) or name if i else ""
                passing.setdefault(whole, []).append(group)
                if is_set:
                    own = group.schedule
                    courses = [corners for _, _, corners in own.courses.get(key, ())]
                    rate = None if key in own.per_cell else (own.swept[key], courses)
                    if rate is None or rates.setdefault(whole, rate) != rate:
                        raise InputError(ONE_RATE, f"{name}_coup")
                exchanges[group].append(
                    Exchange([*passing].index(whole), i, key if is_set else None)
                )
    networks: list[Network | None] = []
    for members in passing.values():
        cells = [cell for group in members for cell in group.cells]
        is_same = members == passing[""]
        networks.append(
            junctions if is_same else between(junctions, np.isin(range(junctions.cells), cells))
        )

    scales = {}
    for hormone in levels_of(groups[0].model):
        clearance, diffusion = key_of(clearance_of(hormone)), key_of(diffusion_of(hormone))
        is_mixed = diffusion not in groups[0].schedule.swept
        for group in groups:
            i = group.model.variables.index(levels_of(group.model)[hormone])
            strength = None if is_mixed else diffusion
            exchanges[group].append(Exchange(len(networks), i, strength, clearance, is_mixed))
        networks.append(None if is_mixed else contacts)
        decay = max(float(groups[0].schedule.swept[clearance]), 1 / t_max)
        scales[hormone] = max(_typical(group, hormone, decay) for group in groups) or 1.0
    return [
        replace(
            group,
            exchanges=tuple(exchanges[group]),
            scales={name: scales[hormone] for hormone, name in levels_of(group.model).items()},
        )
        for group in groups
    ], networks


def _typical(group: Group, hormone: str, decay: float) -> float:
    """A level's size, for its tolerance: from the release at states round the initial one."""
    model = group.model
    i = model.variables.index(levels_of(model)[hormone])
    sizes = np.array([model.scales.get(name, 0) for name in model.variables])[:, None, None]
    factors = np.random.default_rng(0).uniform(0, 2, (len(sizes), TRIALS, 1))
    states = factors * np.where(group.state[:, None] == 0, sizes, group.state[:, None])
    known = {STATE + name: x for name, x in zip(model.variables, states, strict=True)}
    (release,) = values_of([tree_of(model).roots[i]], group.schedule, 0, known | {COUPLING: 0})
    levels = np.append(np.abs(release) / decay, abs(group.state[i]).max())
    levels = levels[np.isfinite(levels) & (levels > 0)]
    return float(np.median(levels)) if len(levels) else 0.0
