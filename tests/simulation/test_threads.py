"""Threads share one islet, and change no bit."""

import threading

import numpy as np
import pytest

from isletsweep import InputError, simulate
from isletsweep.networks import hcp
from isletsweep.simulation.solver import run as runs
from isletsweep.simulation.solver import team
from tests.simulation.problems import layout_of, start
from tests.simulation.test_types import EVERY_KIND, RUN, TYPES

ISLET = hcp()
SRK = {"G": 0.5, "t_max": 400, "transient": 0, "initial_state": start(ISLET), "watch": [0, 300]}
MIXED = RUN | {"model": TYPES, "g_coup": 0.2, "constants": EVERY_KIND, "t_max": 3}


@pytest.fixture
def teams(monkeypatch):
    """Gives the size of each slice's team. Spans are small, and threads never stand down."""
    sizes, together = [], runs.together
    monkeypatch.setattr(team, "SPAN_WORK", 1)
    monkeypatch.setattr(runs, "SLICE", 100_000)
    monkeypatch.setattr(team, "SLACK", np.inf)
    monkeypatch.setattr(
        runs, "together", lambda calls, *rest: sizes.append(len(calls)) or together(calls, *rest)
    )
    return sizes


@pytest.mark.parametrize(
    "options",
    [
        SRK | {"g_coup": 1},
        SRK | {"g_coup": 1000, "method": "stiff", "t_max": 60},
        SRK | {"g_coup": 1, "noise": {"V": 0.1}, "t_max": 100},
        MIXED | {"method": "explicit"},
        MIXED | {"method": "stiff", "t_max": 1},
    ],
    ids=["explicit", "stiff", "noise", "types", "stiff types"],
)
def test_the_bits_do_not_depend_on_the_threads(options, teams):
    layout = 1 + np.arange(ISLET.cells) % 3 if "model" in options else layout_of(ISLET)
    one, three = (simulate(ISLET, layout, threads=count, **options) for count in (1, 3))
    assert max(teams) == 3
    for name in "signal", "voltage", "spikes", "watched", "readouts", "final_state", "evaluations":
        np.testing.assert_equal(getattr(three, name), getattr(one, name))


def test_threads_that_prove_slower_than_one_stand_down():
    pacer = team.Pacer()
    assert pacer.plan(4)[0] == 1
    pacer.learn(1, 1.0, 100)
    pacer.learn(4, 0.3, 100)
    assert pacer.plan(4) == (4, 4 * team.FIRST_SHARE)
    pacer.learn(4, 30.0, 100)
    assert pacer.plan(4) == (1, 1)


def test_an_interrupt_before_all_threads_have_started_leaves_none_waiting(teams, monkeypatch):
    def interrupt():
        raise KeyboardInterrupt

    def together(calls, arrivals):
        return team.together([interrupt, *calls[1:]] if calls[1:] else calls, arrivals)

    monkeypatch.setattr(runs, "together", together)
    before = threading.active_count()
    with pytest.raises(KeyboardInterrupt):
        simulate(ISLET, layout_of(ISLET), threads=2, g_coup=1, **SRK)
    assert threading.active_count() == before


@pytest.mark.parametrize("threads", [0, 1.5, "2"])
def test_a_wrong_number_of_threads_is_refused(threads):
    with pytest.raises(InputError, match="threads: must be a whole number"):
        simulate(ISLET, layout_of(ISLET), threads=threads, g_coup=1, **SRK)
