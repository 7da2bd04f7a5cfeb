"""A cell's equations as one tree, which the digest, the lone cell and the solver all read."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from types import SimpleNamespace
from typing import Any

from isletsweep.compiler.expressions import Expression, Program, as_expression, symbol

STATE, CONSTANT = "y.", "p."
"""These come before the name of a variable or a constant, so that no two names collide."""
DRIVE, COUPLING, TIME = "G", "I", CONSTANT + "t"


@dataclass(frozen=True, eq=False)
class Tree:
    """It can be called as a model's `equations` are, or with one root, as its `derived` are."""

    variables: tuple[str, ...]
    roots: tuple[Expression, ...]
    single: bool = False
    """Whether a call gives the one root's value, and not a tuple."""
    as_written: "Tree | None" = None
    """A file's, without its timed changes, and dividing by 0 as its own program does."""
    source: str | None = None
    """Stands for the roots in the model's digest."""

    @cached_property
    def program(self) -> Program:
        return Program(self.roots)

    def __call__(self, *arguments: Any) -> Any:
        *state, G, coupling, p = arguments
        given = {STATE + name: x for name, x in zip(self.variables, state, strict=True)}
        given |= {DRIVE: G, COUPLING: coupling}
        values = self.program.run(
            lambda name: given[name] if name in given else getattr(p, name.removeprefix(CONSTANT))
        )
        return values[0] if self.single else values


def traced(
    function: Callable[..., Any], variables: Sequence[str], constants: Mapping[str, object]
) -> Tree:
    """A file gives its tree. A Python function is called on symbols, once."""
    if isinstance(function, Tree) and function.variables == tuple(variables):
        return function
    return _traced(function, tuple(variables), tuple(constants))


@lru_cache(maxsize=64)
def _traced(
    function: Callable[..., Any], variables: tuple[str, ...], constants: tuple[str, ...]
) -> Tree:
    p = SimpleNamespace(**{name: symbol(CONSTANT + name) for name in ("t", *constants)})
    found = function(*(symbol(STATE + v) for v in variables), symbol(DRIVE), symbol(COUPLING), p)
    single = not hasattr(found, "__iter__")
    return Tree(variables, tuple(map(as_expression, [found] if single else found)), single)
