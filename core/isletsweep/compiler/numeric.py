"""Formulas and coefficients worked out by NumPy, in float64."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from isletsweep.compiler.algebra import Call, Folded, Formula, Ratio, Switch
from isletsweep.compiler.nodes import Node, is_gate, walk
from isletsweep.compiler.operations import perform


def work_out(roots: Iterable[Node | float], known: dict[Node, Any]) -> list[Any]:
    """The values of `roots`, given those of the constants and variables, as numbers or arrays.

    All that is found on the way is added to `known`.
    """

    def value(part: Node | float) -> Any:
        return known[part] if isinstance(part, Node) else np.float64(part)

    def product(*parts: Node | float, divisor: Any = 1.0) -> Any:
        result = math.prod(map(value, parts), start=np.float64(1)) / divisor
        for gate in filter(is_gate, parts):
            result = perform("where", value(gate), result, 0.0)
        return result

    roots = list(roots)
    with np.errstate(all="ignore"):
        for node in walk(roots, known.__contains__):
            if isinstance(node, Formula):
                known[node] = sum((product(*term) for term in node.terms), np.float64(0))
            elif isinstance(node, Ratio):
                known[node] = product(*node.above, divisor=product(*node.below))
            elif isinstance(node, Switch):
                known[node] = perform(node.function, known[node.argument])
            elif isinstance(node, Folded) and node.function == "multiply":
                known[node] = product(*node.operands)
            elif isinstance(node, Call | Folded):
                known[node] = perform(node.function, *map(value, node.operands))
    return [value(root) for root in roots]
