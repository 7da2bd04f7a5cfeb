"""The axes that a sweep can have beside a model's constants, each declared once.

The spec, the planner, grids, exports, figures and the page all read this table.
"""

import math
from dataclasses import dataclass
from typing import Literal

from isletsweep import limits

CONVERGED = "converged"

Purpose = Literal["physics", "layout", "network", "repeat", "sample"]
"""What an axis changes: only the run; which population each cell is in; the network, or the
populations' sizes; only the random draws; or the place in a hypercube."""


@dataclass(frozen=True)
class Declared:
    purpose: Purpose
    kind: Literal["real", "whole", "word"] = "real"
    low: float = 0
    high: float = math.inf
    words: tuple[str, ...] = ()
    """The text that it takes, in place of a number."""
    unit: str = ""
    """For the page's form. One in braces is the model's."""
    label: str = ""
    """For figures, where the name does not say enough."""
    leading: bool = False
    """Such axes are a row's first columns, in this table's order."""


AXES = {
    "G": Declared("physics", high=1, unit="0 to 1", label="drive G", leading=True),
    "g_coup": Declared("physics", unit="{g_coup}", leading=True),
    "layout": Declared("layout", "whole", leading=True),
    "swaps": Declared(
        "layout", "whole", high=10**9, words=(CONVERGED,), unit="swaps", leading=True
    ),
    "ic": Declared("repeat", "whole", unit="no unit", label="initial condition", leading=True),
    "realisation": Declared("repeat", "whole", unit="no unit"),
    "sample": Declared("sample", "whole"),
    "islet-trial": Declared("physics", "whole", label="trial of verify"),
    "direction": Declared("layout", "word", words=("forward", "backward")),
    "fraction": Declared("network", high=1, unit="0 to 1"),
    "junction_loss": Declared("physics", high=1, unit="0 to 1"),
    "share": Declared("physics", high=1, unit="0 to 1", label="share of cells that are picked"),
    "radius": Declared("network", low=1, high=limits.RADIUS, unit="cell diameters"),
    "cells": Declared("network", "whole", 2, limits.CELLS, unit="cells"),
    "degree": Declared("network", "whole", 2, limits.CELLS, unit="contacts"),
    "rewiring": Declared("network", high=1, unit="0 to 1"),
    "attachments": Declared("network", "whole", 1, limits.CELLS, unit="contacts"),
    "neighbours": Declared("network", high=14, unit="contacts"),
    "contact_distance": Declared("network", unit="file's unit"),
}


def axes_for(*purposes: Purpose) -> tuple[str, ...]:
    return tuple(name for name, each in AXES.items() if each.purpose in purposes)


REPEATS = axes_for("repeat")
LAYOUT_AXES = axes_for("layout")
WHOLE_AXES = tuple(name for name, each in AXES.items() if each.kind == "whole")
WORD_AXES = tuple(name for name, each in AXES.items() if each.kind == "word")
