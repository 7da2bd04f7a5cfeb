"""A model's equations as formulas, in the solver's terms."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from operator import add
from typing import NamedTuple

from isletsweep.compiler.algebra import TIME, Formula, Given, Variable, formula
from isletsweep.compiler.calculus import derivatives
from isletsweep.compiler.emitting import coefficients_in
from isletsweep.compiler.expressions import Program
from isletsweep.compiler.nodes import Node
from isletsweep.compiler.removable import with_limits
from isletsweep.models.noise import NoiseTerm, tolerant
from isletsweep.models.tree import COUPLING, STATE, Tree
from isletsweep.models.tree import TIME as MODEL_TIME
from isletsweep.simulation.solver.elimination import Elimination, plan
from isletsweep.simulation.solver.slow import Split, split

ORIGIN = Given("the time at which TIME is 0")
"""Time is split in two, since float32 cannot tell the steps of a long run apart."""


def variable(number: int) -> Variable:
    return Variable(f"variable {number}")


def exchanged(number: int) -> Variable:
    """What an `Exchange` gives a cell: sum_j w_ij (x_i - x_j) or, if well mixed, the mean of x."""
    return Variable(f"exchange {number}")


LAPLACIAN = exchanged(0)
"""That of the voltages."""


def level(key: str) -> Given:
    """The value, at the ORIGIN, of what a `Schedule` calls `key`."""
    return Given(f"level of {key}")


def slope(key: str) -> Given:
    return Given(f"slope of {key}")


class Exchange(NamedTuple):
    """How one of a cell's variables passes between cells: a voltage, a metabolite or a hormone."""

    number: int
    """The same in every type of cell that takes part. 0 is the voltage's."""
    variable: int
    strength: str | None = None
    """The key of the constant that multiplies the sum over neighbours, in the variable's rate.
    The model's own equations say how the voltage's enters."""
    clearance: str | None = None
    """The key of its rate of decay."""
    is_mixed: bool = False
    """If so, each cell keeps what it has released, and all sense the mean of that."""


VOLTAGES = (Exchange(0, 0),)


class Kick(NamedTuple):
    """A `NoiseTerm`, as a formula."""

    source: int
    variable: int
    size: Formula


@dataclass(frozen=True)
class Equations:
    rates: tuple[Formula, ...]
    outputs: tuple[Formula, ...]
    """What is recorded beside the variables: a derived signal, and then the read-outs."""
    noise: tuple[Kick, ...] = ()
    exchanges: tuple[Exchange, ...] = VOLTAGES

    @property
    def formulas(self) -> Sequence[Formula]:
        return (*self.rates, *self.outputs, *(each.size for each in self.noise))

    @cached_property
    def variables(self) -> list[Variable]:
        return [variable(number) for number in range(len(self.rates))]

    @cached_property
    def coefficients(self) -> list[Node]:
        return coefficients_in(self.formulas)

    @cached_property
    def timed(self) -> bool:
        """Whether time enters other than by switches."""
        return any(TIME in each.variables for each in self.formulas)

    @cached_property
    def jacobian(self) -> list[tuple[Formula, ...]]:
        """Of one cell's rates by its own variables, then by each exchange's sum, then by TIME.

        The slope by a well-mixed variable is that as it moves in all cells at once.
        """
        inputs = (*self.variables, *(exchanged(each.number) for each in self.exchanges), TIME)
        columns = [derivatives(self.rates, by) for by in inputs]
        for column, each in enumerate(self.exchanges, len(self.rates)):
            if each.is_mixed:
                columns[each.variable] = [*map(add, columns[each.variable], columns[column])]
        return list(zip(*columns, strict=True))

    @cached_property
    def split(self) -> Split:
        return split(self.rates, self.variables, [each.variable for each in self.exchanges])

    @cached_property
    def elimination(self) -> Elimination:
        return plan([*map(self.needs, self.rates)], [each.variable for each in self.exchanges])

    def needs(self, formula: Formula) -> set[int]:
        """The variables that enter it, by number."""
        numbers: dict[Node, int] = {each: i for i, each in enumerate(self.variables)}
        numbers |= {exchanged(each.number): each.variable for each in self.exchanges}
        return {numbers[x] for x in formula.variables if x in numbers}

    def behind(self, variables: set[int]) -> list[int]:
        """These and all that can move them, less any clock: one that no variable moves."""
        needs = [*map(self.needs, self.rates)]
        while more := set().union(*(needs[i] for i in variables)) - variables:
            variables = variables | more
        return sorted(i for i in variables if needs[i])


@lru_cache(maxsize=32)
def equations_of(
    tree: Tree,
    ramped: frozenset[str],
    noise: tuple[NoiseTerm, ...] = (),
    exchanges: tuple[Exchange, ...] = VOLTAGES,
) -> Equations:
    """A `Schedule` calls G and each constant as the tree does. Those in `ramped` are straight lines
    in time."""

    def scheduled(key: str) -> Formula:
        return formula(level(key)) + (formula(slope(key)) * formula(TIME) if key in ramped else 0.0)

    known = {STATE + name: formula(variable(k)) for k, name in enumerate(tree.variables)}
    known[MODEL_TIME] = formula(ORIGIN) + formula(TIME)
    known[COUPLING] = formula(0)
    for number, i, _, _, is_mixed in exchanges:
        if is_mixed:
            known[STATE + tree.variables[i]] = formula(exchanged(number))
        elif not number:
            known[COUPLING] = scheduled("g_coup") * formula(LAPLACIAN)
    roots = [*tree.roots, *(each.size for each in noise)]
    may_stray = noise or any(each.clearance for each in exchanges)
    program = Program(tolerant(roots)) if may_stray else tree.program
    formulas = with_limits(program.formulas(lambda name: known.get(name) or scheduled(name)))
    rates, outputs = (
        [*formulas[: len(tree.variables)]],
        formulas[len(tree.variables) : len(tree.roots)],
    )
    sizes = zip(noise, formulas[len(tree.roots) :], strict=True)
    kicks = tuple(Kick(each.source, each.variable, size) for each, size in sizes)
    if any(LAPLACIAN in rate.variables for rate in rates[1:]):
        raise TypeError("I_coup may enter the first variable's equation only")
    for number, i, strength, clearance, _ in exchanges:
        if strength:
            rates[i] -= scheduled(strength) * formula(exchanged(number))
        if clearance:
            rates[i] -= scheduled(clearance) * formula(variable(i))
    return Equations(tuple(rates), tuple(outputs), kicks, exchanges)
