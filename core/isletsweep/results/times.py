"""Long times are shown in seconds or minutes. Rows and exports keep the model's own unit."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from isletsweep.models.units import SECONDS
from isletsweep.results.columns import measured, numbers
from isletsweep.results.table import Table

LEAST = {"min": 1200.0, "s": 2.0}
"""In seconds: the longest time in view from which each unit is used."""


def shown_unit(unit: str, longest: float) -> tuple[float, str]:
    """The factor and the unit in which to show values up to `longest`."""
    for name, least in LEAST.items() if unit in SECONDS else ():
        if longest * SECONDS[unit] >= least and SECONDS[name] > SECONDS[unit]:
            return SECONDS[unit] / SECONDS[name], name
    return 1.0, unit


def readable(
    table: Table, levels: Mapping[str, float] | None = None, beside: Sequence[Table] = ()
) -> tuple[Table, dict[str, float]]:
    """The table and the levels, with those metrics that are times in units that suit them, and
    those of the tables `beside` it."""
    factors, units = {}, dict(table.units)
    for name in measured(table):
        if units.get(name) in SECONDS:
            like = [each for each in (*beside, table) if each.units.get(name) in SECONDS]
            longest = max(
                np.nanmax(abs(numbers(each, name)), initial=0) * SECONDS[each.units[name]]
                for each in like
            )
            usual = like[0].units[name]
            unit = shown_unit(usual, longest / SECONDS[usual])[1]
            factors[name], units[name] = SECONDS[units[name]] / SECONDS[unit], unit
    scaled = {name: numbers(table, name) * factor for name, factor in factors.items()}
    sought = table.sought
    if sought and sought[1] is not None:
        sought = sought[0], sought[1] * factors.get(sought[0], 1)
    given = {k: x * factors[k] if k in factors else x for k, x in (levels or {}).items()}
    return replace(table, frame=table.frame.assign(**scaled), units=units, sought=sought), given
