"""Print the tables that the docs hold."""

from collections.abc import Iterable, Sequence
from itertools import chain


def show(heading: Sequence[object], rows: Iterable[Iterable[object]]) -> None:
    """Each row appears as it comes, since one can take minutes to measure."""
    print()
    for cells in chain([heading, ["---"] * len(heading)], rows):
        print(f"| {' | '.join(map(str, cells))} |", flush=True)
