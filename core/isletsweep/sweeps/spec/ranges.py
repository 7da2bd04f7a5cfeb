"""The ways to write a parameter: a value, a list, a range, or something to sample."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Annotated, Any, Literal, overload

from pydantic import AfterValidator, Discriminator, Field, PlainValidator, Tag, WithJsonSchema

from isletsweep import limits
from isletsweep.axes import AXES
from isletsweep.errors import InputError, unknown
from isletsweep.results.table import Value
from isletsweep.sweeps.spec.section import Section

LARGEST = 1e15


def scalar(value: object) -> Value:
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        shown = {list: "a list", dict: "a table", type(None): "nothing"}.get(type(value), value)
        raise InputError(f"expected a number, not {shown}.")
    if not isinstance(value, str) and not abs(value) <= LARGEST:
        shown = value if isinstance(value, float) else "this"
        raise InputError(f"{shown} is out of range. Give a finite number, at most 1e15 in size.")
    return value


Scalar = Annotated[Value, PlainValidator(scalar), WithJsonSchema({"type": ["number", "string"]})]


def _nonzero(step: float) -> float:
    if not step:
        raise InputError("0 is not allowed: it must be greater than 0, or below 0 to count down.")
    return step


Stride = Annotated[
    float,
    Field(ge=-LARGEST, le=LARGEST, json_schema_extra={"not": {"const": 0}}),
    AfterValidator(_nonzero),
]


class Range(Section):
    """From `start` to `stop`, both included: `num` values, or one every `step`. A negative step
    counts down."""

    start: Scalar
    stop: Scalar
    num: Annotated[int, Field(ge=1, le=limits.POINTS)] | None = None
    step: Stride | None = None


class Interval(Section):
    """Sampled uniformly by the Latin hypercube."""

    low: Scalar
    high: Scalar


class Choice(Section):
    """Sampled by the Latin hypercube, each option equally often."""

    choice: list[Scalar]


def _form(given: object) -> str:
    if isinstance(given, dict):
        if "low" in given or "high" in given:
            return "<Interval>"
        return "<Choice>" if "choice" in given else "<Range>"
    return f"<{type(given).__name__}>" if isinstance(given, list | Section) else "<value>"


Axis = Annotated[
    Annotated[Scalar, Tag("<value>")]
    | Annotated[list[Scalar], Tag("<list>"), Field(fail_fast=True)]
    | Annotated[Range, Tag("<Range>")]
    | Annotated[Interval, Tag("<Interval>")]
    | Annotated[Choice, Tag("<Choice>")],
    Discriminator(_form),
]


def tidy(number: float | Decimal) -> float:
    """Round to 12 digits, so that a value prints as a person would type it."""
    return float(f"{number:.12g}") + 0.0


@dataclass(frozen=True)
class Steps(Sequence[Value]):
    """A range's values, made on demand: there may be millions."""

    start: Decimal
    step: Decimal
    stop: Decimal
    length: int
    whole: bool

    def __len__(self) -> int:
        return self.length

    @overload
    def __getitem__(self, index: int) -> Value: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Value]: ...
    def __getitem__(self, index: int | slice) -> Value | Sequence[Value]:
        if isinstance(index, slice):
            return [self[i] for i in range(self.length)[index]]
        index = range(self.length)[index]
        exact = self.stop if index == self.length - 1 else self.start + index * self.step
        return math.floor(exact + Decimal("0.5")) if self.whole else tidy(exact)


def steps(axis: Range, stop: Value) -> Steps:
    """The values of a range that ends at `stop`. Decimals keep 0.1 + 0.2 at 0.3."""
    first, last = Decimal(str(axis.start)), Decimal(str(stop))
    whole = isinstance(axis.start, int)
    if axis.num is None:
        step = Decimal(str(axis.step or 1))
        # The allowance stops a step typed as 0.3333333333 from adding a twin of the last value.
        length = max(math.ceil((last - first) / step - Decimal("1e-6")), last != first) + 1
    else:
        length = min(axis.num, int(last - first) + 1) if whole else axis.num
        step = (last - first) / max(length - 1, 1)
    limits.check("values", length, limits.POINTS, "Use a larger step.")
    return Steps(first, step, last, length, whole)


def values(axis: Axis) -> Sequence[Value]:
    """Every value of a crossed axis; of a sampled one, its options or its two ends."""
    match axis:
        case Range():
            return steps(axis, axis.stop)
        case Interval():
            return [axis.low, axis.high]
        case Choice():
            return axis.choice
        case list():
            return axis
    return [axis]


def extremes(axis: Axis) -> tuple[Any, Any]:
    """The least and the greatest value of a numeric axis."""
    ends = [axis.start, axis.stop] if isinstance(axis, Range) else values(axis)
    return min(ends), max(ends)


def is_sampled(axis: Axis) -> bool:
    return isinstance(axis, Interval | Choice)


@dataclass(frozen=True)
class Domain:
    """The values that a parameter may take."""

    kind: Literal["real", "whole", "word"]
    rule: str = ""
    """What `holds` demands, to follow the words "it must be"."""
    holds: Callable[[float], bool] = lambda _: True
    words: tuple[str, ...] = ()

    def value(self, given: Value) -> Value:
        """`given` as this domain's type, so that 10 and 10.0 are one point."""
        if given in self.words:
            return given
        if self.kind == "word":
            raise InputError(unknown("value", str(given), self.words))
        if isinstance(given, str):
            words = "".join(f" or {word!r}" for word in self.words)
            raise InputError(
                f"expected a number{words}, not the text {given[:40]!r}. "
                "Write numbers without quotes or units, and with a decimal point."
            )
        if self.kind == "whole" and given != int(given):
            raise InputError(f"{given} is not allowed: it must be a whole number.")
        if not self.holds(given):
            raise InputError(f"{given} is not allowed: it must be {self.rule}.")
        return int(given) if self.kind == "whole" else given + 0.0

    def axis(self, given: Axis) -> Axis:
        """Check and convert every value of an axis."""
        match given:
            case Range():
                return self._range(given)
            case Interval():
                low, high = self._number(given.low), self._number(given.high)
                if not low < high:
                    raise InputError(f"low ({low}) must be less than high ({high}).")
                return Interval(low=low, high=high)
            case Choice():
                return Choice(choice=self._list(given.choice))
            case list():
                return self._list(given)
        return self.value(given)

    def _number(self, given: Value) -> float:
        value = self.value(given)
        if isinstance(value, str):
            raise InputError(f"{value!r} cannot bound a range. Give a number, or use a list.")
        return value

    def _list(self, given: list[Value]) -> list[Value]:
        if not given:
            raise InputError("the list is empty. Give at least one value.")
        checked: dict[Value, None] = {}
        for value in map(self.value, given):
            if value in checked:
                raise InputError(f"{value} is listed twice. Remove one.")
            checked[value] = None
        return list(checked)

    def _range(self, given: Range) -> Range:
        start = self._number(given.start)
        if given.num and given.step:
            raise InputError("a range takes num or step, not both. Remove one.")
        if self.kind == "real" and not (given.num or given.step):
            raise InputError("a range needs num (how many values) or step. Add one.")
        if self.kind == "whole" and (given.step or 1) % 1:
            raise InputError(f"step is {given.step}, but must be a whole number here.")
        checked = given.model_copy(update={"start": start, "stop": self.value(given.stop)})
        stop, down = checked.stop, (given.step or 1) < 0
        if down and (isinstance(stop, str) or stop > start):
            raise InputError(
                f"the range is empty: a negative step leads away from stop ({stop}). Make it "
                "positive, or give a stop below start."
            )
        if isinstance(stop, str):
            return checked
        if stop < start and not down:
            raise InputError(
                f"the range is empty: stop ({stop}) is below start ({start}). Swap them, or "
                "count down with a negative step."
            )
        if given.num == 1 and stop != start:
            raise InputError("one value cannot be both start and stop. Raise num, or give a value.")
        made = steps(checked, stop)
        too_fine = len(made) > 1 and abs(made.step) <= Decimal(max(abs(start), abs(stop)) * 1e-10)
        if too_fine or len(made) < (given.num or 0):
            raise InputError(
                f"there are not that many different values from {start} to {stop}. "
                "Ask for fewer, or widen the range."
            )
        return checked


def between(low: float, high: float) -> Domain:
    rule = f"between {low:,.12g} and {high:,.12g}" if high < math.inf else f"{low:g} or more"
    return Domain("real", rule, lambda value: low <= value <= high)


def domain_of(name: str) -> Domain:
    axis = AXES[name]
    return replace(between(axis.low, axis.high), kind=axis.kind, words=axis.words)


def checked_as(name: str | Domain) -> AfterValidator:
    """For the field of a declared axis, or of one that a kind of network bounds more tightly."""
    return AfterValidator((domain_of(name) if isinstance(name, str) else name).axis)


REAL_DOMAINS = {
    "real": Domain("real"),
    "positive": Domain("real", "above 0", lambda value: value > 0),
    "non_negative": between(0, math.inf),
    "nonzero": Domain("real", "other than 0", lambda value: value != 0),
}
