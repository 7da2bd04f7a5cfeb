"""What all figures share: colours, text and rendering."""

import textwrap
import threading
from collections.abc import Iterable, Mapping, Sequence
from io import BytesIO
from pathlib import Path
from string import ascii_uppercase
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font
from numpy.typing import NDArray

from isletsweep.errors import InputError, unknown
from isletsweep.results.palette import BLUE as BLUE
from isletsweep.results.palette import GREEN as GREEN
from isletsweep.results.palette import GREY as GREY
from isletsweep.results.palette import ORANGE as ORANGE
from isletsweep.results.palette import PINK as PINK
from isletsweep.results.palette import SERIES as SERIES
from isletsweep.results.palette import SKY as SKY
from isletsweep.results.palette import VERMILION as VERMILION
from isletsweep.results.palette import YELLOW as YELLOW

FORMATS = ("png", "svg", "pdf")
DPI = 200

_RENDERING = threading.Lock()


class _Shown(Figure):
    """A figure that a notebook draws, though it was made without pyplot."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return render(self, "png"), {"width": round(100 * self.get_figwidth())}


def series_colour(index: int) -> str:
    return SERIES[index % len(SERIES)]


def new_figure(width: float, height: float, title: str = "", note: str = "") -> Figure:
    """An empty figure, sized in inches, under a heading that may hold any text."""
    figure = _Shown(figsize=(width, height), layout="constrained", facecolor="white")
    parts = (
        textwrap.wrap(plain(part[:1000]), int(width * 11), max_lines=3) for part in (title, note)
    )
    if lines := [line for part in parts for line in part]:
        figure.suptitle("\n".join(lines), fontsize="medium", parse_math=False, usetex=False)
    return figure


def panels_on(
    ax: Axes | Sequence[Any] | NDArray[Any], rows: int, columns: int = 1, **spacing: Any
) -> NDArray[Any]:
    """The caller's `ax=` as an array of (row, column): one Axes for each panel, or one to divide.

    `spacing`, such as `height_ratios`, applies to an Axes that is divided.
    """
    given = np.array(ax, dtype=object)
    if not all(isinstance(each, Axes) for each in given.flat):
        raise InputError("must be a matplotlib Axes, or several, as from plt.subplots().", "ax")
    if given.size == rows * columns:
        return given.reshape(rows, columns)
    whole = given.item() if given.size == 1 else None
    if whole is None or (area := whole.get_subplotspec()) is None:
        raise InputError(
            f"this figure has {rows} x {columns} panels. Give that many Axes, or one subplot to "
            f"divide, not {given.size}.",
            "ax",
        )
    whole.set_axis_off()
    cells = area.subgridspec(rows, columns, **spacing)
    return np.array([whole.figure.add_subplot(cell) for cell in cells]).reshape(rows, columns)


def figure_of(axes: Axes) -> Figure:
    """The whole figure, even for an Axes in a subfigure."""
    figure = axes.get_figure(root=True)
    assert figure
    return figure


def plain(text: str) -> str:
    """Text with a stand-in for each character that the font cannot draw."""
    font = get_font(findfont(FontProperties()))
    return "".join(
        letter if letter.isprintable() and font.get_char_index(ord(letter)) else "?"
        for letter in " ".join(text.split())
    )


def with_unit(name: str, units: Mapping[str, str]) -> str:
    return f"{name} ({units[name]})" if units.get(name) else name


def label(axes: Axes, *, x: str = "", y: str = "", title: str = "", wrap: int = 200) -> None:
    """Set those of the labels that are given, as plain text."""
    for setter, text in (axes.set_xlabel, x), (axes.set_ylabel, y), (axes.set_title, title):
        if text:
            setter(textwrap.fill(plain(text), wrap), fontsize="medium", parse_math=False)


def legend(owner: Any, key: Mapping[str, Any], **look: Any) -> None:
    """Of an Axes or a figure. A user's name stays text, even with a $ in it or a _ before it."""
    made = owner.legend([*key.values()], ["x"] * len(key), frameon=False, **look)
    for text, name in zip(made.get_texts(), key, strict=True):
        text.set(text=plain(name), parse_math=False)
    made.get_title().set_parse_math(False)


def letter(panels: Iterable[Axes]) -> None:
    """Mark the panels A, B, ..."""
    for axes, mark in zip(panels, ascii_uppercase, strict=False):
        axes.set_title(mark, loc="left", fontsize="large", fontweight="bold")


def open_frame(axes: Axes) -> None:
    axes.spines[["top", "right"]].set_visible(False)


def check_formats(formats: Sequence[str]) -> None:
    for name in formats:
        if name not in FORMATS:
            raise InputError(unknown("figure format", name, FORMATS), "format")


def render(figure: Figure, format: str = "png") -> bytes:
    """The figure as the content of a PNG, SVG or PDF file."""
    check_formats([format])
    metadata = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}[format]
    file = BytesIO()
    # Journals refuse the default Type 3 fonts, and only a global setting changes them: hence the
    # lock. The salt, like the missing dates, makes a figure's bytes repeatable.
    with _RENDERING, matplotlib.rc_context({"pdf.fonttype": 42, "svg.hashsalt": "isletsweep"}):
        figure.savefig(file, format=format, dpi=DPI, metadata=metadata)
    return file.getvalue()


def make_directory(directory: Path) -> None:
    try:
        directory.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise _unwritable(directory, error) from None


def write(path: Path, content: bytes) -> Path:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise _unwritable(path, error) from None
    return path


def save(figure: Figure, directory: Path, stem: str, formats: Sequence[str]) -> list[Path]:
    return [write(directory / f"{stem}.{name}", render(figure, name)) for name in formats]


def _unwritable(path: Path, error: OSError) -> InputError:
    return InputError(f"cannot write {path}: {error.strerror}. Choose another.", "directory")
