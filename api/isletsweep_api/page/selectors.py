"""Which slice of a sweep an address of the page means, and what else its selectors offer.

An address may be old or mistyped, so whatever it leaves out or gets wrong has a default.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from fastapi import APIRouter, Request

from isletsweep.axes import LAYOUT_AXES, REPEATS
from isletsweep.errors import InputError
from isletsweep.metrics.regimes import judged
from isletsweep.results.analysis.reductions import REDUCTIONS, SPREADS, central
from isletsweep.results.plane import MEASURES, NO_AXIS, choose_plane
from isletsweep.results.table import Table, Value
from isletsweep.store import sweeps
from isletsweep_api.page.legend import meanings
from isletsweep_api.queries import WHERE
from isletsweep_api.service import Here, SweepId

router = APIRouter()

_MAP_KEYS = ("x", "y", "reduce", "population", "left", "middle", "zoom", "by", "log")
_ADDRESS_KEYS = (*_MAP_KEYS, "point", "run", "colour", "links")


@dataclass(frozen=True)
class Selector:
    """An axis that is not shown, and can be fixed at a value."""

    name: str
    key: str
    """Its name in the address."""
    values: Sequence[Value]
    optional: bool


@dataclass(frozen=True, kw_only=True)
class Slice:
    x: str
    y: str
    curve: bool
    by: str | None
    """In a curve, the axis that has a line for each value. Its selector says which is open."""
    by_options: list[str]
    log: bool
    shown: list[str]
    x_options: list[str]
    y_options: list[str]
    selectors: list[Selector]
    where: dict[str, Value]
    replicates: list[str]
    """The axes that are reduced over."""
    reductions: Sequence[str]
    reduce: str
    central: str
    """The reduction for regimes and boundaries."""
    spread: bool
    mixed: list[str]
    """The sampled parameters that are neither shown nor fixed."""
    populations: list[int]
    population: int | None
    maps: list[str]
    """The columns of the left and the middle map."""


@router.get("/page/sweeps/{id}/slice")
def sweep_slice(service: Here, id: SweepId, request: Request) -> Slice | None:
    """Null if nothing varies, so that there is no map."""
    plan = sweeps.plan_of(service.database, id)
    table = plan.columns.shape().filled([])
    choices = {
        field.partition(".")[2]: getattr(axis, "choice", None)
        for field, axis in plan.spec.axes().items()
    }
    return slice_of(table, choices, request.query_params)


def slice_of(table: Table, choices: Mapping[str, Any], asked: Mapping[str, str]) -> Slice | None:
    """`choices` has the options of each parameter that a hypercube samples from a list."""
    crossed = [
        name
        for name, values in table.axes.items()
        if (len(values) > 1 or name == table.refined) and name != "sample"
    ]
    sampled = [name for name in table.sampled if name not in REPEATS]
    x_options = [name for name in (*sampled, *crossed) if name != "ic"]
    if not x_options:
        return None
    if set(x_options) & set(LAYOUT_AXES):
        x_options = [MEASURES[0], *x_options, *MEASURES[1:]]

    usual = choose_plane(table, None, None, None, curve=True)
    x = _first(x_options, asked.get("x"), usual.x, usual.y)
    y_options = [name for name in x_options if _fit(table, x, name)] + [NO_AXIS]
    up = _first(
        y_options,
        asked.get("y"),
        usual.y,
        choose_plane(table, x, None, None, curve=True).y,
        NO_AXIS,
    )
    shown = [x] if up == NO_AXIS else [x, up]

    needed = choose_plane(table, x, up, None).open_axes
    # A measure stands in for the axes that choose a layout, so those need not be fixed.
    pooled = LAYOUT_AXES if set(shown) & set(MEASURES) else ()
    offered = {name: table.axes[name] for name in crossed if name not in {*pooled} - {"direction"}}
    offered |= {name: choices[name] for name in sampled if choices.get(name)}
    selectors = [
        Selector(name, WHERE * (name in _ADDRESS_KEYS) + name, values, name not in needed)
        for name, values in offered.items()
        if name not in shown
    ]
    fixed = {each.name: _fixed(each, asked.get(each.key)) for each in selectors}
    where = {name: value for name, value in fixed.items() if value is not None}
    replicates = [name for name in REPEATS if name in fixed and name not in where]
    reduce = _first(REDUCTIONS, asked.get("reduce") if replicates else None)

    by_options = [
        name for name in crossed if name in needed and len(table.axes[name]) <= 12 and up == NO_AXIS
    ]
    by = _first([*by_options, NO_AXIS], asked.get("by"))
    populations = sorted({each.population for each in meanings(table).values() if each.population})
    population = next((k for k in populations if str(k) == asked.get("population")), None)
    return Slice(
        x=x,
        y=up,
        by=None if by == NO_AXIS else by,
        by_options=by_options,
        log=up == NO_AXIS and "log" in asked,
        curve=up == NO_AXIS,
        shown=shown,
        x_options=x_options,
        y_options=y_options,
        selectors=selectors,
        where=where,
        replicates=replicates,
        reductions=REDUCTIONS,
        reduce=reduce,
        central=central(reduce),
        spread=reduce in SPREADS,
        mixed=[*choose_plane(table, x, up, where).mixed],
        populations=populations,
        population=population,
        maps=_maps(table, asked, population),
    )


def _first(options: Sequence[str], *wishes: str | None) -> str:
    return next((wish for wish in wishes if wish and wish in options), options[0])


def _fit(table: Table, x: str, y: str) -> bool:
    try:
        choose_plane(table, x, y, None)
    except InputError:
        return False
    return True


def _fixed(selector: Selector, text: str | None) -> Value | None:
    try:
        wanted: Value | None = float(text or "")
    except ValueError:
        wanted = text
    default = None if selector.optional else selector.values[0]
    return next((value for value in selector.values if value == wanted), default)


def _maps(table: Table, asked: Mapping[str, str], population: int | None) -> list[str]:
    """Activity and synchrony as the regimes judge them, or the metric that a search follows."""
    known = meanings(table)
    column = {(each.name, each.population): name for name, each in known.items()}
    names = [name for name, k in column if k is None]
    left, middle = (judged(name, table.columns, table.rule) for name in ("P", "R"))
    if table.sought and (sought := known.get(table.sought[0])) and sought.name != left:
        middle = sought.name
    chosen = _first(names, asked.get("left"), left), _first(names, asked.get("middle"), middle)
    return [column.get((name, population), name) for name in chosen]
