"""Hubs: the cells with the most links in the functional network.

The conventions are those of Johnston et al. (2016) and Briggs et al. (2023), as the repositories
jenniferkbriggs/Islet_Heterogeneity and MarkoSterk/beta_cell_analysis_suite apply them.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.metrics.functional import Functional, functional
from isletsweep.metrics.metric import CellMetric, Metric, Signals, Values
from isletsweep.metrics.ranks import Cells, first_tenth

_WORK = 4_000_000_000
"""Words of links that clustering, or efficiency, may read. It is enough for 6,300 cells."""

PerCell = Callable[[Signals], NDArray[Any] | None]


def most_linked_first(signals: Signals) -> Cells:
    """The cells by falling degree, and within one degree by falling mean correlation."""
    if (network := signals.once(functional)) is None:
        return np.empty(0, np.intp)
    order = np.lexsort((-network.correlation, -network.degree))
    return order[~np.isnan(network.correlation[order])]


def _from_network(work: Callable[[Signals, Functional], NDArray[Any]]) -> PerCell:
    def compute(signals: Signals) -> NDArray[Any] | None:
        network = signals.once(functional)
        return None if network is None else work(signals, network)

    return lambda signals: signals.once(compute)


@_from_network
def _hub(signals: Signals, network: Functional) -> NDArray[np.bool_]:
    if signals.hubs and signals.hubs.convention == "top_tenth":
        return first_tenth(most_linked_first(signals), len(network.degree)) & (network.degree > 0)
    return 5 * network.degree > 3 * int(network.degree.max())


@_from_network
def _clustering(_: Signals, network: Functional) -> Floats:
    from isletsweep.metrics.kernels.graphs import clustering

    return clustering(network.links, _WORK // network.links.size)


@_from_network
def _efficiency(signals: Signals, network: Functional) -> Floats:
    """In a large network, a fixed random sample of the cells stands for the rest."""
    from isletsweep.metrics.kernels.graphs import nearness

    free, found = np.flatnonzero(signals.free), np.full(len(network.degree), np.nan)
    if len(free) > 1:
        sources = np.random.default_rng(0).permutation(free)[: _WORK // network.links.size]
        found[sources] = nearness(network.links, sources) / (len(free) - 1)
    return found


_degree = _from_network(lambda _, network: network.degree)
_correlation = _from_network(lambda _, network: network.correlation)


def _threshold(signals: Signals) -> Values:
    network = signals.once(functional)
    return Values(None if network is None else network.threshold)


def _mean(name: str, label: str, definition: str, per_cell: PerCell, **style: Any) -> Metric:
    return Metric(
        name=name,
        label=label,
        definition=definition,
        compute=lambda signals: signals.free_means(per_cell(signals)),
        request="hubs",
        needs_rhythm=True,
        **style,
    )


_SHARE = {"greatest": 1.0, "decimals": 2}
METRICS = [
    _mean(
        "hub_share",
        "share of cells that are hubs",
        "The share of cells that are hubs of the functional network.",
        _hub,
        **_SHARE,
    ),
    _mean(
        "mean_degree",
        "functional links per cell",
        "The mean number of links that a cell has in the functional network.",
        _degree,
        decimals=1,
    ),
    _mean(
        "clustering",
        "clustering coefficient",
        "The mean over cells of the share of their functional neighbours' pairs that are linked.",
        _clustering,
        **_SHARE,
    ),
    _mean(
        "efficiency",
        "global efficiency",
        "The mean over pairs of cells of 1 / (functional links on the shortest path between them).",
        _efficiency,
        **_SHARE,
    ),
    Metric(
        name="link_correlation",
        label="threshold for a link",
        definition="The correlation above which two cells are linked: the one given, or the one "
        "that gives the wanted mean degree.",
        compute=_threshold,
        per_population=False,
        request="hubs",
        colours="magma",
        decimals=6,
        needs_rhythm=True,
    ),
]
PER_CELL = [
    CellMetric(name="degree", label="functional links", compute=_degree, kind="count"),
    CellMetric(name="hub", label="hub", compute=_hub, kind="flag"),
    CellMetric(name="correlation", label="mean correlation", compute=_correlation),
    CellMetric(name="clustering", label="clustering coefficient", compute=_clustering),
    CellMetric(name="efficiency", label="efficiency", compute=_efficiency),
]
