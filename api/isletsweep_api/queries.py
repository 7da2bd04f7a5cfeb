"""Query strings. A parameter that a route does not know is an error, never ignored."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, model_validator

from isletsweep.errors import InputError, unknown
from isletsweep.metrics.registry import METRICS
from isletsweep.results.exports.formats import Format
from isletsweep.store.tokens import NAME

WHERE = "where."
Cursor = Annotated[int, Field(ge=0, lt=2**30, description="The `next` of the page before.")]


class Options(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, use_attribute_docstrings=True)

    @model_validator(mode="before")
    @classmethod
    def _name_unknown_parameters(cls, given: Any) -> Any:
        for name in given if cls.model_config["extra"] == "forbid" else ():
            if name not in cls.model_fields:
                raise InputError(unknown("parameter", name, cls.model_fields), name[:80])
        return given


class Submitting(Options):
    dry_run: bool = False
    """Check the spec, count its points and describe its networks, but store nothing."""


class Listing(Options):
    after: Cursor | None = None
    limit: int = Field(50, ge=1, le=1000)
    owner: str | None = Field(None, pattern=f"^{NAME}$")
    """Only this person's sweeps."""


class Filters(Options):
    """Any further parameter holds an axis at one value, such as `g_coup=10`.

    `where.x=10` does the same for an axis that is named like one of the route's own parameters.
    """

    model_config = ConfigDict(extra="allow")

    @property
    def where(self) -> dict[str, str]:
        filters = self.model_extra or {}
        for name, value in filters.items():
            if isinstance(value, list):
                raise InputError("is given more than once. Give one value.", name[:80])
        return {name.removeprefix(WHERE): value for name, value in filters.items()}


class Results(Filters):
    after: Cursor | None = None
    limit: int = Field(1000, ge=1, le=10_000)
    format: Literal[Format, "netcdf"] | None = None
    """Download every row as a file, instead of a page."""


class Waiting(Options):
    wait: float = Field(20, ge=0, le=60)
    """Seconds to wait for a worker, before answering 202."""


class Tracing(Waiting):
    cells: list[Annotated[int, Field(ge=0)]] = []
    """The cells whose variables are recorded. Default: the first of each population."""


class Colouring(Waiting):
    colour: str | None = Field(None, examples=["period"])
    """A per-cell metric or constant. Default: the population."""
    links: bool = False
    """Also draw the functional network."""


class Viewing(Filters):
    x: str | None = Field(None, examples=["sortedness"])
    """An axis, or sortedness or clusters. Further parameters filter the rest: `g_coup=10`."""
    y: str | None = Field(None, examples=["G"])
    reduce: str = "median"
    """Over initial conditions and realisations: median, mean, min, max, std or range."""

    def view(self) -> dict[str, Any]:
        return {"x": self.x, "y": self.y, "where": self.where, "reduce": self.reduce}


class Gridding(Viewing):
    metric: str = Field(
        "P",
        description=f"A metric ({', '.join(METRICS)}), that of one population (P1, R2, ...), "
        "sortedness, clusters or regime.",
    )
    resolution: int = 60
    """The values along each side of an interpolated hypercube."""


class Levels(Viewing):
    level: list[str] = Field([], examples=[["R:0.8"]])
    """Move a boundary, as METRIC:LEVEL. May be repeated."""


class Bounding(Levels):
    boundary: list[str] = Field([], examples=[["P"]])
    """Only these boundaries, by name (L*) or by metric (R). May be repeated."""


class Drawing(Levels):
    metric: str | None = None
    """One heatmap of this metric. Default: P, R and the regimes side by side."""


class Ranking(Filters):
    metric: str = "P"


class Lining(Ranking):
    x: str | None = None
    by: str | None = None
    """The axis that has a line for each of its values, or none."""
    reduce: str = "median"
    log: Literal["x", "y", "xy", "none"] | None = None
