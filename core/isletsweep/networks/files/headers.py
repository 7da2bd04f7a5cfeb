"""What imaging programs call their columns. Names are as in `Heading.names`."""

import re
from collections.abc import Sequence

AXES = ("x", "y", "z")
ATTRIBUTES = (*AXES, "type", "population")
LABELS = {"", "id", "index", "cell", "cell id", "label", "name", "no", "unnamed 0"}
"""Names of columns that only label the rows."""
UNITS = {"m", "um", "mm", "nm", "micron", "microns", "px"}

FRAMES = (
    *("frame", "frame number", "timepoint", "time point", "time index", "t pos"),
    *("time", "t", "position t", "birth"),
    *("imagenumber", "image number", "image", "original image name"),
    *("metadata t", "metadata frame", "metadata time", "metadata timepoint"),
    *("slice", "ch", "object type"),
)
"""Columns whose values tell one picture's cells from another's. A frame is picked by the first."""
MAYBE_MEASURED = {"time", "t", "birth", "image"}
"""Those of them that can also be a fact about each cell."""

DEPTH = re.compile(r"\b(z(?! score)|zm|depth|plane|layer|section)\b")
MEASUREMENT = re.compile(
    r"\b(area|volume|size|radius|r|diameter|perim(eter)?|mean|median|mode|min|max|stddev"
    r"|intensity|(raw)?intden|major|minor|circ|ar|round|solidity|feret|skew|kurt|value|count(er)?)\b"
)

_SYNONYMS = {"celltype": "type", "class": "type", "kind": "type", "pop": "population"}
_FILLER = {"cell", "pos", "position", "location", "coord", "coordinate"}
_FILLER |= {"centre", "center", "centroid", *UNITS}
_PLACE = "(?:centroid|center|centre|pos|position|coord)"
_LETTERED = (
    r".* location center ([xyz])",  # CellProfiler, with the objects' name in front
    r"(?:.* )?areashape center ([xyz])",
    r"([xyz])m",  # ImageJ's centre of mass
    rf"(?:(?:nucleus|spot|surface) )?{_PLACE} ?([xyz])(?: (?:m|um|px|pixels?))?",
    rf"([xyz]) ?(?:{_PLACE}|pixels?)",
)
_NUMBERED = ("centroid", "axis", "centroid weighted", "weighted centroid", "weightedcentroid")
_PLACEHOLDER = re.compile(r"((v|var|x|col|column|pos|positions?|coords?|xyz) )?\d")


def plain_attribute(name: str) -> str:
    """The attribute that a name such as "Position X [um]" or "Cell type" states, or ""."""
    meaning = " ".join(word for word in name.split() if word not in _FILLER)
    meaning = _SYNONYMS.get(meaning, meaning)
    return meaning if meaning in ATTRIBUTES else ""


def axes_in(names: Sequence[str]) -> list[str] | None:
    """Each column's axis, "frame" or "", by the first way of naming that gives both x and y."""
    ways = [[attribute if attribute in AXES else "" for attribute in map(plain_attribute, names)]]
    ways += [[(re.fullmatch(way, name) or ["", ""])[1] for name in names] for way in _LETTERED]
    ways += [_numbered(names, stem) for stem in _NUMBERED]
    ways.append(_by_one_letter(names))
    return next((axes for axes in ways if "x" in axes and "y" in axes), None)


def _numbered(names: Sequence[str], stem: str) -> list[str]:
    """MATLAB counts x, y, z from 1. scikit-image and napari count an array's dimensions from 0,
    so that x comes last, and time first."""
    numbers = [(re.fullmatch(rf"{stem} (\d)", name) or ["", ""])[1] for name in names]
    found = sorted(set(numbers) - {""})
    if found == list("123")[: len(found)]:
        axes = dict(zip(found, AXES, strict=False))
    elif found == list("0123456789")[: len(found)]:
        axes = dict.fromkeys(found, "frame") | dict(zip(reversed(found), AXES, strict=False))
    else:
        axes = {}
    return [axes.get(number, "") for number in numbers]


def _by_one_letter(names: Sequence[str]) -> list[str]:
    """Names such as cx, cy and cz, where no other column could be a position."""
    rest = [name for name in names if name not in LABELS and not plain_attribute(name)]
    if len(rest) in (2, 3) and len(set(map(len, rest))) == 1:
        differing = [each for each in zip(*rest, strict=True) if len(set(each)) > 1]
        if len(differing) == 1 and sorted(differing[0]) == list(AXES[: len(rest)]):
            axes = dict(zip(rest, differing[0], strict=True))
            return [axes.get(name, "") for name in names]
    return []


def says_nothing(names: Sequence[str]) -> bool:
    """Whether these are units, or the names that R, MATLAB and pandas give unnamed columns."""
    return all(name in UNITS for name in names) or all(map(_PLACEHOLDER.fullmatch, names))
