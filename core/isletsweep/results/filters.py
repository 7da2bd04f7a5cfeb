"""Match filter values, as a person or a URL gives them, to the exact values of an axis."""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal, InvalidOperation

from isletsweep.errors import InputError
from isletsweep.results.table import Value

LISTED = 24


def select(axes: Mapping[str, Sequence[Value]], where: Mapping[str, Value]) -> dict[str, Value]:
    """The exact axis value that each filter means. Filters on anything else are left out."""
    return {name: match(name, typed, axes[name]) for name, typed in where.items() if name in axes}


def match(name: str, typed: Value, values: Sequence[Value]) -> Value:
    """The one of `values` that equals `typed`, or else the only one that rounds to it."""
    text = typed.strip() if isinstance(typed, str) else f"{typed:.15g}"
    for exact in (typed, text):
        if exact in values:
            return values[values.index(exact)]
    near = _near(text, [value for value in values if not isinstance(value, str)])
    if len(near) == 1:
        return near[0]
    if near:
        raise InputError(f"{text[:80]} could mean any of {listing(near)}. Give more digits.", name)
    raise InputError(f"the sweep has no value {text[:80]!r}. Choose from: {listing(values)}.", name)


def _near(text: str, numbers: Sequence[float]) -> list[float]:
    try:
        typed, decimal = float(text), Decimal(text)
    except (ValueError, InvalidOperation):
        return []
    if not math.isfinite(typed):
        return []
    equal = [value for value in numbers if value == typed] or [
        value for value in numbers if math.isclose(value, typed, rel_tol=1e-11)
    ]
    _, digits, exponent = decimal.as_tuple()
    # Round figures such as 0.4 and 10 are meant exactly; 0.41 and 167 can be abbreviations.
    if equal or len(digits) < (2 if int(exponent) < 0 else 3):
        return equal
    half_digit = 0.5 * 10.0 ** int(exponent) * (1 + 1e-9)
    return [value for value in numbers if abs(value - typed) <= half_digit]


def labels(values: Sequence[Value]) -> list[str]:
    """Short text for each value, with enough digits to tell them apart and to type them back."""
    for digits in (4, 6, 9, 12, 17):
        texts = [f"{v:.{digits}g}" if isinstance(v, float) else str(v) for v in values]
        if len(set(texts)) == len(texts) and all(map(_types_back, texts, values)):
            break
    return texts


def _types_back(text: str, value: Value) -> bool:
    return isinstance(value, str) or bool(_near(text, [value]))


def listing(values: Sequence[Value]) -> str:
    """The values for a message, with the middle of a long axis left out."""
    texts = labels(values)
    if len(texts) <= LISTED:
        return ", ".join(texts)
    return ", ".join([*texts[: LISTED - 4], "...", *texts[-3:]]) + f" ({len(texts):,} in all)"
