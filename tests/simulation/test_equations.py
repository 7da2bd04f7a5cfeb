import numpy as np
import pytest

from isletsweep.compiler.numeric import work_out
from isletsweep.models import MODELS, cell_constants
from isletsweep.models.model import tree_of
from isletsweep.simulation.protocols import key_of
from isletsweep.simulation.solver.elimination import plan
from isletsweep.simulation.solver.equations import LAPLACIAN, equations_of, level


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
@pytest.mark.parametrize("seed", range(3))
def test_traced_rates_equal_numpy_and_their_jacobian_equals_complex_steps(model, seed):
    rng = np.random.default_rng(seed)
    defaults = cell_constants(model, [1], {})
    constants = {name: value * rng.uniform(1.0, 1.2) for name, value in defaults.items()}
    state = [(x[0] or 0.1) * rng.uniform(0.95, 1) for x in model.initial_state(1, rng).values()]
    point = np.array([*state, rng.normal()])

    def rates(y):
        now = dict(zip(model.variables, y[:-1], strict=True))
        return np.array(model.derivatives(now, G=0.4, constants=constants, coupling=3 * y[-1]))

    equations = equations_of(tree_of(model), frozenset())
    known = {level(key_of(name)): value for name, value in constants.items()}
    known |= {level("G"): 0.4, level("g_coup"): 3.0}
    known |= zip([*equations.variables, LAPLACIAN], point, strict=True)
    np.testing.assert_allclose(work_out(equations.rates, known), rates(point), rtol=1e-9)
    slopes = [work_out(row[:-1], known) for row in equations.jacobian]
    steps = [rates(point + nudge).imag * 1e30 for nudge in 1e-30j * np.eye(len(point))]
    np.testing.assert_allclose(slopes, np.transpose(steps), rtol=1e-8, atol=1e-18)


def test_a_variable_that_all_others_touch_is_eliminated_last():
    needs = [{i, 49} for i in range(49)] + [set(range(50))]
    elimination = plan(needs)
    assert elimination.pivots[-1].variable == 49
    assert len(elimination.entries) == sum(map(len, needs))
