import math
import subprocess
import sys

import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform

import isletsweep
from isletsweep.errors import InputError
from isletsweep.networks import (
    Description,
    barabasi_albert,
    describe,
    from_coordinates,
    from_edges,
    hcp,
    sheet,
    watts_strogatz,
)


def test_the_default_lattice_is_the_papers():
    network = hcp()
    found = describe(network)
    assert (found.cells, found.edges, found.max_degree, found.components) == (1018, 5281, 12, 1)
    assert (network.degrees[np.linalg.norm(network.positions, axis=1) < 4.5] == 12).all()
    assert pdist(network.positions).min() == pytest.approx(1)


def test_lattice_cells_are_ordered_with_z_slowest_and_x_fastest():
    order = np.lexsort(hcp().positions.round(9).T)
    assert order.tolist() == list(range(1018))


@pytest.mark.parametrize(("radius", "cells"), [(0.5, 1), (1, 7), (math.sqrt(3), 13), (10, 367)])
def test_a_sheet_has_the_hexagonal_lattices_counts(radius, cells):
    network = sheet(radius)
    assert (network.cells, network.coordination) == (cells, None)
    assert not network.positions[:, 2].any()


@pytest.mark.parametrize(("build", "edges"), [(watts_strogatz, 6000), (barabasi_albert, 5964)])
def test_random_graphs_are_connected_and_follow_their_seed(build, edges):
    network = build(seed=np.random.SeedSequence(1))
    assert (describe(network).edges, describe(network).components) == (edges, 1)
    assert np.array_equal(network.edges, build(seed=1).edges)
    assert not np.array_equal(network.edges, build(seed=2).edges)


def test_a_sparse_small_world_is_redrawn_until_connected():
    assert {describe(watts_strogatz(60, 2, 1, seed=s)).components for s in range(20)} == {1}


def test_cells_within_the_contact_distance_are_joined():
    points = np.random.default_rng(0).random((300, 3))
    close = np.argwhere(np.triu(squareform(pdist(points) <= 0.2)))
    assert np.array_equal(from_coordinates(points, 0.2, max_edges=len(close)).edges, close)
    with pytest.raises(InputError, match=r"contact_distance: 0\.2 joins more than"):
        from_coordinates(points, 0.2, max_edges=len(close) - 1)


def test_cells_exactly_one_contact_distance_apart_touch():
    assert len(from_coordinates([[0.1, 0], [0.4, 0]], 0.3).edges) == 1


def test_edges_are_put_in_order_with_their_weights():
    network = from_edges([(3, 1), (0, 1), (1, 3)], cells=6, weights=[2, 5, 2])
    assert network.edges.tolist() == [[0, 1], [1, 3]]
    assert network.weights.tolist() == [5, 2]
    assert describe(network) == Description(
        cells=6,
        edges=2,
        min_degree=0,
        mean_degree=4 / 6,
        max_degree=2,
        isolated=3,
        components=4,
        largest_component=3,
    )


def test_a_network_may_have_no_edges():
    assert describe(from_edges([], cells=3)).isolated == 3


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: hcp(math.nan), "radius: give a positive"),
        (lambda: hcp(0.42), "radius: no cell lies within"),
        (lambda: sheet(-1), "radius: give a positive"),
        (lambda: watts_strogatz(degree=5), "degree: give an even"),
        (lambda: watts_strogatz(rewiring=1.5), "rewiring: give a probability"),
        (lambda: watts_strogatz(10.5), "cells: give a whole number"),
        (lambda: barabasi_albert(5, 5), "attachments: give a number below"),
        (lambda: from_coordinates([[0, 0, 0]], 0), "contact_distance: give a positive"),
        (lambda: from_coordinates([[0, 0, math.nan]], 1), "positions: give finite"),
        (lambda: from_coordinates([[0, 0, 1e200]], 1), "positions: a coordinate exceeds"),
        (lambda: from_edges([(0, 2)], cells=2), "edges: there is no cell 2"),
        (lambda: from_edges([(0, 0.5)], cells=2), "edges: there is no cell 0.5"),
        (lambda: from_edges([(1, 1)], cells=2), "cell 1 is joined to itself"),
        (lambda: from_edges([(0, 1), (1,)], cells=2), "rows of equal length"),
        (lambda: from_edges([(0, 1)], cells=2, weights=[-1]), "none negative"),
        (lambda: from_edges([(0, 1), (1, 0)], cells=2, weights=[1, 2]), "different weights"),
        (lambda: from_edges([], cells=2, positions=[[0, 0, 0]]), "1 positions for 2 cells"),
    ],
)
def test_a_wrong_argument_is_named(build, message):
    with pytest.raises(InputError, match=message):
        build()


def test_networks_import_without_the_heavy_libraries():
    code = "import sys, isletsweep.networks.files; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"numba", "networkx", "pandas", "scipy", "openpyxl"}.isdisjoint(loaded)


@pytest.mark.parametrize(("cells", "neighbours"), [(2, 1), (30, 4), (1000, 5.3), (3000, 12)])
def test_a_packing_has_no_overlap_and_the_degree_asked_for(cells, neighbours):
    network = isletsweep.packed(cells, neighbours, seed=3)
    assert pdist(network.positions).min() >= 1
    assert network.degrees.mean() == pytest.approx(neighbours, abs=1 / cells)
    assert network.degrees.min() > 0


def test_a_packing_is_dense_and_joins_cells_that_almost_touch():
    network = isletsweep.packed(seed=1)
    radius = np.linalg.norm(network.positions, axis=1).max() + 0.5
    assert network.cells / (2 * radius) ** 3 > 0.42
    lengths = np.linalg.norm(np.subtract(*network.positions[network.edges.T]), axis=1)
    assert np.quantile(lengths, 0.99) < 1.2
    assert np.array_equal(network.edges, isletsweep.packed(seed=1).edges)
    assert not np.array_equal(network.edges, isletsweep.packed(seed=2).edges)
