"""What submission finds out about a sweep."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from isletsweep.sweeps.tasks.inputs import FIRST_METRICS


@dataclass(frozen=True, kw_only=True)
class Facts:
    """Stored, so that a plan is rebuilt as it was, with no network."""

    cells: int
    """In the largest network."""
    populations: int
    sorted_here: bool
    """False where layouts are supplied, or read from the network's file."""
    alike: bool = False
    """Whether nothing but their numbers tells the populations apart."""
    converged: dict[str, int] = field(default_factory=dict)
    """The swaps after which each sorting run ends, where a range stops at "converged"."""
    metrics: Sequence[str] = FIRST_METRICS
    """Those that its points compute, whatever metrics a later version adds."""
    equations: str | None = None
    """The model's digest. A sweep of numerics version 1 has none."""
    windows: int = 1
    """How many points each run gives."""
    resolved: bool = True
    """False where the window is too short to show a regime."""
    full_run: float | None = None
    """The length of run that the threshold of peaks belongs to. None: the model's default."""
    rhythm: float | None = None
    """With t_max = "auto": a shorter window cannot show that a point is at rest."""
    warnings: Sequence[str] = ()
    shard: tuple[int, int] | None = None
    """(K, N): the sweep holds only the Kth of N parts of its space's points."""
