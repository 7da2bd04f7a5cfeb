"""What each line of an .ode file declares. XPPAUT knows a keyword by its first letter or two."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from isletsweep.limits import check
from isletsweep.models.files.ode.formulas import BUILT_IN, NUMBER
from isletsweep.models.files.ode.lines import Line, lines_of
from isletsweep.models.files.ode.oldest import is_oldest, modernised
from isletsweep.models.files.system import CONSTANTS, STATEMENTS, VARIABLES, listed, quoted

Kind = Literal[
    "constant", "derived", "variable", "fixed", "function", "table", "wiener", "unsupported"
]

_PAIR = re.compile(r"([^\s,][^\s,=]*)(?:\s*=\s*([^\s,]*))?")
_LEADING_NUMBER = re.compile(rf"[+-]?{NUMBER}", re.IGNORECASE)
_CANNOT_RUN = {
    "MA": "a Markov variable",
    "SO": "the unknown of an algebraic equation",
    "SP": "a special network function",
    "VE": "a vector",
}


@dataclass(frozen=True, eq=False)
class Definition:
    kind: Kind
    name: str
    line: Line
    formula: str = ""
    """For an unsupported one, what it is."""
    arguments: tuple[str, ...] = ()
    numbers: tuple[float, ...] = ()
    """A constant's value; a table's size and ends."""


@dataclass
class Statements:
    """A file's declarations, in its order. Keys are in upper case."""

    names: dict[str, Definition] = field(default_factory=dict)
    outputs: list[Definition] = field(default_factory=list)
    starts: list[tuple[Line, str, float | str]] = field(default_factory=list)
    """A variable's name and its initial value, which for an array may be a formula."""
    events: list[tuple[Line, str]] = field(default_factory=list)
    options: list[tuple[Line, str, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def define(self, definition: Definition) -> None:
        name, line = definition.name, definition.line
        is_word = re.match("[0-9]*[A-Za-z_]", name) and not _LEADING_NUMBER.fullmatch(name)
        if not is_word or not name.isascii() or len(name) > 64:
            raise line.error(
                f"{quoted(name)} cannot be a name. Start it with a letter, and keep to ASCII."
            )
        if name.upper() in BUILT_IN:
            raise line.error(f"{name} is one of XPPAUT's own names. Choose another.")
        if earlier := self.names.get(name.upper()):
            raise line.error(f"{quoted(name)} is already defined in line {earlier.line.number}.")
        self.names[name.upper()] = definition

    def of_kind(self, *kinds: Kind) -> list[Definition]:
        return [each for each in self.names.values() if each.kind in kinds]


def statements_of(text: str) -> Statements:
    found = Statements()
    lines = lines_of(text, found.warnings)
    if is_oldest(text):
        lines = modernised(lines)
    sets: list[str] = []
    remarks: list[Definition] = []
    for line in lines:
        text = line.text.strip()
        head = re.split(r"[ =/'(]", text, maxsplit=1)[0]
        rest = text[len(head) :].lstrip(" ")
        if tabbed := re.match(r"(p|par|params?|parameters?|num|number)\t+(?=\w)", text, re.I):
            _command(found, line, tabbed[1], text[tabbed.end() :], lines, remarks)
        elif text.startswith("@"):
            pairs = re.findall(r"\b(\w+)\s*=\s*([^\s,]+)", text)
            found.options += [(line, key.upper(), value) for key, value in pairs]
        elif re.match(r"0\s*=", text):
            found.warnings.append(line.says("this algebraic equation is skipped."))
        elif rest.startswith("=") or text[len(head) : len(head) + 1] not in ("", " "):
            _equation(found, line, head, rest)
        elif head[0] in "dD":
            if rest and head.lower() != "done" and not rest.startswith("#"):
                found.warnings.append(line.says("XPPAUT takes this for done, and reads no more."))
            break
        elif head.upper().startswith("SE"):
            sets.append(quoted(rest.partition("{")[0]))
        else:
            _command(found, line, head, rest, lines, remarks)
    if sets:
        found.warnings.append(f"The file's parameter sets are skipped: {listed(sets)}.")
    _keep_if_needed(found, remarks)
    remedy = "The file should describe one cell."
    check("variables", len(found.of_kind("variable")), VARIABLES, remedy)
    check("constants", len(found.of_kind("constant")), CONSTANTS, remedy)
    return found


def _equation(found: Statements, line: Line, head: str, rest: str) -> None:
    """A line such as x=..., !x=..., x'=..., dx/dt=..., x(0)=... or f(x)=..."""
    left, equals, right = rest.partition("=")
    name, form, formula = "".join(head.split()), "".join(left.split()).upper(), _code(right)
    if not equals:
        raise line.error(f"{quoted(line.text)} has no =. To continue a line, end it with \\.")
    if not form:
        if len(head.split()) > 1:
            found.warnings.append(
                line.says(f"XPPAUT takes no tab for a space, so this defines {quoted(name)}.")
            )
        kind: Kind = "derived" if name.startswith("!") else "fixed"
        found.define(Definition(kind, name.removeprefix("!"), line, formula))
    elif form == "'":
        found.define(Definition("variable", name, line, formula))
    elif re.fullmatch(r"/\w*", form) and name[:1] in ("d", "D"):
        found.define(Definition("variable", name[1:], line, formula))
    elif form == "(0)":
        found.starts.append((line, name, formula if line.ranged else _start(found, line, right)))
    elif form == "(T+1)":
        raise line.error(f"{quoted(name)} is a map. Only differential equations can be run.")
    elif form == "(T)" and re.search(r"int *[{\[]", right, re.IGNORECASE):
        raise line.error(f"{quoted(name)} is an integral equation, which cannot be run.")
    elif re.fullmatch(r"\([A-Z_][^(),]*(,[A-Z_][^(),]*)*\)", form):
        arguments = tuple(left[1 : left.index(")")].upper().split(","))
        found.define(Definition("function", name, line, formula, arguments))
    else:
        raise line.error(f"{quoted(line.text)} is no equation. Write x'=..., x=... or f(x)=...")


def _command(
    found: Statements,
    line: Line,
    word: str,
    rest: str,
    lines: Iterator[Line],
    remarks: list[Definition],
) -> None:
    key = word.upper()
    name = re.split(r"[\s=]", rest.strip(), maxsplit=1)[0]
    if key[0] in "PN":
        check("words among its constants", len(remarks), STATEMENTS, "Shorten the comments.")
        code, _, remark = rest.partition("#")
        words = {pair[1] for pair in _PAIR.finditer(code) if pair[2] is None}
        for name, value in _pairs(found, line, code):
            constant = Definition("constant", name, line, numbers=(value,))
            # A word without a value, such as a unit, is a constant of 0 to XPPAUT.
            if name not in words:
                found.define(constant)
            elif name[0] in "+-*/^=.0123456789":
                raise line.error(f"{quoted(name)} is not part of any name=number.")
            else:
                remarks.append(constant)
        remarks += [
            Definition("constant", name, line, numbers=(_leading(value),))
            for name, value in _PAIR.findall(remark)
        ]
    elif key[0] == "I":
        found.starts += [(line, name, value) for name, value in _pairs(found, line, _code(rest))]
    elif key[0] == "W":
        for name, _ in _PAIR.findall(_code(rest)):
            found.define(Definition("wiener", name, line))
    elif key.startswith("AU"):
        name, equals, formula = rest.partition("=")
        if not equals or not name.strip():
            raise line.error("write aux name=formula.")
        found.outputs.append(Definition("fixed", "".join(name.split()), line, _code(formula)))
    elif key[0] == "G" and not key.startswith("GR"):
        found.events.append((line, _code(rest)))
    elif key.startswith("TA"):
        found.define(_table(line, name, rest))
    elif key[:2] in _CANNOT_RUN and (key[:2] != "SP" or key[5:6] == "A"):
        found.define(Definition("unsupported", name, line, _CANNOT_RUN[key[:2]]))
        if key[:2] == "MA":
            found.warnings.append(line.says(f"the Markov variable {quoted(name)} is skipped."))
            for _ in range(int(min(_leading(rest[len(name) :].strip()), VARIABLES))):
                next(lines, None)
    elif key[0] == "V" or key.startswith(("EX", "GR")):
        what = "an integral equation" if key[0] == "V" else "a group, or a call to compiled code"
        raise line.error(f"to XPPAUT, {quoted(line.text)} is {what}, which cannot be run.")
    elif key[0] not in "BO":  # boundary conditions, and what to save or where options are
        found.warnings.append(line.says(f"XPPAUT ignores {quoted(line.text)}, so it is skipped."))


def _keep_if_needed(found: Statements, remarks: list[Definition]) -> None:
    """To XPPAUT, each word after a `par` is a constant, even in a comment. Keep those in use."""
    formulas = [each.formula for each in (*found.names.values(), *found.outputs)]
    formulas += [text for _, text in found.events]
    used = set(re.findall(r"\b[A-Z_]\w*", " ".join(formulas).upper()))
    for each in remarks:
        if each.name.upper() in used and not (
            each.name.upper() in BUILT_IN or each.name.upper() in found.names
        ):
            found.define(each)
            note = f"XPPAUT reads {each.name} here as a constant of {each.numbers[0]:g}."
            found.warnings.append(each.line.says(note))


def _table(line: Line, name: str, rest: str) -> Definition:
    words = _code(rest).split(maxsplit=5)
    if len(words) < 2 or not words[1].startswith("%"):
        return Definition("unsupported", name, line, "a table in another file")
    numbers = tuple(map(_leading, words[2:5]))
    if len(words) < 6 or not 2 <= numbers[0] < 1e9 or not numbers[1] < numbers[2]:
        raise line.error("write table name % points low high formula.")
    return Definition("table", name, line, words[5], ("T",), numbers)


def _code(text: str) -> str:
    """Without a comment at its end. Inside int{...}, # is a convolution."""
    return text if re.search(r"int *[{\[]", text, re.IGNORECASE) else text.partition("#")[0]


def _leading(text: str) -> float:
    """Like C's atof: the number that `text` starts with, or 0."""
    found = _LEADING_NUMBER.match(text)
    return float(found[0]) if found else 0.0


def _pairs(found: Statements, line: Line, text: str) -> Iterator[tuple[str, float]]:
    for name, given in _PAIR.findall(text):
        value = _leading(given)
        if not given.isascii() or not math.isfinite(value) or given.lower().startswith("0x"):
            raise line.error(f"{quoted(given)} is not a finite number in plain digits.")
        if given and not _LEADING_NUMBER.fullmatch(given.rstrip(";")):
            note = f"XPPAUT reads {quoted(name + '=' + given)} as {value:g}: it takes no formula."
            found.warnings.append(line.says(note))
        yield name, value


def _start(found: Statements, line: Line, text: str) -> float:
    """The value of x(0)=text. XPPAUT takes a leading number, if it ends well; otherwise 0."""
    packed = "".join(text.split())
    if not _code(packed).isascii():
        raise line.error(f"{quoted(text)} is not a number in plain digits.")
    unsigned = re.match(rf"{NUMBER}(?=$|[-+*^/,)|<>&=])", packed, re.IGNORECASE)
    value = _leading(text) if re.match(r"-[0-9.]", text) else float(unsigned[0]) if unsigned else 0
    if not math.isfinite(value):
        raise line.error(f"{quoted(text)} is not a finite number.")
    meant = _LEADING_NUMBER.fullmatch(_code(packed).rstrip(";"))
    if not meant or float(meant[0]) != value:
        remedy = "Put a plain number right after the =, with no space and nothing behind it."
        found.warnings.append(line.says(f"XPPAUT reads {quoted(line.text)} as {value:g}. {remedy}"))
    return float(value)
