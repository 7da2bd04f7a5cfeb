"""A spec that is legal but probably wrong says so."""

import re
from dataclasses import replace

import numpy as np
import pytest

from isletsweep.models import MODELS
from isletsweep.networks import hcp
from isletsweep.sweeps.examples import all_examples
from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.spec import load_spec, validate_spec
from isletsweep.sweeps.tasks.cells import junctions
from tests.store.desk import Desk

LINE = {"kind": "coordinates", "file": {"text": "x y z\n0 0 0\n9 0 0\n18 0 0\n50 0 0\n"}}


def facts(**sections):
    spec = {"network": {"radius": 1.5}, "parameters": {"G": 0.6, "g_coup": 10}} | sections
    return survey(validate_spec(spec))[0].facts


@pytest.mark.parametrize(
    ("sections", "phrases"),
    [
        ({"simulation": {"t_max": 360}}, ["lasts 270 ms", "Times are in ms", "to 360000"]),
        ({"simulation": {"transient": 350_000}}, ["lasts 10,000 ms", "unresolved"]),
        ({"model": "fhn", "simulation": {"t_max": 20}}, ["lasts 15,", "its own unit"]),
        ({"simulation": {"sample_interval": 10_000}}, ["every 10,000 ms", "1,500 ms or less"]),
        ({"network": LINE | {"contact_distance": 0.01}}, ["no junctions", "contact_distance"]),
        (
            {"network": LINE | {"contact_distance": [10, 40]}},
            ["At contact_distance = 10,", "1 isolated cells of 4"],
        ),
        (
            {"network": {"kind": "edges", "file": {"text": "0 1"}, "index_base": 0, "cells": 9}},
            ["7 isolated cells of 9"],
        ),
    ],
)
def test_the_warning_names_the_cause_and_the_key(sections, phrases):
    (warning,) = facts(**sections).warnings
    assert [phrase for phrase in phrases if phrase not in warning] == []


def lossy(loss):
    return {"network": {"radius": 4}, "parameters": {"G": 0.6, "g_coup": 10, "junction_loss": loss}}


@pytest.mark.parametrize(
    "sections", [lossy([0, 0.9, 0.5]), lossy({"low": 0, "high": 0.9}) | {"samples": 4}]
)
def test_a_loss_that_isolates_many_cells_says_how_many(sections):
    (warning,) = facts(**sections).warnings
    said = re.match(r"At junction_loss = 0.9, about (\d+)% of the cells", warning)[1]
    draws = ({"spreads": {}, "junction_loss": 0.9, "seed": 0, "realisation": k} for k in range(20))
    isolated = np.mean([junctions(each, hcp(4)).degrees == 0 for each in draws])
    assert int(said) == pytest.approx(100 * isolated, abs=2)


def test_a_loss_that_isolates_few_cells_raises_no_warning():
    assert facts(**lossy([0, 0.7])).warnings == []


def test_a_model_that_states_no_rhythm_is_always_resolved(monkeypatch):
    assert not facts(simulation={"t_max": 360}).resolved
    monkeypatch.setitem(MODELS, "srk", replace(MODELS["srk"], rhythm=None))
    found = facts(simulation={"t_max": 360})
    assert (found.resolved, found.warnings) == (True, [])


@pytest.mark.parametrize("name", [name for name, each in all_examples().items() if each.is_sweep])
def test_no_example_raises_a_warning(name):
    spec = load_spec(all_examples()[name].path)
    of_iom = [*MODELS["iom"].warnings] * (spec.model == "iom")  # its period is sensitive
    assert survey(spec)[0].facts.warnings == of_iom


def test_a_stored_sweep_carries_its_warning_and_its_label(database):
    desk = Desk(database)
    sweep = desk.finish(desk.submit(simulation={"t_max": 20_000}))
    assert "lasts 15,000 ms" in desk.status(sweep).warnings[0]
    assert desk.column(sweep, "regime") == ["unresolved"] * 2
