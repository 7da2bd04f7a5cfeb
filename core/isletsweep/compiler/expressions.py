"""The tree that a model's equations are held in, whether a file or a Python function gave them.

`operations` has the name and the meaning of each operation.
"""

import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from isletsweep import limits
from isletsweep.compiler.algebra import Formula, formula
from isletsweep.compiler.operations import perform, write

NUMBER, NAME = "number", "name"


def _method(operation: str, reflected: bool = False) -> Callable[..., "Expression"]:
    def method(*operands: Any) -> "Expression":
        return apply(operation, *(reversed(operands) if reflected else operands))

    return method


@dataclass(frozen=True, eq=False, repr=False, slots=True)
class Expression:
    """A number, a name, or an operation on expressions. Python's operators build larger ones."""

    operation: str
    operands: tuple["Expression", ...] = ()
    value: Any = None
    """The number or the name."""

    __add__, __radd__ = _method("add"), _method("add", True)
    __sub__, __rsub__ = _method("subtract"), _method("subtract", True)
    __mul__, __rmul__ = _method("multiply"), _method("multiply", True)
    __truediv__, __rtruediv__ = _method("divide"), _method("divide", True)
    __floordiv__, __rfloordiv__ = _method("floor_divide"), _method("floor_divide", True)
    __mod__, __rmod__ = _method("remainder"), _method("remainder", True)
    __pow__, __rpow__ = _method("power"), _method("power", True)
    __and__, __rand__ = _method("logical_and"), _method("logical_and", True)
    __or__, __ror__ = _method("logical_or"), _method("logical_or", True)
    __neg__, __pos__, __abs__ = _method("negative"), _method("positive"), _method("absolute")
    __invert__ = _method("logical_not")
    __lt__, __le__ = _method("less"), _method("less_equal")
    __gt__, __ge__ = _method("greater"), _method("greater_equal")
    __eq__, __ne__ = _method("equal"), _method("not_equal")  # type: ignore[assignment]
    __hash__ = object.__hash__  # no two share one, so sets and dicts never reach __eq__

    def __bool__(self) -> bool:
        raise TypeError("equations cannot branch with if, and, or, min or max: use np.where.")

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *operands: Any) -> "Expression":
        return apply(ufunc.__name__, *operands) if method == "__call__" else NotImplemented

    def __array_function__(
        self, function: Callable[..., Any], _: Any, operands: Sequence[Any], keywords: Any
    ) -> "Expression":
        return apply(".".join([function.__name__, *keywords]), *operands, *keywords.values())


def number(value: float) -> Expression:
    return Expression(NUMBER, value=float(value))


def symbol(name: str) -> Expression:
    return Expression(NAME, value=name)


def as_expression(value: Any) -> Expression:
    return value if isinstance(value, Expression) else number(value)


def apply(operation: str, *operands: Any) -> Expression:
    """The operation on its operands. What numbers alone decide is worked out now."""
    parts = tuple(map(as_expression, operands))
    if operation == "where" and parts[0].operation == NUMBER:
        return parts[1] if parts[0].value else parts[2]
    if all(part.operation == NUMBER for part in parts):
        with np.errstate(all="ignore"):
            return number(perform(operation, *(np.float64(part.value) for part in parts)))
    return Expression(operation, parts)


def walk(roots: Iterable[Expression]) -> list[Expression]:
    """Every part of `roots` once, each after its operands. It does not recurse."""
    limits.check_wanted()
    done: dict[Expression, None] = {}
    stack = [(root, False) for root in reversed(list(roots))]
    while stack:
        part, ready = stack.pop()
        if ready:
            done[part] = None
        elif part not in done:
            stack += [(part, True), *((operand, False) for operand in reversed(part.operands))]
    return list(done)


def names_in(roots: Iterable[Expression]) -> list[str]:
    return list(dict.fromkeys(part.value for part in walk(roots) if part.operation == NAME))


def resting_on(roots: Iterable[Expression], test: Callable[[Expression], bool]) -> set[Expression]:
    """The parts that pass the test, and those that are made from one that does."""
    found: set[Expression] = set()
    for part in walk(roots):
        if test(part) or not found.isdisjoint(part.operands):
            found.add(part)
    return found


def rebuilt(
    roots: Iterable[Expression], change: Callable[[Expression, Expression], Expression]
) -> list[Expression]:
    """The roots, with each part replaced by change(part, the part with its operands replaced)."""
    roots = list(roots)
    new: dict[Expression, Expression] = {}
    for part in walk(roots):
        operands = [new[operand] for operand in part.operands]
        same = all(map(operator.is_, operands, part.operands))
        new[part] = change(part, part if same else apply(part.operation, *operands))
    return [new[root] for root in roots]


def substituted(roots: Iterable[Expression], by: Mapping[str, Expression]) -> list[Expression]:
    """The roots, with the names in `by` replaced."""
    return rebuilt(roots, lambda old, new: by.get(old.value, new) if old.operation == NAME else new)


def each_substituted(
    named: Mapping[str, Expression], by: Mapping[str, Expression]
) -> dict[str, Expression]:
    return dict(zip(named, substituted(named.values(), by), strict=True))


class Program:
    """Expressions as a list of steps, in which equal parts are worked out once."""

    def __init__(self, roots: Sequence[Expression]) -> None:
        steps: dict[tuple[str, Any, tuple[int, ...]], int] = {}
        place: dict[Expression, int] = {}
        for part in walk(roots):
            step = (part.operation, part.value, tuple(place[each] for each in part.operands))
            place[part] = steps.setdefault(step, len(steps))
        self.steps = list(steps)
        """(operation, number or name, the places of its operands)."""
        self.results = [place[root] for root in roots]

    @cached_property
    def _spent(self) -> list[list[int]]:
        """For each step, the values that nothing needs after it."""
        last = {place: at for at, step in enumerate(self.steps) for place in step[2]}
        spent: list[list[int]] = [[] for _ in self.steps]
        for place in last.keys() - set(self.results):
            spent[last[place]].append(place)
        return spent

    def run(self, value_of: Callable[[str], Any]) -> tuple[Any, ...]:
        """Evaluate on numbers, arrays or symbols, as `value_of` gives them for each name."""
        limits.check_wanted()
        values: list[Any] = []
        with np.errstate(all="ignore"):  # np.where works out the branch that it does not take
            for (operation, value, operands), spent in zip(self.steps, self._spent, strict=True):
                if operation == NAME:
                    value = value_of(value)
                    if isinstance(value, int | float):  # Python's own raise where NumPy's give inf
                        value = np.float64(value)
                elif operation != NUMBER:
                    value = perform(operation, *(values[place] for place in operands))
                values.append(value)
                for place in spent:
                    values[place] = None
        return tuple(values[place] for place in self.results)

    def formulas(self, formula_of: Callable[[str], Formula]) -> list[Formula]:
        """In the algebra that is differentiated and compiled, given each name's formula."""
        found: list[Formula] = []
        for operation, value, operands in self.steps:
            if operation in (NAME, NUMBER):
                found.append(formula_of(value) if operation == NAME else formula(value))
                continue
            if operation in ("add", "multiply") and self.steps[operands[0]][0] == NUMBER:
                operands = operands[::-1]  # so that 1 + x and x + 1 are one part
            found.append(write(operation, *(found[place] for place in operands)))
        return [found[place] for place in self.results]
