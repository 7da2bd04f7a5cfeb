"""An .ode file's random numbers: white noise in its rates, and draws in its events."""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from isletsweep.compiler.expressions import (
    Expression,
    apply,
    names_in,
    number,
    rebuilt,
    substituted,
    symbol,
)
from isletsweep.models.files.events import straight
from isletsweep.models.files.ode.lines import Line
from isletsweep.models.files.system import unsupported

DT = 0.05
"""XPPAUT's step, if a file gives none."""
_KEPT = {"E": 1.0, "M": 1 / 2, "R": 10 / 36}
"""Each stage of a step draws normal() anew. So Euler's method, the modified one and Runge-Kutta
keep this share of its variance."""


class Source(NamedTuple):
    line: Line
    name: str
    """As the file has it."""
    size: float
    """That of the white noise which its symbol stands for."""


class Randomness:
    def __init__(self, dt: float, method: str) -> None:
        self.sources: dict[str, Source] = {}
        self.draws: list[str] = []
        self.method = method[0].upper()
        self._size = math.sqrt(dt * _KEPT.get(self.method, 1.0))

    def wiener(self, line: Line, name: str) -> Expression:
        return self._source(Source(line, name, 1.0))

    def call(self, line: Line, name: str, *arguments: Expression) -> Expression:
        """normal() or ran(). In a rate, only its mean and its variance outlast many steps."""
        noise = self._source(Source(line, f"{name.lower()}(...)", self._size))
        if name == "RAN":
            return arguments[0] * (0.5 + noise / math.sqrt(12))
        return arguments[0] + arguments[1] * noise

    def _source(self, source: Source) -> Expression:
        self.sources[name := f"<noise {len(self.sources)}>"] = source
        return symbol(name)

    def drawn(self, formula: Expression) -> Expression:
        """For an event, which happens once: each normal() or ran() is one draw for each cell."""

        def uniform() -> Expression:
            self.draws.append(f"<draw {len(self.draws)}>")
            return symbol(self.draws[-1])

        def once(source: Source) -> Expression:
            if source.name == "ran(...)":
                return (uniform() - 0.5) * math.sqrt(12)
            if source.name == "normal(...)":
                size = apply("sqrt", apply("log", 1 - uniform()) * -2)
                return size * apply("sin", uniform() * math.tau)
            return unsupported(source.line.says(f"{source.name} is white noise."))

        return substituted([formula], {x: once(self.sources[x]) for x in self._in([formula])})[0]

    def _in(self, formulas: Iterable[Expression]) -> list[str]:
        return [name for name in names_in(formulas) if name in self.sources] if self.sources else []

    def parted(
        self, formulas: Mapping[str, Expression]
    ) -> tuple[dict[str, Expression], list[dict[str, Expression]]]:
        """The formulas' means and, for each source, the size of its noise in each."""
        means, sizes = dict(formulas), dict[str, dict[str, Expression]]()
        for key, formula in formulas.items():
            for name in self._in([formula]):
                line, written, size = self.sources[name]
                terms = straight(means[key], name)
                if terms is None or self._in(terms[:1]):
                    cause = "is white noise, which can only be added, or multiplied by a formula"
                    means[key] = unsupported(line.says(f"{written} {cause} that has none."))
                    break
                sizes.setdefault(name, {})[key], means[key] = rebuilt(
                    [terms[0] * size, terms[1]], _tidy
                )
        return means, [sizes[name] for name in self.sources if name in sizes]


def _tidy(_: Expression, part: Expression) -> Expression:
    """Without its zeros, which would not switch off a factor that has no value."""
    is_zero = [each.value == 0 for each in part.operands]
    if (part.operation == "multiply" and any(is_zero)) or (
        part.operation == "divide" and is_zero[0]
    ):
        return number(0)
    if part.operation == "add" and any(is_zero):
        return part.operands[1 if is_zero[0] else 0]
    return part
