"""The same problem for other solvers, each set up to be as quick as we could make it.

Each function returns a call that is already compiled, and that gives the signal as (sample, cell).
"""

import os
import tempfile
import time
from collections import namedtuple
from dataclasses import dataclass, field
from types import FunctionType, SimpleNamespace

import numba
import numpy as np
from scipy import sparse
from scipy.integrate import solve_ivp

from isletsweep.models import MODELS, Model, cell_constants
from isletsweep.networks import Network
from isletsweep.simulation import simulate

SRK = MODELS["srk"]


@dataclass(frozen=True, eq=False)
class Case:
    network: Network
    layout: np.ndarray
    state: dict
    G: float
    g_coup: float
    t_max: float = SRK.t_max
    rtol: float = SRK.rtol
    model: Model = SRK
    given: dict = field(default_factory=dict)
    """The constants that differ from the model's."""

    @property
    def atol(self):
        return self.rtol * self.model.atol / self.model.rtol

    @property
    def atols(self):
        """(variable, 1)"""
        return self.atol * np.array([[self.model.scales.get(x, 1)] for x in self.model.variables])

    @property
    def signal(self):
        return self.model.variables.index(self.model.signal)

    @property
    def times(self):
        return np.arange(self.t_max / 4, self.t_max + 1, self.model.sample_interval)

    @property
    def y0(self):
        return np.array([self.state[name] for name in self.model.variables])

    @property
    def constants(self):
        return cell_constants(self.model, self.layout, self.given)

    def laplacian(self):
        edges, cells = self.network.edges, self.network.cells
        upper = sparse.csr_array((np.ones(len(edges)), edges.T), shape=(cells, cells))
        return sparse.csgraph.laplacian(upper + upper.T).tocsr()

    def neighbours(self):
        """(cell, k), padded with the cell itself, which adds nothing to a sum of differences."""
        rows = self.laplacian().tolil().rows
        rows = [[j for j in row if j != i] for i, row in enumerate(rows)]
        most = max(map(len, rows))
        return np.array([row + [i] * (most - len(row)) for i, row in enumerate(rows)], np.uint32)

    def simulate(self, **options):
        settings = {name: getattr(self, name) for name in ("G", "g_coup", "t_max", "rtol", "atol")}
        settings |= {"model": self.model, "constants": self.given}
        return simulate(self.network, self.layout, initial_state=self.state, **settings | options)


# They gain a tenth.
os.environ["XLA_FLAGS"] = (
    "--xla_cpu_multi_thread_eigen=false --xla_cpu_prefer_vector_width=512 "
    "--xla_cpu_enable_fast_math=true"
)


def jax_formulas(program, given):
    """The results of a model's program, given the value of each name."""
    import jax.numpy as jnp

    values = []
    for operation, value, operands in program.steps:
        if operation in ("name", "number"):
            values.append(given[value] if operation == "name" else value)
        elif operation == "power" and values[operands[1]] in (2.0, 3.0, 4.0):
            values.append(values[operands[0]] ** int(values[operands[1]]))
        else:
            values.append(getattr(jnp, operation)(*(values[place] for place in operands)))
    return [values[place] for place in program.results]


def _jax_rates(case, precision):
    """One gather per neighbour, on one stacked state, is twice as quick as a single gather or a
    tuple of arrays."""
    import jax.numpy as jnp

    names = case.model.equations.__globals__ | {"np": jnp}
    functions = {name: f for name, f in names.items() if isinstance(f, FunctionType)}
    names |= {name: FunctionType(f.__code__, names) for name, f in functions.items()}
    constants = SimpleNamespace(**{name: precision(x) for name, x in case.constants.items()})
    neighbours = jnp.array(case.neighbours().T.astype(np.int32))

    def rates(y):
        others = sum(y[0].at[row].get(mode="promise_in_bounds") for row in neighbours)
        coupling = case.g_coup * (len(neighbours) * y[0] - others)
        return jnp.stack(names["equations"](*y, case.G, coupling, constants))

    return rates


def diffrax_tsit5(case):
    rates = _jax_rates(case, np.float32)
    return diffrax_solve(rates, case.y0, case.times, case.rtol, case.atols, case.signal)


def diffrax_solve(rates, y0, times, rtol, atol, kept):
    """By Tsit5, in float32. A PI controller gains nothing."""
    import diffrax
    import jax
    import jax.numpy as jnp

    @jax.jit
    def solve(y0):
        return diffrax.diffeqsolve(
            diffrax.ODETerm(lambda t, y, _: rates(y)),
            diffrax.Tsit5(),
            t0=0.0,
            t1=float(times[-1]),
            dt0=None,
            y0=y0,
            saveat=diffrax.SaveAt(ts=times, fn=lambda t, y, _: y[kept]),
            stepsize_controller=diffrax.PIDController(rtol, np.float32(atol)),
            adjoint=diffrax.ForwardMode(),
            max_steps=None,
        ).ys

    y0 = jnp.array(y0, jnp.float32)
    compiled = solve.lower(y0).compile()
    return lambda: np.asarray(compiled(y0))


def jax_euler(case, size, step):
    """Euler and Maruyama's scheme, as a jitted scan in float32. Drawing a sample's noise in one go
    is quicker than drawing it at each step."""
    rates = _jax_rates(case, np.float32)
    import jax
    import jax.numpy as jnp

    interval = case.model.sample_interval
    shape = round(interval / step), case.network.cells

    def advance(y, kicks):
        return (y + step * rates(y)).at[0].add(kicks), None

    def sample(y, key):
        y, _ = jax.lax.scan(advance, y, size * step**0.5 * jax.random.normal(key, shape))
        return y, y[case.signal]

    given = (
        jnp.array(case.y0, jnp.float32),
        jax.random.split(jax.random.key(0), round(case.t_max / interval)),
    )
    compiled = jax.jit(lambda y, keys: jax.lax.scan(sample, y, keys)[1]).lower(*given).compile()
    return lambda: np.asarray(compiled(*given))[-len(case.times) :]


_BRIAN_SRK = """
I_Ca = g_Ca * (V - V_Ca) / (1 + exp((V_m - V) / S_m)) / (1 + exp((V_h - V) / S_h)) : 1
I_K = (g_K * n + g_KCa * c / (K_d + c) + g_L * (1 - G)) * (V - V_K) : 1
rate = (exp((V - V_bar) / kappa_1) + exp((V_bar - V) / kappa_2)) / tau : 1
dV/dt = -(I_K + I_Ca + I_coup) / C_m / ms {noise} : 1
dn/dt = (1 / (1 + exp((V_n - V) / S_n)) - n) * rate / ms : 1
dc/dt = -f * (alpha * I_Ca + k_Ca * c) / ms : 1
g_L : 1 (constant)
I_coup : 1
"""


def brian2(case, step, method, size=0):
    """`srk` in Brian2's C++ standalone mode, in float32. The call gives its own time first.

    Whatever the method, Brian2 sums the junctions' current only once a step.
    """
    import brian2 as b

    b.device.reinit()
    b.set_device("cpp_standalone", build_on_run=False)
    b.prefs.core.default_float_dtype, b.defaultclock.dt = np.float32, step * b.ms
    names = case.constants | {"G": case.G, "g_coup": case.g_coup, "size": size}
    g_L = names.pop("g_L")
    equations = _BRIAN_SRK.format(noise="+ size * xi / sqrt(ms)" * bool(size))
    cells = b.NeuronGroup(case.network.cells, equations, method=method, namespace=names)
    cells.set_states({**case.state, "g_L": g_L})
    current = "I_coup_post = g_coup * (V_post - V_pre) : 1 (summed)"
    junctions = b.Synapses(cells, cells, current, namespace=names)
    junctions.connect(i=case.network.edges.ravel(), j=case.network.edges[:, ::-1].ravel())
    samples = b.StateMonitor(cells, "c", True, dt=case.model.sample_interval * b.ms)
    b.Network(cells, junctions, samples).run(case.t_max * b.ms, namespace={})
    folder = tempfile.TemporaryDirectory()
    b.device.build(folder.name, run=False)

    def run():
        b.device.run(folder.name, with_output=False)
        return b.device._last_run_time, samples.c.T

    return run


_MYOKIT_SRK = """
[[model]]
cell.V = 0
cell.n = 0
cell.c = 0

[cell]
t = 0 bind time
I_coup = 0 bind diffusion_current
I_Ca = g_Ca * (V - V_Ca) / (1 + exp((V_m - V) / S_m)) / (1 + exp((V_h - V) / S_h))
I_K = (g_K * n + g_KCa * c / (K_d + c) + g_L * (1 - G)) * (V - V_K)
rate = (exp((V - V_bar) / kappa_1) + exp((V_bar - V) / kappa_2)) / tau
dot(V) = -(I_K + I_Ca + I_coup) / C_m label membrane_potential
dot(n) = (1 / (1 + exp((V_n - V) / S_n)) - n) * rate
dot(c) = -f * (alpha * I_Ca + k_Ca * c)
"""


def myokit_opencl(case, step):
    """`srk` by Euler's method, Myokit's only one there, in float32. It needs an OpenCL driver and
    its headers, such as PoCL's. Each run compiles, so a run of one step gives the time to take off.
    """
    import myokit

    os.environ["POCL_MAX_PTHREAD_COUNT"] = "1"
    names = case.constants | {"G": case.G}
    values = "".join(f"{name} = {np.mean(x)}\n" for name, x in names.items())
    model, cells = myokit.parse_model(_MYOKIT_SRK + values), case.network.cells
    solver = myokit.SimulationOpenCL(model, ncells=cells, native_maths=True)
    solver.set_connections([(i, j, case.g_coup) for i, j in case.network.edges.tolist()])
    solver.set_field("cell.g_L", names["g_L"])
    solver.set_default_state(case.y0.T.ravel().tolist())
    solver.set_step_size(step)

    def timed(duration):
        solver.reset()
        began = time.process_time()
        log = solver.run(duration, ["cell.c"], case.model.sample_interval)
        return time.process_time() - began, np.array([log["cell.c", i] for i in range(cells)]).T

    def run():
        seconds, signal = timed(case.t_max)
        return seconds - timed(step)[0], signal

    timed(step)
    return run


def scipy_rk45(case):
    return _scipy(case, method="RK45")


def scipy_bdf(case):
    """With a sparse Jacobian, like the paper's ode15s."""
    cells, constants = case.network.cells, case.constants
    coupling = case.laplacian() * (-case.g_coup / constants["C_m"])

    def jacobian(_, y):
        columns = []
        for nudge in np.eye(3)[:, :, None] * 1e-30j:  # complex steps give exact slopes
            state = dict(zip(SRK.variables, y.reshape(3, cells) + nudge, strict=True))
            columns.append(np.imag(SRK.derivatives(state, G=case.G, constants=constants)) * 1e30)
        blocks = [[sparse.diags_array(column[i]) for column in columns] for i in range(3)]
        blocks[0][0] = blocks[0][0] + coupling
        return sparse.block_array(blocks, format="csc")

    return _scipy(case, method="BDF", jac=jacobian)


def _scipy(case, **options):
    cells, constants = case.network.cells, case.constants
    coupling = case.g_coup * case.laplacian()

    @np.errstate(all="ignore")  # steps that will be rejected can overflow
    def rates(_, y):
        state = dict(zip(SRK.variables, y.reshape(3, cells), strict=True))
        I_coup = coupling @ state["V"]
        return np.concatenate(
            SRK.derivatives(state, G=case.G, constants=constants, coupling=I_coup)
        )

    settings = {"t_eval": case.times, "rtol": case.rtol, "atol": case.atol} | options
    return lambda: solve_ivp(rates, (0, case.t_max), case.y0.ravel(), **settings).y[-cells:].T


Constants = namedtuple("Constants", SRK.constants)
_equations = numba.njit(SRK.equations, fastmath=True, error_model="numpy", inline="always")
# Every constant but g_L is compiled in.
_DEFAULTS, _AT = tuple(cell_constants(SRK, [1], {}).values()), Constants._fields.index("g_L")
_BEFORE, _AFTER = _DEFAULTS[:_AT], _DEFAULTS[_AT + 1 :]


@numba.njit(fastmath=True, error_model="numpy")
def _numba_rates(y, dy, neighbours, g_L, G, g_coup):
    cells = len(g_L)
    for i in range(cells):
        total = 0.0
        for j in neighbours[i]:
            total += y[i] - y[j]
        p = Constants(*(_BEFORE + (g_L[i],) + _AFTER))  # noqa: RUF005
        rates = _equations(y[i], y[cells + i], y[2 * cells + i], G, g_coup * total, p)
        dy[i], dy[cells + i], dy[2 * cells + i] = rates


def cvode_gmres(case):
    """With compiled equations: by numba for srk, and for larger models by XLA, which vectorises
    them. A Krylov space of 40 is the quickest when stiff, and costs nothing when not. A diagonal
    preconditioner only slows it."""
    rates = _jax_rates(case, np.float64) if case.model is not SRK else None
    data = (case.neighbours(), case.constants.get("g_L"), float(case.G), float(case.g_coup))
    options = {"linsolver": "gmres", "krylov_dim": 40}
    if not rates:
        options["compiled"] = lambda t, y, dy: _numba_rates(y, dy, *data)
    atol = np.repeat(case.atols, case.network.cells)
    solve = cvode(rates, case.y0, np.array([0, *case.times]), case.rtol, atol, **options)
    return lambda: solve()[1:].reshape(-1, *case.y0.shape)[:, case.signal]


def cvode(rates, y0, times, rtol, atol, compiled=None, **options):
    """`rates` is a function for JAX, unless one is `compiled` already."""
    from sksundae.cvode import CVODE

    if not compiled:
        import jax

        with jax.enable_x64():
            by_xla = jax.jit(rates).lower(y0).compile()

        def compiled(t, y, dy):
            with jax.enable_x64():
                dy[:] = np.asarray(by_xla(y.reshape(y0.shape))).ravel()

    solver = CVODE(compiled, rtol=rtol, atol=atol, max_num_steps=10**7, **options)
    solver.solve(np.array([0, 1e-3]), y0.ravel())
    return lambda: solver.solve(times, y0.ravel()).y
