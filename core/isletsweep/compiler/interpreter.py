"""Evaluate any program's steps in machine code, with nothing compiled for that program."""

import inspect
from collections.abc import Sequence
from typing import Any

import numpy as np
from numba import float64
from numba.core import cgutils
from numba.extending import intrinsic, register_jitable
from numpy.typing import NDArray

from isletsweep.compiler.expressions import NAME, NUMBER, Program
from isletsweep.compiler.jit import kernel
from isletsweep.compiler.operations import FUNCTIONS

Places = NDArray[np.int64]


def assembled(program: Program, names: Sequence[str]) -> tuple[Places, NDArray[np.float64], Places]:
    """The steps, values and results that `evaluate` takes. `names` are those of t and of y."""
    values, codes = np.zeros(len(names) + len(program.steps)), list(FUNCTIONS)
    places, steps = [], []
    for place, (operation, value, operands) in enumerate(program.steps, len(names)):
        places.append(names.index(value) if operation == NAME else place)
        if operation == NUMBER:
            values[place] = value
        elif operation != NAME:
            sources = [*(places[operand] for operand in operands), 0, 0][:3]
            steps.append([codes.index(operation), place, *sources])
    results = np.array([places[result] for result in program.results], np.int64)
    return np.array(steps, np.int64).reshape(-1, 5), values, results


@intrinsic  # type: ignore[untyped-decorator]
def _perform(typing: Any, code: Any, a: Any, b: Any, c: Any) -> Any:
    """A jump to the operation that has this place in the table."""
    forms = [each.scalar or each.numpy for each in FUNCTIONS.values()]
    forms = [register_jitable(form) if inspect.isfunction(form) else form for form in forms]
    typing.refresh()

    def generate(context: Any, builder: Any, _: Any, values: Any) -> Any:
        result, end = cgutils.alloca_once(builder, values[1].type), builder.append_basic_block()
        switch = builder.switch(values[0], end)
        for number, (form, each) in enumerate(zip(forms, FUNCTIONS.values(), strict=True)):
            switch.add_case(number, block := builder.append_basic_block())
            builder.position_at_end(block)
            kind = typing.resolve_value_type(form)
            signature = kind.get_call_type(typing, (float64,) * each.operands, {})
            value = context.get_function(kind, signature)(builder, values[1 : 1 + each.operands])
            builder.store(context.cast(builder, value, signature.return_type, float64), result)
            builder.branch(end)
        builder.position_at_end(end)
        return builder.load(result)

    return float64(code, a, b, c), generate


@kernel()
def evaluate(
    y: NDArray[np.float64],
    t: float,
    steps: Places,
    values: NDArray[np.float64],
    results: Places,
    out: NDArray[np.float64],
) -> None:
    """`values` starts with t and y. A step is its operation, its place and its operands'."""
    values[0] = t
    for k in range(len(y)):
        values[k + 1] = y[k]
    for k in range(len(steps)):
        a, b, c = values[steps[k, 2]], values[steps[k, 3]], values[steps[k, 4]]
        values[steps[k, 1]] = _perform(steps[k, 0], a, b, c)
    for k in range(len(results)):
        out[k] = values[results[k]]
