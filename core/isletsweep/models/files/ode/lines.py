"""From the text of an .ode file to its lines: continued lines joined, and arrays unrolled."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from isletsweep.errors import InputError
from isletsweep.limits import check
from isletsweep.models.files.system import FILE_BYTES, STATEMENTS, quoted

LINE_LENGTH = 10_000

_RANGE = re.compile(r"\[([^\[\]]{0,20}?)\.\.+([^\[\]]{0,20})\]")
_INDEX = re.compile(r"(?<!int)\[([^\[\]]*)\]", re.IGNORECASE)  # int[mu]{...} is an integral


@dataclass(frozen=True)
class Line:
    number: int
    text: str
    ranged: bool = False
    """Whether it came from a line with a range of its own, as in x[1..5]."""

    def says(self, message: str) -> str:
        return f"line {self.number}: {message}"

    def error(self, message: str) -> InputError:
        return InputError(self.says(message))


def lines_of(text: str, warnings: list[str]) -> Iterator[Line]:
    """The lines that may hold a statement. It is lazy, since nothing after `done` counts."""
    count = size = 0
    for line in _unrolled(_joined(text, warnings), warnings):
        count, size = count + 1, size + len(line.text)
        remedy = "Make the arrays smaller: the file should describe one cell."
        check("lines once arrays are unrolled", count, STATEMENTS, remedy)
        check("characters once arrays are unrolled", size, FILE_BYTES, remedy)
        yield line


def _is_remark(text: str) -> bool:
    return text.lstrip()[:1] in ("", "#", "%", '"')


def _joined(text: str, warnings: list[str]) -> Iterator[Line]:
    """A backslash drops the rest of its line and joins the next one, even in a comment."""
    rows = enumerate(text.split("\n"), 1)
    for number, row in rows:
        pieces = [row]
        while "\\" in pieces[-1] and not (number == 1 and _is_remark(row)):
            pieces[-1:] = pieces[-1].partition("\\")[0], next(rows, (0, ""))[1]
        line = Line(number, "".join(pieces))
        if line.text.startswith("#include "):
            raise line.error("#include names another file. Paste that file's text in its place.")
        if _is_remark(row) and pieces[0].strip() and not all(map(_is_remark, pieces[1:])):
            warnings.append(line.says("a backslash makes the next line part of this comment."))
        if not _is_remark(line.text):
            check(f"characters in line {number}", len(line.text), LINE_LENGTH, "Split it.")
        yield line


def _unrolled(lines: Iterator[Line], warnings: list[str]) -> Iterator[Line]:
    for line in lines:
        found = _RANGE.search(line.text[:LINE_LENGTH])
        if found and line.text.startswith("%"):
            body = []
            for inner in lines:
                if inner.text.startswith("%"):
                    break
                if not _is_remark(inner.text):
                    body.append(inner)
            else:
                raise line.error("this array block never ends. Close it with a line of one %.")
            for j in _indices(line, found) if body else ():
                yield from (Line(inner.number, _indexed(inner, j)) for inner in body)
        elif _is_remark(line.text):
            continue
        elif found:
            text = f"{line.text[: found.start()]}[j]{line.text[found.end() :]}"
            for j in _indices(line, found):
                yield Line(line.number, _indexed(Line(line.number, text), j), ranged=True)
        elif re.match(r"\s*\w+\[\d+\]\(0\)", line.text):
            warnings.append(line.says("XPPAUT ignores x[1](0)=..., so it is skipped. Write x1(0)."))
        else:
            yield Line(line.number, _indexed(line, None))


def _indices(line: Line, found: re.Match[str]) -> range:
    try:
        first, last = int(found[1]), int(found[2])
    except ValueError:
        raise line.error(f"the range {quoted(found[0])} needs two whole numbers.") from None
    remedy = "The file should describe one cell."
    check(f"entries in the array of line {line.number}", abs(last - first) + 1, STATEMENTS, remedy)
    return range(first, last + 1) if first <= last else range(first, last - 1, -1)


def _indexed(line: Line, j: int | None) -> str:
    """Write out [j], [j+1], [j-1], [j*2] and [7]. XPPAUT garbles any other index."""
    code, mark, remark = line.text.partition("#")

    def index(found: re.Match[str]) -> str:
        inside = found[1].rstrip()
        if re.fullmatch(r"\s*[+-]?[0-9]{1,9}", inside):
            return str(int(inside))
        form = re.fullmatch(r"j *(?:([-+*]) *([0-9]{1,9}))?", inside)
        if form and j is not None:
            sign, amount = form[1], int(form[2] or 0)
            return str(j * amount if sign == "*" else j - amount if sign == "-" else j + amount)
        if not form and code.lstrip()[:1] in "pPnN" and re.match(r"\s*\w+ +[^\s=]", code):
            return found[0]  # a unit after a parameter's value
        raise line.error(
            f"{quoted(found[0])} cannot be read. In an array, an index is [j], [j+1], [j-1] or "
            "[j*2], with a small j and a whole number."
        )

    return _INDEX.sub(index, code) + mark + remark
