"""The spec's `types`: a model for each population, and the hormones between them."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field

from isletsweep import limits
from isletsweep.models import MODELS
from isletsweep.models.cell_types import CellType
from isletsweep.models.mixture import Mixture, mixture_of
from isletsweep.sweeps.spec.model import ModelSpec
from isletsweep.sweeps.spec.section import Formula, Name, Section, Text


class TypeSpec(Section):
    """One population's cells."""

    name: Name
    """In a measured islet, the cells of this type. A key such as gkatp-alpha ends in it."""
    model: ModelSpec = "srk"
    junctions: bool = True
    """A junction needs both of its cells to have them."""
    releases: Annotated[dict[Name, Formula], Field(max_length=limits.HORMONES)] | None = None
    """For each hormone, a quantity or formula of this cell, as in insulin = "isr"."""
    senses: Annotated[dict[Name, Text], Field(max_length=limits.HORMONES)] | None = None
    """For each hormone, the constant that follows its level, as in insulin = "ins"."""


Types = Annotated[list[TypeSpec], Field(min_length=1, max_length=limits.POPULATIONS)]


def mixture_from(types: Sequence[TypeSpec]) -> Mixture:
    models = (MODELS[x.model] if isinstance(x.model, str) else x.model.parsed for x in types)
    return mixture_of(
        [
            CellType(x.name, model, x.junctions, x.releases or {}, x.senses or {})
            for x, model in zip(types, models, strict=True)
        ]
    )
