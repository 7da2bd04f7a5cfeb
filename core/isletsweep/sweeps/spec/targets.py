"""The spec's `target` and `silence` tables: pick some cells, and do something to them."""

import math
from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import Field, PlainValidator, WithJsonSchema

from isletsweep import limits
from isletsweep.errors import InputError, unknown
from isletsweep.metrics.picks import FLAGGED_BY
from isletsweep.simulation.protocols import Stimulus
from isletsweep.sweeps.spec.ranges import Axis, Choice, checked_as, values
from isletsweep.sweeps.spec.section import NonNegative, Positive, Section, Text

WORDS = ("random", "best_connected", *FLAGGED_BY)
_FORMS = {
    "highest": "a constant's name",
    "lowest": "a constant's name",
    "near": "a place, as [x, y, z]",
    "cells": "a list of different cells, numbered from 0",
}


def pick_text(given: Any) -> str:
    """A pick as its column has it: "random", "highest g_L", "near 0 0 1" or "cells 3 7"."""
    kind, parts = "", []
    if isinstance(given, str):
        kind, *parts = given.split() or [""]
    elif isinstance(given, dict) and len(given) == 1:
        ((kind, value),) = given.items()
        parts = [*map(str, value if isinstance(value, list) else [value])]
    if kind in WORDS and not parts:
        return kind
    if kind not in _FORMS:
        forms = (f"{{ {each} = ... }}" for each in _FORMS)
        raise InputError(unknown("pick", str(kind or given)[:80], [*WORDS, *forms]))
    try:
        if kind == "near" and len(parts) in (2, 3) and all(math.isfinite(float(x)) for x in parts):
            return " ".join([kind, *(f"{float(x):.12g}" for x in [*parts, "0"][:3])])
        if kind == "cells" and 0 < len(numbers := dict.fromkeys(map(int, parts))) == len(parts):
            limits.check("cells", len(numbers), limits.CELLS, "List fewer.")
            if min(numbers) >= 0:
                return " ".join([kind, *map(str, numbers)])
    except ValueError:
        pass
    if kind in ("highest", "lowest") and len(parts) == 1 and parts[0].isprintable():
        return f"{kind} {parts[0][:200]}"
    raise InputError(f"{kind} takes {_FORMS[kind]}.")


def _picks(given: Any) -> Any:
    if isinstance(given, dict) and given.keys() == {"choice"} and isinstance(given["choice"], list):
        return Choice(choice=_picks(given["choice"]))
    if not isinstance(given, list):
        return pick_text(given)
    if not 0 < len(texts := dict.fromkeys(map(pick_text, given))) == len(given):
        raise InputError("list at least one pick, and each only once.")
    return [*texts]


_ONE = [{"enum": [*WORDS]}, {"type": "string"}, {"type": "object", "maxProperties": 1}]
Picks = Annotated[
    Any,
    PlainValidator(_picks),
    WithJsonSchema({"anyOf": [*_ONE, {"type": "array", "items": {"anyOf": _ONE}}]}),
]


class Picking(Section):
    population: Annotated[int, Field(ge=1, le=limits.POPULATIONS)] | None = None
    """Pick among this population's cells. Default: among all cells."""
    share: Annotated[Axis, checked_as("share")] | None = None
    """The share of those cells that is picked. Default: all, or all hubs and the like."""
    pick: Picks = "random"
    """Which cells come first: random, best_connected, hubs, initiators, first_responders,
    highest g_L, lowest g_L, near 0 0 1, or cells 3 7. A list is an axis."""
    start: NonNegative = 0.0
    stop: Positive | None = None
    """Default: the end of the run."""

    def picks(self) -> Iterator[list[str]]:
        """The words of each."""
        return (str(each).split() for each in values(self.pick))

    def has(self, kind: str) -> bool:
        return any(words[0] == kind for words in self.picks())

    def check(self) -> None:
        is_whole = [kind in (*FLAGGED_BY, "cells") for kind, *_ in self.picks()]
        if self.share is None and not all(is_whole):
            if self.population is None:
                raise InputError("say which cells to pick: give population, share or both.")
            self.share = None if any(is_whole) else 1.0
        if self.stop is not None and self.stop <= self.start:
            raise InputError(f"must be later than start ({self.start:g}).", "stop")


class Silencing(Picking):
    """Clamp some cells at a low voltage. They stay coupled to their neighbours."""

    voltage: Annotated[float, Field(ge=-1e3, le=1e3)] | None = None


class Target(Picking):
    """Remove some cells, or change their constants for a time."""

    remove: bool = False
    """They lose their junctions, and take no part in any metric."""
    constants: Annotated[dict[Text, float], Field(max_length=100)] | None = None
    """Their values from start to stop, as in g_L = 0."""

    def check(self) -> None:
        super().check()
        if self.remove == bool(self.constants):
            raise InputError("say what to do to the cells: give either remove = true or constants.")
        if self.remove and (self.start or self.stop):
            raise InputError("takes no start or stop: they are gone for the whole run.", "remove")

    @property
    def stimulus(self) -> Stimulus | None:
        """With no cells yet."""
        return Stimulus([], self.constants, self.start, self.stop) if self.constants else None
