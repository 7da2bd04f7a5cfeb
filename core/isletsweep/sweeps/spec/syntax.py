"""JSON, TOML and YAML text to plain values, within the limits on size and nesting."""

import json
import re
import tomllib
from collections.abc import Iterable
from typing import Any, Literal

from isletsweep import limits
from isletsweep.axes import WHOLE_AXES
from isletsweep.errors import InputError
from isletsweep.sweeps.spec.lines import (
    SMALLER,
    TIGHT_COMMA,
    TOO_DEEP,
    at_line,
    key_pattern,
    line_at,
    repeated,
)
from isletsweep.sweeps.spec.problems import Problem, SpecError
from isletsweep.sweeps.spec.yaml_values import parse_yaml

Syntax = Literal["json", "toml", "yaml"]

_INTEGER_LIST = re.compile(r"""(\w{1,40})["']?[ \t]*[:=][ \t]*\[([-\d,\s]{1,2000})\]""")
_WHOLE_KEYS = {*WHOLE_AXES, "keep_type", "n"}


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
    limits.check("values", text.count(","), limits.VALUES, SMALLER)
    limits.check("lists and tables", text.count("[") + text.count("{"), limits.CONTAINERS, SMALLER)
    _refuse_decimal_commas(text)
    try:
        document = {"json": _json, "toml": _toml, "yaml": parse_yaml}[syntax](text)
    except RecursionError:
        raise InputError(TOO_DEEP) from None
    except InputError:
        raise
    except ValueError:
        raise InputError("holds a number with thousands of digits. Shorten it.") from None
    _check_nesting(document)
    return document


def _refuse_decimal_commas(text: str) -> None:
    # `[0,5, 1, 2]` is valid in all three syntaxes, and almost surely means 0.5, 1 and 2.
    for found in _INTEGER_LIST.finditer(text[:100_000]):
        key, items = found.groups()
        if key not in _WHOLE_KEYS and TIGHT_COMMA.search(items) and re.search(r", +-?\d", items):
            message = (
                f"[{items.strip()[:60]}] may hold a decimal comma. Write decimals with a point "
                "(0.5), and put a space after every comma that separates values."
            )
            raise SpecError([Problem(key, message, line_at(text, found.start()))])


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
        raise InputError(TOO_DEEP)


def _json(text: str) -> Any:
    def table(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        made: dict[str, Any] = {}
        for key, value in pairs:
            if key in made:
                places = [found.start() for found in key_pattern(key).finditer(text)]
                raise at_line(line_at(text, places[-1]) if places else None, repeated(key))
            made[key] = value
        return made

    try:
        document = json.loads(text, object_pairs_hook=table)
        if re.search(r"\\u[dD]", text):
            json.dumps(document, ensure_ascii=False).encode()
        return document
    except UnicodeEncodeError:
        raise at_line(None, "holds half of a \\u surrogate pair, which is no character.") from None
    except json.JSONDecodeError as error:
        cause = (
            "a comma is left over"
            if text[: error.pos].rstrip().endswith(",") and text[error.pos : error.pos + 1] in "]}"
            else error.msg
        )
        raise at_line(error.lineno, f"not valid JSON: {cause} (column {error.colno}).") from None


def _toml(text: str) -> Any:
    # tomllib's time and memory are quadratic in the length of a dotted key.
    if re.search(rf"""(\.[ \t]*([\w-]+|"[^"\n]*"|'[^'\n]*')[ \t]*){{{limits.NESTING}}}""", text):
        raise InputError(TOO_DEEP)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).rpartition(" (at ")
        found = re.match(r"line (\d+)", place)
        line = int(found[1]) if found else line_at(text, len(text.rstrip()))
        if cause.startswith(("Cannot overwrite", "Cannot declare", "Duplicate")):
            raise at_line(line, "this key is repeated. Keep one.") from None
        raise at_line(line, f"not valid TOML: {cause[:200]}.") from None
