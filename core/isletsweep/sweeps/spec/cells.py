"""The spec's `cells` table: each cell's own constants."""

from typing import Annotated

from pydantic import Field

from isletsweep.errors import InputError, unknown
from isletsweep.models import Model, split_name
from isletsweep.models.model import every_key, spelt
from isletsweep.sweeps.spec.networks import File
from isletsweep.sweeps.spec.parameters import COUPLING_SPREAD, Parameters
from isletsweep.sweeps.spec.ranges import extremes
from isletsweep.sweeps.spec.section import Formula, Section, Text
from isletsweep.sweeps.spreads import Distribution, check_spread, keeps_sign


class Cells(Section):
    """Give each cell its own constants. The table replaces a value of `parameters`, a formula sees
    that as `swept`, and the spread comes last."""

    table: File | None = None
    """A row for each cell, in the network's order, and a column for each constant."""
    formulas: Annotated[dict[Text, Formula], Field(max_length=100)] | None = None
    """Of swept, x, y, z, degree and the table's columns, as in g_K = "swept * (1 + 0.05 * z)"."""
    distributions: Annotated[dict[Text, Distribution], Field(max_length=2000)] | None = None
    """Of each spread, as in g_L = normal: lognormal (the default), normal, gamma or uniform."""

    def spelt(self, key: str, model: Model) -> dict[str, str]:
        """The formulas or the distributions, by the model's own names."""
        found: dict[str, str] = {}
        for name, value in (getattr(self, key) or {}).items():
            is_junctions = (key, name) == ("distributions", "g_coup")
            split = (name, None) if is_junctions else split_name(model, name)
            field = f"cells.{key}.{name[:80]}"
            if not split or (split[1] and not model.type_names):
                raise InputError(unknown("constant", name, every_key(model)), field)
            if (own := spelt(model, *split)) in found:
                raise InputError("is given twice, in two spellings. Remove one.", field)
            found[own] = value
        return found

    def check_against(self, model: Model, parameters: Parameters) -> None:
        settings = parameters.constants(model).items()
        spreads = {key: each.name for key, each in settings if each.is_spread}
        spreads |= {key: "g_coup" for key in parameters.given() if key == COUPLING_SPREAD}
        self.spelt("formulas", model)
        for given, kind in self.spelt("distributions", model).items():
            name, _ = split_name(model, given) or (given, None)
            if name not in spreads.values():
                message = (
                    f"has no effect on {name}, which has no spread. Give it one in parameters."
                )
                raise InputError(message, "cells.distributions")
            for key in (key for key in spreads if spreads[key] == name):
                try:
                    check_spread(
                        kind, extremes(parameters.given()[key])[1], keeps_sign(model, name)
                    )
                except InputError as error:
                    raise InputError(error.message, f"parameters.{key}") from None
