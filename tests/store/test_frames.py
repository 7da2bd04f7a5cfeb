"""A table holds what the rows hold, and a kept one is never out of date."""

from dataclasses import replace

import pandas as pd
import pytest

from isletsweep.store import frames, rows, sweeps
from isletsweep.sweeps.tasks.outcome import Failure
from tests.store.desk import at_once, points, result

LONG = {"simulation": {"t_max": 360_000}}
SWEEPS = {
    "words among the axes": {"parameters": {"swaps": [0, "converged"], "direction": "backward"}},
    "silenced or not": {"silence": {"share": [0, 0.5, 1]}},
    "hypercube": {
        "samples": 5,
        "parameters": {"g_K": {"low": 1.5, "high": 9.5}, "direction": {"choice": ["backward"]}},
    },
}


def outcome(claim):
    made = result(claim.inputs["G"] * 10 / 0.7)
    share = (claim.inputs["silence"] or {}).get("share")
    free = {"R_free": 0.95, "P_free1": 9.0} if share == 0.5 else {"R_free": None, "P_free1": None}
    return replace(made, metrics=made.metrics | free) if share else made


def plain(frame):
    return frame.astype(object).where(frame.notna(), None)


@pytest.mark.parametrize("kind", SWEEPS)
def test_a_table_equals_the_rows_at_every_stage(desk, kind, monkeypatch):
    monkeypatch.setattr(frames, "CHUNK", 3)
    sweep = desk.submit(**SWEEPS[kind], **LONG)
    shape = sweeps.plan_of(desk.database, sweep).columns.shape()
    for step in (
        lambda: None,
        lambda: desk.commit(desk.take(sweep, 1), outcome),
        lambda: desk.commit(desk.take(sweep, 1), Failure("diverged: no.")),
        lambda: sweeps.resume(desk.database, sweep),
        lambda: desk.finish(sweep, outcome),
    ):
        step()
        found, expected = frames.table(desk.database, sweep), shape.filled([desk.rows(sweep)])
        pd.testing.assert_frame_equal(plain(found.frame), plain(expected.frame), check_exact=True)
    numbers = expected.frame.select_dtypes("number").dtypes
    assert found.frame.dtypes[numbers.index].equals(numbers)


def test_requests_at_once_share_one_table_within_the_limit_on_memory(desk, monkeypatch):
    monkeypatch.setattr(rows, "PAGE", 2)
    sweep = desk.finish(desk.submit(points(4), parameters={"g_coup": [1, 2]}))
    first, *others = at_once(*[lambda: frames.table(desk.database, sweep, {"g_coup": "2"})] * 4)
    assert all(each is first for each in others)
    assert first.frame["g_coup"].tolist() == [2] * 4
    monkeypatch.setattr(frames, "KEPT_BYTES", first.frame.memory_usage().sum())
    frames.table(desk.database, sweep, {"g_coup": 1})
    assert frames.table(desk.database, sweep, {"g_coup": 2}) is not first


def test_where_no_cell_is_silenced_every_cell_is_free(desk):
    (row,) = desk.rows(desk.finish(desk.submit([0.4], silence={"share": 0})))
    assert (row["P_free1"], row["R_free"], row["P_free2"]) == (0.4, 0.5, None)
    assert (row["silenced"], row["silenced1"], row["silenced2"]) == (0, 0, None)
