"""The grammar of XPPAUT's formulas.

It is not the usual one. Comparisons bind as tightly as ^, & as * does, and | as + does. Every
operator groups to the left, so 2^3^2 is 64. Spaces mean nothing, even inside a name.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass
from difflib import get_close_matches

from isletsweep.compiler.operations import FUNCTIONS
from isletsweep.errors import InputError
from isletsweep.models.files.ode.lines import Line
from isletsweep.models.files.system import NESTING, quoted

NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:E[+-]?[0-9]+)?"
NAME_LENGTH = 10
"""XPPAUT keeps this much of a name."""

SPELLINGS = {
    name: name.lower()
    for name in ("SIN", "COS", "TAN", "SINH", "COSH", "TANH", "EXP", "LOG", "LOG10", "SQRT", "SIGN")
} | {
    "ASIN": "arcsin",
    "ACOS": "arccos",
    "ATAN": "arctan",
    "ATAN2": "arctan2",
    "ABS": "absolute",
    "LN": "log",
    "FLR": "floor",
    "MAX": "maximum",
    "MIN": "minimum",
}
"""XPPAUT's functions that are plain operations. Any other operation goes by its own name."""
CANNOT_RUN = {
    "POISSON": "noise that is not Gaussian",
    **dict.fromkeys(["DELAY", "DEL_SHFT"], "a delay"),
    **dict.fromkeys(
        ["ERF", "ERFC", "LGAMMA", "BESSELJ", "BESSELY", "BESSELI", "HOM_BCS", "ISHIFT", "SET"],
        "a function that the solver lacks",
    ),
}
ARGUMENTS = {
    **{name: FUNCTIONS[operation].operands for name, operation in SPELLINGS.items()},
    **dict.fromkeys(["HEAV", "IF", "RAN"], 1),
    **dict.fromkeys(["MOD", "SHIFT", "SUM", "NORMAL"], 2),
}
BUILT_IN = {*ARGUMENTS, *CANNOT_RUN, "THEN", "ELSE", "OF", "NOT", "T", "PI", "I'"}

LEVELS = (
    {"+": "add", "-": "subtract", "|": "logical_or"},
    {"*": "multiply", "/": "divide", "&": "logical_and"},
    {
        "^": "power",
        "**": "power",
        "<": "less",
        ">": "greater",
        "<=": "less_equal",
        ">=": "greater_equal",
        "==": "equal",
        "!=": "not_equal",
    },
)
_SIGN = re.compile(r"\*\*|[<>=!]=|[-+|*/&^<>(),]")
_NUMBER = re.compile(NUMBER)
_WORD = re.compile(r"\w*")


@dataclass(frozen=True)
class Named:
    """A name, with or without arguments. "-" and "NOT" are calls too."""

    name: str
    arguments: tuple["Parsed", ...] = ()


@dataclass(frozen=True)
class Chain:
    """Operations of one level, from left to right."""

    first: "Parsed"
    rest: tuple[tuple[str, "Parsed"], ...]


Parsed = float | Named | Chain


class Parser:
    """Reads formulas in the names that a file defines, given in upper case."""

    def __init__(self, names: Collection[str]) -> None:
        self.names = {name[:NAME_LENGTH]: name for name in reversed(list(names))}
        self.names |= {name: name for name in (*names, *BUILT_IN)}
        self.odd = sorted({len(name) for name in self.names if not _WORD.fullmatch(name)})
        self.tokens_read = 0

    def parse(self, line: Line, text: str, arguments: Collection[str] = ()) -> Parsed:
        self.line, self.text = line, "".join(text.split())
        if not self.text.isascii():
            odd = next(character for character in self.text if not character.isascii())
            raise line.error(f"{odd!r} (U+{ord(odd):04X}) has no meaning in a formula.")
        self.upper, self.arguments = self.text.upper(), arguments
        self.start = self.end = self.depth = 0
        self.token: str | float = ""
        self._advance()
        formula = self._chain(0, True)
        if self.token != "":
            raise self._error("an operator is missing, or a ) is one too many")
        return formula

    def _error(self, problem: str) -> InputError:
        before, after = self.text[: self.start][-30:], self.text[self.start :][:30]
        return self.line.error(f"{problem}, at {before + ' >>> ' + after!r}.")

    def _advance(self) -> None:
        """As in XPPAUT, the longest known name wins, so a name may hold a sign, as k-1 does."""
        self.tokens_read += 1
        text, self.start = self.upper, self.end
        if sign := _SIGN.match(text, self.start):
            self.token, self.end = sign[0], sign.end()
        elif (digits := _NUMBER.match(text, self.start)) and not self._at_name():
            self.token, self.end = float(digits[0]), digits.end()
        elif self.start < len(text):
            word = _WORD.match(text, self.start)
            assert word
            longer = (text[self.start : self.start + n] for n in reversed(self.odd))
            known = (each for each in longer if len(each) > len(word[0]) and each in self.names)
            name = next(known, word[0])
            is_operation = name.lower() in FUNCTIONS and text.startswith("(", word.end())
            if not (name in self.names or name in self.arguments or is_operation):
                if not name.startswith("NOT"):
                    raise self._unknown(self.text[self.start : max(word.end(), self.start + 1)])
                name = "NOT"
            self.token = name if name in self.arguments else self.names.get(name, name)
            self.end = self.start + len(name)
        else:
            self.token = ""

    def _at_name(self) -> bool:
        """Whether digits begin a name, as in 5HT."""
        word = _WORD.match(self.upper, self.start)
        return bool(word and word[0] in self.names)

    def _unknown(self, name: str) -> InputError:
        if not _WORD.fullmatch(name):
            return self._error(f"{name!r} has no meaning in a formula")
        nearest = get_close_matches(name.upper()[:64], self.names, n=1, cutoff=0.75)
        hint = f" (did you mean {quoted(nearest[0].lower())}?)" if nearest else ""
        return self._error(f"{quoted(name)} is no constant, variable, quantity or function{hint}")

    def _take(self, token: str) -> bool:
        if found := self.token == token:
            self._advance()
        return found

    def _expect(self, token: str) -> None:
        if not self._take(token):
            raise self._error(f"{token.lower()!r} is missing")

    def _chain(self, level: int, opening: bool) -> Parsed:
        """`opening` says that no operator comes before: only there may a minus sign stand."""
        if level == len(LEVELS):
            return self._operand()
        first: Parsed
        if level == 1 and (self.token == "NOT" or (opening and self.token == "-")):
            sign = str(self.token)
            self._advance()
            first = Named(sign, (self._chain(2, False),))
        else:
            first = self._chain(level + 1, opening)
        rest = []
        while isinstance(self.token, str) and (operation := LEVELS[level].get(self.token)):
            self._advance()
            rest.append((operation, self._chain(level + 1, False)))
        return Chain(first, tuple(rest)) if rest else first

    def _operand(self) -> Parsed:
        token = self.token
        if token == "(":
            return self._parenthesised(1, "a pair of parentheses")[0]
        if token in ("-", "NOT"):
            raise self._error("XPPAUT needs parentheses here, as in a*(-b) and a&(not(b))")
        if token in ("", "THEN", "ELSE", "OF") or _SIGN.fullmatch(str(token)):
            raise self._error("a number or a name is missing")
        self._advance()
        if isinstance(token, float):
            return token
        if token in self.arguments or (self.token != "(" and token not in ARGUMENTS):
            return Named(token)
        count = ARGUMENTS.get(token) if token in self.names else FUNCTIONS[token.lower()].operands
        arguments = self._parenthesised(count, token.lower())
        for word in {"IF": ("THEN", "ELSE"), "SUM": ("OF",)}.get(token, ()):
            self._expect(word)
            arguments += self._parenthesised(1, word.lower())
        return Named(token, arguments)

    def _parenthesised(self, count: int | None, owner: str) -> tuple[Parsed, ...]:
        self.depth += 1
        if self.depth > NESTING:
            raise self._error(f"parentheses are nested deeper than the limit of {NESTING}")
        self._expect("(")
        found = [self._chain(0, True)]
        while self._take(","):
            found.append(self._chain(0, True))
        if self.token == ")" and count not in (None, len(found)):
            raise self._error(f"{owner} takes {count}, not {len(found)}, arguments")
        self._expect(")")
        self.depth -= 1
        return tuple(found)
