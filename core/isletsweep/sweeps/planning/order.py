"""The order in which a sweep's points are worked on. It has no bearing on rows or results.

Cost varies tenfold across a map, so working row by row makes the time remaining a poor guess. Here
the points done so far are always spread evenly, and the map fills in from coarse to fine.
"""

from collections.abc import Mapping

from isletsweep.axes import REPEATS

_GRAIN = 2**20
_LAST_PASS = 2**11 - 1
"""Later passes over the map are mixed, so that a turn fits in 31 bits."""


class Order:
    """One pass over the map for each repeat. Within a pass, a point's turn is the fractional part
    of the sum of its indices, each times an irrational number of its own axis."""

    def __init__(self, lengths: Mapping[str, int]) -> None:
        mapped = [name for name, length in lengths.items() if length > 1 and name not in REPEATS]
        # The root of x^(d + 1) = x + 1, whose powers spread d axes as the golden ratio spreads one.
        root = 2.0
        for _ in range(60):
            root = (1 + root) ** (1 / (len(mapped) + 1))
        self._steps = {name: root ** -(k + 1) for k, name in enumerate(mapped)}
        self._lengths = lengths

    def turn(self, position: int) -> int:
        """Lower goes first."""
        phase, repeat, repeats = 0.0, 0, 1
        for name, length in reversed(list(self._lengths.items())):
            position, index = divmod(position, length)
            if name in REPEATS:
                repeat, repeats = repeat + index * repeats, repeats * length
            else:
                phase += index * self._steps.get(name, 0)
        return min(repeat, _LAST_PASS) * _GRAIN + int(phase % 1 * _GRAIN)
