"""`isletsweep plot`, and the figures of `run --figures`."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from isletsweep.errors import InputError, unknown
from isletsweep.results.exports.formats import check_writable, replacing
from isletsweep.results.table import Table
from isletsweep.results.views import draw, parse_levels
from isletsweep_cli.points import parse_where, table_of, trace_at
from isletsweep_cli.printing import print_json, say

FORMATS = ("png", "svg", "pdf")


@dataclass(frozen=True)
class View:
    """The options that choose what is drawn, as they were typed."""

    metric: str | None
    x: str | None
    y: str | None
    filters: list[str]
    reduce: str
    levels: list[str]

    @property
    def where(self) -> dict[str, str]:
        return parse_where(self.filters)

    def options(self) -> dict[str, Any]:
        levels = parse_levels(self.levels)
        return {
            "x": self.x,
            "y": self.y,
            "where": self.where,
            "reduce": self.reduce,
            "levels": levels,
        }


@dataclass(frozen=True)
class Lines:
    """The options that ask for curves, or for the ranking of parameters."""

    by: str | None
    log: str | None
    labels: list[str]
    sensitivity: bool


@dataclass(frozen=True)
class Detail:
    """The options that ask for a picture of one point."""

    trace: bool
    cells: list[int]
    colour: str | None
    links: bool

    def kind(self, out: Path) -> Literal["traces", "islet", "film"] | None:
        """None for a map of the whole sweep."""
        islet = self.colour is not None or self.links
        if out.suffix.lower() == ".gif":
            if islet or self.cells:
                raise InputError("a .gif plays the signal. Remove --islet, --links and --cell.")
            return "film"
        if islet and (self.trace or self.cells):
            raise InputError("the traces and the islet are two figures. Ask for one at a time.")
        return "islet" if islet else "traces" if self.trace or self.cells else None


def check_formats(formats: list[str] | None) -> Any:
    for each in formats or ():
        if each not in FORMATS:
            raise InputError(unknown("figure format", each, FORMATS))
    return tuple(formats or ["png"])


def write_figures(table: Table, folder: Path, formats: list[str] | None, **view: Any) -> list[Path]:
    from isletsweep.results.figures import write_set

    files = write_set(table, folder, formats=check_formats(formats), **view)
    say(f"Wrote {len(files)} figures into {folder}. Start with {files[0]}")
    return files


def plot(
    url: str | None,
    sweeps: list[str],
    out: Path,
    lines: Lines,
    view: View,
    detail: Detail,
    formats: list[str] | None,
    as_json: bool,
) -> None:
    kind, whole_set = detail.kind(out), out.is_dir() or not out.suffix
    named, has_curves = (
        next(iter(sweeps), None),
        sweeps[1:] or lines.by or lines.log or lines.labels,
    )
    if sum(map(bool, [has_curves, lines.sensitivity, kind])) > 1:
        raise InputError("curves, --sensitivity and one point's pictures are separate figures.")
    if whole_set and (kind or view.metric or has_curves or lines.sensitivity):
        raise InputError("one figure needs a file. End --out in .png, .svg or .pdf.")
    if whole_set:
        files = write_figures(table_of(url, named), out, formats, **view.options())
    else:
        check_writable(out)
        if has_curves or lines.sensitivity:
            content = _column(url, sweeps, out, view, lines)
        else:
            content = _picture(url, named, out, view, detail)
        with replacing(out) as file:
            file.write(content)
        say(f"Wrote {out}")
        files = [out]
    if as_json:
        print_json({"files": files})


def _column(url: str | None, sweeps: list[str], out: Path, view: View, lines: Lines) -> bytes:
    from isletsweep.results import figures

    (format,) = check_formats([out.suffix[1:].lower()])
    if view.y or view.levels:
        raise InputError("--y and --level are for maps. For a line per value, give --by.")
    tables = [table_of(url, each) for each in sweeps] or [table_of(url, None)]
    if lines.sensitivity:
        figure = figures.sensitivity_figure(tables[0], view.metric or "P", where=view.where)
        return figures.render(figure, format)
    options = [each.name for each in tables], [Path(each).stem for each in sweeps], sweeps
    apart = (each for each in options if all(each) and len({*each}) == len(tables))
    labels = lines.labels or (next(apart, sweeps) if sweeps[1:] else [""])
    if not len({*labels}) == len(labels) == len(tables):
        raise InputError("give each sweep once, and a different label for each.", "--label")
    given = dict(zip(labels, tables, strict=True))
    look: dict[str, Any] = {"where": view.where, "reduce": view.reduce, "log": lines.log}
    return figures.render(
        figures.curves(given, view.metric or "P", view.x, lines.by, **look), format
    )


def _picture(url: str | None, named: str | None, out: Path, view: View, detail: Detail) -> bytes:
    from isletsweep.results import figures

    if (kind := detail.kind(out)) == "film":
        return figures.islet_film(trace_at(url, named, view.where))
    (format,) = check_formats([out.suffix[1:].lower()])
    if kind == "traces":
        figure = figures.trace_figure(trace_at(url, named, view.where, detail.cells))
    elif kind == "islet":
        trace = trace_at(url, named, view.where)
        figure = figures.islet_figure(trace, detail.colour, links=detail.links)
    else:
        figure = draw(table_of(url, named), view.metric, **view.options())
    return figures.render(figure, format)
