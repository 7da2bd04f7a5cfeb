"""A model's digest, its rates, and the names of its constants."""

from dataclasses import replace

import numpy as np
import pytest

from isletsweep.errors import InputError
from isletsweep.models import MODELS, Constant, cell_constants, split_name

FHN = MODELS["fhn"]


def with_cubic(factor, helper=np.tanh):
    def equations(v, w, G, I_coup, p):
        return v - factor * v**3 - w + p.I * G - I_coup, helper(v) - np.clip(p.b, 0, a_max=1) * w

    return replace(FHN, equations=equations)


def started_at(w):
    return lambda cells, rng: FHN.initial_state(cells, rng) | {"w": np.full(cells, w)}


def test_a_constant_whose_default_is_infinite_is_one_number():
    model = replace(FHN, constants={**FHN.constants, "a": Constant(np.inf, "", "real")})
    assert cell_constants(model, [1, 2], {})["a"] == np.inf


def test_whatever_can_change_a_result_changes_the_digest():
    models = [
        FHN,
        with_cubic(0.3),
        with_cubic(0.3000000001),
        with_cubic(0.3, np.exp),
        replace(FHN, constants={**FHN.constants, "I": Constant((2.0, 1.1), "", "real")}),
        replace(FHN, initial_state=started_at(1.0)),
        replace(FHN, initial_state=started_at(1.0000000001)),
        replace(FHN, signal="w"),
        replace(FHN, signal="u", derived={"u": lambda v, w, *_: v + w}),
        replace(FHN, signal="u", derived={"u": lambda v, w, *_: v - w}),
        replace(FHN, max_step=1.0),
        replace(FHN, silent_voltage=-2.0),
        replace(FHN, scales={"w": 0.1}),
        replace(FHN, protocol={"a": [(1, "swept"), (1, 0)]}),
    ]
    assert len({model.digest for model in models}) == len(models)


def test_the_digest_ignores_names_units_and_which_object_holds_the_equations():
    assert with_cubic(0.3).digest == with_cubic(0.3).digest
    assert replace(FHN, name="other", units={}, max_step=2).digest == FHN.digest


def test_rates_are_a_lone_cell_s_at_the_defaults():
    assert FHN.rates({"v": 3, "w": 1}) == pytest.approx({"v": -7, "w": 0.08 * 2.9})
    timed = replace(FHN, equations=lambda v, w, G, I_coup, p: (p.t, p.I))
    assert timed.rates({"v": 0, "w": 0}, t=5) == {"v": 5, "w": 2}
    with pytest.raises(InputError, match="has no value for w"):
        FHN.rates({"v": 3})


FILE = replace(
    FHN,
    any_case=True,
    variables=("v", "p4"),
    constants=dict.fromkeys(["p", "p1", "p13", "gK"], Constant(1.0, "", "real")),
)


@pytest.mark.parametrize(
    ("key", "parts"),
    [
        ("P1", ("p1", None)),
        ("p13", ("p13", None)),
        ("p12", ("p1", 2)),
        ("p2", ("p", 2)),
        ("p-pop1", ("p", 1)),
        ("GK-pop2", ("gK", 2)),
        ("p4", None),
        ("q-pop1", None),
    ],
)
def test_an_exact_name_wins_over_a_population_s_number(key, parts):
    assert split_name(FILE, key) == parts


def test_two_spellings_of_one_constant_are_refused():
    assert split_name(FHN, "EPSILON") is None
    with pytest.raises(InputError, match="same constant as gk2"):
        cell_constants(FILE, [1, 2], {"gk2": 1, "gK-pop2": 2})
