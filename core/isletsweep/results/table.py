"""A sweep's results as one table: what analysis, figures and exports work on."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, Literal

from isletsweep.axes import WORD_AXES
from isletsweep.metrics.registry import declared, spelt
from isletsweep.metrics.thresholds import Rule, Thresholds

if TYPE_CHECKING:
    import pandas as pd

Value = int | float | str
"""A coordinate on an axis. Text is a direction, or "converged" among the swaps."""
ResultRow = dict[str, Any]

NETWORK_COLUMNS = ("cells", "edges", "sortedness", "clusters")
COUNT_COLUMNS = ("cells", "edges", "clusters")
TEXT_COLUMNS = (*WORD_AXES, "regime", "status", "error", "simulation")


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Shape:
    """What a sweep varies, and what its rows hold."""

    axes: Mapping[str, Sequence[Value]]
    """The crossed axes with all their values, in the rows' order. A hypercube has the axis
    `sample`, and a boundary search lists only the coarse values of its refined axis."""
    sampled: Sequence[str] = ()
    """A hypercube's columns that vary with `sample`, including `realisation` and `ic`."""
    refined: str | None = None
    """The axis along which a boundary search adds points between those in `axes`."""
    sought: tuple[str, float | None] | None = None
    """The metric that a boundary search follows, and its level. A regime has no level."""
    columns: Sequence[str] = ()
    thresholds: Thresholds = field(default_factory=Thresholds)
    """The regime thresholds, with `peaks` already scaled to this sweep's window."""
    resolved: bool = True
    """False if the window is shorter than the model's slowest rhythm."""
    units: Mapping[str, str] = field(default_factory=dict)
    """The unit of each column that has one."""
    name: str = ""
    rule: Rule = "peaks"
    """The rule that names its regimes."""
    onsets: Literal["P", "active_share"] = "P"
    """The metric whose contours L+, L1+ and L2+ are."""
    alike: bool = False
    """Whether nothing but their numbers tells its populations apart, so that they count as one."""
    types: Sequence[str] = ()
    """In a mixed islet, the name of each population. Columns with no number are the largest's."""

    def __repr__(self) -> str:
        name = f" {self.name[:40]!r}" if self.name else ""
        varied = [f"{len(each):,} {axis}" for axis, each in self.axes.items() if len(each) > 1]
        rows = f", {len(self.frame):,} rows" if isinstance(self, Table) else ""
        return f"<{type(self).__name__}{name}: {' x '.join(varied) or 'one point'}{rows}>"

    def holding(self, frame: "pd.DataFrame") -> "Table":
        """A table of these rows. It shares the frame, which analysis never changes."""
        return Table(frame=frame, **{each.name: getattr(self, each.name) for each in fields(Shape)})

    def filled(self, pages: Iterable[Sequence[ResultRow]]) -> "Table":
        """A table of these rows. They come in pages, since a million dicts would fill memory."""
        import pandas as pd

        numbers = {
            name: "float64"
            for name in self.columns
            if (name in NETWORK_COLUMNS or declared(name))
            and name not in (*self.axes, *self.sampled)
        }

        def frame(rows: Sequence[ResultRow]) -> pd.DataFrame:
            return pd.DataFrame(rows, columns=list(self.columns)).astype(numbers)

        frames = [frame(rows) for rows in pages if rows] or [frame([])]
        return self.holding(pd.concat(frames, ignore_index=True))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Table(Shape):
    """One row per point, with the shape of the sweep that made them."""

    frame: "pd.DataFrame"
    """The result rows: the axes, `cells, edges, sortedness, clusters`, the metrics, and `regime,
    status, error, simulation`. All but the axes and `status` are missing until `status` is
    "done". A point that is not planned yet has no row."""


def regime_columns(shape: Shape) -> list[str]:
    return ["regime", *(f"regime{k + 1}" for k in range(len(shape.types)))]


def text_columns(shape: Shape) -> set[str]:
    return {*TEXT_COLUMNS, *regime_columns(shape), spelt("flags", shape.columns)} - {
        "flags"
    }.intersection([*shape.axes, *shape.sampled])


def flags_of(table: Table) -> "pd.Series[str]":
    """Each row's flags, which are empty where it has none or was stored without them."""
    import pandas as pd

    name, frame = spelt("flags", table.frame.columns), table.frame
    known = name in frame and name not in (*table.axes, *table.sampled)
    return frame[name].fillna("").astype(str) if known else pd.Series("", frame.index)
