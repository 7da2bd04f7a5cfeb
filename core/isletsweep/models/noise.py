"""White noise in a model's equations: a file's own, and that which any variable can be given."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from isletsweep.compiler.algebra import Formula, Variable, formula
from isletsweep.compiler.expressions import Expression, Program, apply, rebuilt, resting_on, symbol
from isletsweep.models.model import Model, noise_of
from isletsweep.models.tree import CONSTANT, STATE


class NoiseTerm(NamedTuple):
    """A variable gains size * dW, where each source has its own Wiener process W in each cell."""

    source: int
    variable: int
    size: Expression


@lru_cache(maxsize=32)
def _every_term(model: Model) -> list[NoiseTerm]:
    """A source keeps its number, and so its draws, whichever others are switched off."""
    ours = [{name: symbol(CONSTANT + noise_of(name))} for name in model.own_variables]
    return [
        NoiseTerm(source, model.variables.index(name), size)
        for source, sizes in enumerate([*ours, *model.noise])
        for name, size in sizes.items()
    ]


@lru_cache(maxsize=64)
def noise_terms(model: Model, nonzero: frozenset[str]) -> tuple[NoiseTerm, ...]:
    """Those that do not vanish, if of G and the constants only the keys `nonzero` are not 0."""

    def meaning(name: str) -> Formula:
        is_fixed = name.removeprefix(CONSTANT) in (*model.settable, "G")
        return formula(0 if is_fixed and name not in nonzero else Variable(name))

    terms = _every_term(model)
    sizes = Program([each.size for each in terms]).formulas(meaning)
    return tuple(each for each, size in zip(terms, sizes, strict=True) if size.terms)


def tolerant(roots: Sequence[Expression]) -> list[Expression]:
    """Noise can carry a gate just below 0, and rounding a hormone. A root of that counts as 0."""
    moving = resting_on(roots, lambda part: str(part.value).startswith(STATE))

    def change(old: Expression, new: Expression) -> Expression:
        if old.operation not in ("sqrt", "power") or old.operands[0] not in moving:
            return new
        base, *power = new.operands
        is_root = power[0] > apply("floor", power[0]) if power else 1
        return apply(
            old.operation, apply("where", is_root, apply("maximum", base, 0), base), *power
        )

    return rebuilt(roots, change)
