"""Small networks, and SciPy's answer for them."""

import numpy as np
from scipy.integrate import solve_ivp
from scipy.sparse import csr_array
from scipy.sparse.csgraph import laplacian

from isletsweep.models import MODELS, cell_constants
from isletsweep.networks.lattice import hcp
from isletsweep.networks.network import Network

LATTICE = hcp(2.0)
PAIR = Network(2, np.array([[0, 1]], np.int32))


def irregular(*, weighted, cells=75):
    """Scattered edges, a hub with over 30 neighbours, and three isolated cells."""
    rng = np.random.default_rng(1)
    scattered = rng.integers(3, cells, (2 * cells, 2))
    hub = [(40, other) for other in range(3, cells, 2)]
    edges = np.unique(np.sort(np.vstack([scattered, hub])), axis=0)
    edges = edges[edges[:, 0] < edges[:, 1]].astype(np.int32)
    return Network(cells, edges, rng.lognormal(0, 0.5, len(edges)) if weighted else None)


def layout_of(network):
    return 1 + (np.arange(network.cells) % 4 > 0)


def start(network, model="srk"):
    """For srk, with so little calcium that cells spike at once."""
    state = MODELS[model].initial_state(network.cells, np.random.default_rng(0))
    return state | {"c": state["c"] / 2} if model == "srk" else state


def scipy_solution(
    network,
    state,
    times,
    *,
    G,
    g_coup,
    model="srk",
    constants=None,
    silenced=(),
    changes=lambda t: {},
    solver=("LSODA", 1e-11),
):
    """Each variable as (time, cell), from `state` at times[0]. `silenced` cells' voltages stay put,
    and `changes` gives the constants, G and g_coup that differ at a time."""
    cell = MODELS[model]
    values = cell_constants(cell, layout_of(network), constants or {})
    weights = np.ones(len(network.edges)) if network.weights is None else network.weights
    upper = csr_array((weights, network.edges.T), shape=(network.cells, network.cells))
    junctions = laplacian(upper + upper.T).tocsr()

    def rates(t, y):
        y = y.reshape(-1, network.cells)
        now = dict(zip(cell.variables, y, strict=True))
        p = values | {"G": G, "g_coup": g_coup} | changes(t)
        coupling = p["g_coup"] * (junctions @ y[0])
        dy = np.array(cell.derivatives(now, G=p["G"], constants=p, coupling=coupling))
        dy[0, list(silenced)] = 0
        return dy.ravel()

    y0 = np.concatenate([state[name] for name in cell.variables])
    method, rtol = solver
    solved = solve_ivp(rates, (times[0], times[-1]), y0, method, times, rtol=rtol, atol=rtol / 10)
    by_variable = solved.y.reshape(-1, network.cells, len(times)).swapaxes(1, 2)
    return dict(zip(cell.variables, by_variable, strict=True))


def worst_error(found, expected):
    """Over all variables, as a share of each one's range."""
    return max(np.abs(found[name] - x).max() / np.ptp(x) for name, x in expected.items())
