"""The values that label cells: their types, populations and frames."""

import unicodedata
from collections import Counter

from isletsweep.errors import InputError
from isletsweep.networks.files.table import parse_number

TypeCode = float | str


def code_of(value: object) -> TypeCode:
    """12, 12.0 and 12.000000 are one code, and so are "Beta", "beta" and "beta."."""
    text = str(value).strip()
    if (number := parse_number(text)) is not None:
        return number
    return unicodedata.normalize("NFKC", text.removesuffix(".") or text).casefold()


def require(wanted: list[TypeCode], found: Counter[TypeCode], option: str) -> None:
    for code in wanted:
        if code not in found:
            raise InputError(f"no cell has {show(code)}. Choose from: {listing(found)}.", option)


def show(code: TypeCode) -> str:
    return repr(code[:80]) if isinstance(code, str) else f"{code:.15g}"


def listing(counts: Counter[TypeCode]) -> str:
    shown = [f"{show(code)} ({n} cell{'s' * (n > 1)})" for code, n in counts.most_common(12)]
    return ", ".join(shown) + (f" and {len(counts) - 12} more" if len(counts) > 12 else "")
