"""JSON, TOML and YAML text to plain values, within the limits on size and nesting."""

import json
import re
import tomllib
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, Literal

import yaml

from isletsweep import limits
from isletsweep.errors import InputError
from isletsweep.spec.problems import Problem, SpecError

Syntax = Literal["json", "toml", "yaml"]

_TOO_DEEP = f"nested more than {limits.NESTING} deep. No spec needs that."
_SMALLER = "Split the sweep, or supply fewer layouts and states."
_COMMA_HINT = " If a comma on this line is a decimal comma, write a point instead (0.5)."
_TIGHT_COMMA = re.compile(r"(?<![\d.])\d+,\d+(?![\d.])")
_INTEGER_LIST = re.compile(r"""(\w{1,40})["']?[ \t]*[:=][ \t]*\[([-\d,\s]{1,2000})\]""")
_WHOLE_KEYS = {"ic", "swaps", "realisation", "cells", "degree", "attachments", "keep_type", "n"}

# The core schema of YAML 1.2. PyYAML's own, of 1.1, reads 1e-5 as text and 010 as eight.
_YAML_INT = re.compile(r"[-+]?[0-9]{1,30}")
_YAML_FLOAT = re.compile(r"[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]+)?")
_YAML_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False} | {
    word: float(word.replace(".", "")) for word in (".nan", ".inf", "+.inf", "-.inf")
}


def guess_syntax(text: str) -> Syntax:
    """Tell the three apart by the first line that is not a comment."""
    lines = (line.strip() for line in text[: limits.SLOW_SYNTAX_BYTES].splitlines())
    first = next((line for line in lines if line and not line.startswith("#")), "")
    if re.match(r"""\[[\w. "']+\]|["']?[\w.$]+["']?\s*=""", first):
        return "toml"
    return "json" if first.startswith(("{", "[")) else "yaml"


def parse(text: str, syntax: Syntax) -> Any:
    """Raises InputError, with the line wherever the parser knows it."""
    if not text.strip():
        raise InputError("the spec is empty. It needs at least parameters.G and parameters.g_coup.")
    if syntax != "json":
        remedy = "Write a spec this large as JSON."
        limits.check(f"bytes of {syntax.upper()}", len(text), limits.SLOW_SYNTAX_BYTES, remedy)
    limits.check("values", text.count(","), limits.VALUES, _SMALLER)
    limits.check("lists and tables", text.count("[") + text.count("{"), limits.CONTAINERS, _SMALLER)
    _refuse_decimal_commas(text)
    try:
        document = {"json": _json, "toml": _toml, "yaml": _yaml}[syntax](text)
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except InputError:
        raise
    except ValueError:
        raise InputError("holds a number with thousands of digits. Shorten it.") from None
    _check_nesting(document)
    return document


def locate(problem: Problem, text: str) -> Problem:
    """Add the line on which the problem's field is written, if it can be found."""
    line = problem.line
    if line is None and problem.field:
        offset = 0
        # Down the field's keys as far as they are written: a missing key gets its table's line.
        for key in re.findall(r"[^.\[\]]+(?![^\[]*\])", problem.field):
            if not (found := _key(key).search(text, offset)):
                break
            offset = found.start(1)
            line = _line_at(text, offset)
    if line is None:
        return problem
    written = "".join(text.split("\n", line)[line - 1 : line])
    suspect = len(written) < 200 and _TIGHT_COMMA.search(written) and "comma" not in problem.message
    return replace(problem, line=line, message=problem.message + (_COMMA_HINT if suspect else ""))


def _key(key: str) -> re.Pattern[str]:
    return re.compile(rf"""(?<!\w)({re.escape(key)})["']?[ \t]*[:=\].]""")


def _line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def _at(line: int | None, message: str) -> SpecError:
    return SpecError([Problem(None, message, line)])


def _refuse_decimal_commas(text: str) -> None:
    # `[0,5, 1, 2]` is valid in all three syntaxes, and almost surely means 0.5, 1 and 2.
    for found in _INTEGER_LIST.finditer(text[:100_000]):
        key, items = found.groups()
        if key not in _WHOLE_KEYS and _TIGHT_COMMA.search(items) and re.search(r", +-?\d", items):
            message = (
                f"[{items.strip()[:60]}] may hold a decimal comma. Write decimals with a point "
                "(0.5), and put a space after every comma that separates values."
            )
            raise SpecError([Problem(key, message, _line_at(text, found.start()))])


def _check_nesting(document: Any) -> None:
    level = [document]
    for _ in range(limits.NESTING):
        members = (each.values() if isinstance(each, dict) else each for each in level)
        level = [
            child
            for each in members
            if isinstance(each, Iterable) and not isinstance(each, str)
            for child in each
            if isinstance(child, dict | list)
        ]
    if level:
        raise InputError(_TOO_DEEP)


def _repeated(key: str) -> str:
    return f"the key {key[:80]!r} is repeated. Keep one."


def _json(text: str) -> Any:
    def table(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        made: dict[str, Any] = {}
        for key, value in pairs:
            if key in made:
                places = [found.start() for found in _key(key).finditer(text)]
                raise _at(_line_at(text, places[-1]) if places else None, _repeated(key))
            made[key] = value
        return made

    try:
        document = json.loads(text, object_pairs_hook=table)
        if re.search(r"\\u[dD]", text):
            json.dumps(document, ensure_ascii=False).encode()
        return document
    except UnicodeEncodeError:
        raise _at(None, "holds half of a \\u surrogate pair, which is no character.") from None
    except json.JSONDecodeError as error:
        raise _at(error.lineno, f"not valid JSON: {error.msg} (column {error.colno}).") from None


def _toml(text: str) -> Any:
    # tomllib's time and memory are quadratic in the length of a dotted key.
    if re.search(rf"""(\.[ \t]*([\w-]+|"[^"\n]*"|'[^'\n]*')[ \t]*){{{limits.NESTING}}}""", text):
        raise InputError(_TOO_DEEP)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).rpartition(" (at ")
        found = re.match(r"line (\d+)", place)
        line = int(found[1]) if found else _line_at(text, len(text.rstrip()))
        if cause.startswith(("Cannot overwrite", "Cannot declare", "Duplicate")):
            raise _at(line, "this key is repeated. Keep one.") from None
        raise _at(line, f"not valid TOML: {cause[:200]}.") from None


class _YamlBuilder:
    """Builds values from the parser's events, so that aliases are counted as they expand."""

    def __init__(self, events: Iterator[Any]) -> None:
        self.events = events
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.values = self.aliases = 0

    def build(self, event: Any, depth: int = 0) -> Any:
        line, before = _line_of(event), self.values
        if depth > limits.NESTING:
            raise _at(line, _TOO_DEEP)
        if isinstance(event, yaml.AliasEvent):
            return self._alias(str(event.anchor), line)
        if event.tag not in (None, "!"):
            raise _at(line, f"YAML tags ({event.tag[:60]}) are not read. Remove it.")
        self.values += 1 + len(getattr(event, "value", "")) // 16  # Long text counts for more.
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            value = event.value if event.style else _yaml_scalar(event.value)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [self.build(member, depth + 1) for member in self._members()]
        else:
            value = {}
            for key in self._members():
                if not isinstance(key, yaml.ScalarEvent):
                    raise _at(line, "a key must be a plain word.")
                if key.value in value:
                    raise _at(_line_of(key), _repeated(key.value))
                value[key.value] = self.build(next(self.events), depth + 1)
        if event.anchor:
            self.anchors[event.anchor] = value, self.values - before
        return value

    def _members(self) -> Iterator[Any]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield event

    def _alias(self, anchor: str, line: int) -> Any:
        if anchor not in self.anchors:
            raise _at(line, f"the alias *{anchor[:60]} has no complete anchor before it.")
        value, size = self.anchors[anchor]
        self.aliases += 1
        self.values += size
        limits.check("YAML aliases", self.aliases, limits.YAML_ALIASES, "Write the values out.")
        limits.check("values once aliases are expanded", self.values, limits.VALUES, _SMALLER)
        return value


def _line_of(event: Any) -> int:
    return int(event.start_mark.line) + 1


def _yaml_scalar(text: str) -> Any:
    if _YAML_INT.fullmatch(text):
        return int(text)
    return float(text) if _YAML_FLOAT.fullmatch(text) else _YAML_WORDS.get(text.lower(), text)


def _yaml(text: str) -> Any:
    events = yaml.parse(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    documents = []
    try:
        for event in events:
            if isinstance(event, yaml.NodeEvent):
                documents.append(_YamlBuilder(events).build(event))
            if len(documents) > 1:
                raise _at(_line_of(event), "a second document. Keep one spec per file.")
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        raise _at(line, f"not valid YAML: {error.problem}.") from None
    except yaml.YAMLError as error:
        raise _at(None, f"not valid YAML: {str(error).splitlines()[0]}.") from None
    return documents[0] if documents else None
