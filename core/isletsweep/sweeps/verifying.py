"""Run some of a sweep's points again, more exactly, and tell the solver's bias from chaos."""

from collections.abc import Mapping
from numbers import Integral
from typing import Any

import numpy as np
import pandas as pd

from isletsweep.arrays import Floats
from isletsweep.errors import ConflictError, InputError
from isletsweep.models.model import OURS
from isletsweep.results.columns import judge_of, measured, numbers
from isletsweep.results.table import Table
from isletsweep.sweeps.spec.points import section_of
from isletsweep.sweeps.trials import TRIAL, TRIALS

HOLDS = 0.02
"""Of a metric's value, or outright for a share, R or the irregularity."""
SCATTER = 1.5
"""A few nudges span less than chaos does, so their span counts this many times."""
SLOWER = 20
"""How many times the time limit a tight run gets."""
MOST_POINTS = 1000


def spread_rows(table: Table, count: int) -> pd.DataFrame:
    """Finished rows that differ the most, in their regimes, their rhythms and their places."""
    if isinstance(count, bool) or not (isinstance(count, Integral) and 1 <= count <= MOST_POINTS):
        raise InputError(f"expected a whole number from 1 to {MOST_POINTS:,}.", "points")
    rows = table.frame[table.frame["status"] == "done"].drop_duplicates("simulation")
    if rows.empty:
        raise ConflictError("no point of this sweep has a result yet, so none can be verified.")
    varied = [name for name in (*table.axes, *table.sampled) if name not in ("ic", "realisation")]
    columns = [rows[name].factorize(sort=rows[name].dtype != object)[0] for name in varied]
    columns += [rows[name].fillna(0).rank().to_numpy() for name in ("P", "period") if name in rows]
    places = np.column_stack([each / max(each.max(), 1) for each in columns])
    places = np.column_stack([places, pd.get_dummies(rows["regime"]).to_numpy(float)])
    # A bias shows best in a rhythm that is slow and regular.
    period, scatter = (numbers(table.holding(rows), name) for name in ("period", "irregularity"))
    picked = [int(np.argmax(np.nan_to_num(period / (HOLDS + np.nan_to_num(scatter)))))]
    distance = np.full(len(rows), np.inf)
    while len(picked) < min(count, len(rows)):
        distance = np.minimum(distance, np.linalg.norm(places - places[picked[-1]], axis=1))
        distance[picked] = -1
        picked.append(int(np.argmax(distance)))
    return rows.iloc[sorted(picked)]


def verification(
    sweep_id: str, spec: Mapping[str, Any], table: Table, rows: pd.DataFrame
) -> dict[str, Any]:
    """The spec that runs these rows of a sweep again, once for each of the TRIALS."""
    if spec.get("verifies"):
        raise InputError(f"this sweep is itself a check. Verify {spec['verifies']} instead.")
    made = {key: dict(each) if isinstance(each, dict) else each for key, each in spec.items()}
    for key in ("samples", "points", "refine"):
        made.pop(key, None)
    names = [
        name for name in (*table.axes, *table.sampled) if name not in ("sample", *_windows(table))
    ]
    # What is fixed stays where it is, as a protocol may need it to. One column is needed, though.
    names = [
        name for name in names if name in table.sampled or name == "ic" or _varies(table, name)
    ]
    for name in names:
        if section := section_of(name, made):
            made[section].pop(name, None)
    return made | {
        "name": f"verify {sweep_id}",
        "verifies": sweep_id,
        "time_limit": min(SLOWER * spec["time_limit"], 1e15),
        "points": rows[names].astype(object).to_dict("records"),
    }


def _windows(table: Table) -> list[str]:
    """The axis of windows, if there is one. A model's constant may have that name too."""
    names = {"window", OURS + "window"} & table.axes.keys()
    return [name for name in names if isinstance(table.axes[name][0], str)]


def _varies(table: Table, name: str) -> bool:
    return len(table.axes[name]) > 1 or name == table.refined


def verdicts(table: Table) -> pd.DataFrame:
    """For a verification's table: a row for each point and metric."""
    runs = ["sample", *_windows(table)]
    table = table.holding(table.frame.sort_values([*runs, TRIAL]))
    places = [*table.frame[runs][:: len(TRIALS)].itertuples(index=False)]
    judge, is_tight = judge_of(table), np.array([tight for tight, _ in TRIALS])

    def by_trial(values: Any) -> Any:
        return np.reshape(np.asarray(values), (-1, len(TRIALS)))

    simulations, done = (
        by_trial(table.frame["simulation"]),
        by_trial(table.frame["status"] == "done"),
    )
    found = []
    for name, (metric, population) in measured(table).items():
        # Each type answers for itself, and the columns with no number only repeat one of them.
        is_repeated = bool(population) != bool(table.types) and metric.per_population
        if is_repeated or metric.name == "t_end" or (population or 0) > len(table.types):
            continue
        own = judge.of_type(population)
        resting = ~by_trial(own.values("active_share") > 0)[:, :2].any(axis=1)
        rhythmless = ~by_trial(own.oscillating(None))[:, :2].any(axis=1)
        is_share = metric.greatest or metric.name == "irregularity"
        is_noise = (resting & metric.name.startswith("amplitude")) | (
            rhythmless & (metric.needs_rhythm or metric.request in ("hubs", "waves"))
        )
        for at, values in enumerate(by_trial(numbers(table, name))):
            margin = HOLDS * (1 if is_share else abs(values[0]))
            near = values - np.nan_to_num(np.round(values - values[0])) * (metric.name == "phase")
            verdict = _verdict(near[~is_tight & done[at]], near[is_tight], margin)
            verdict = "holds" if is_noise[at] and done[at, 1] else verdict
            found.append((simulations[at, 0], name, *values[:2], verdict, *places[at]))
    columns = ["simulation", "metric", "value", "tight", "verdict", *runs]
    return pd.DataFrame(found, columns=columns).sort_values("sample", kind="stable")


def _verdict(usual: Floats, tight: Floats, margin: float) -> str:
    """The first of each is the run without a nudge. NaN is a metric with no value."""
    if not len(usual):
        return "moves"
    if np.isnan(usual[0]) or np.isnan(tight[0]):
        if np.isnan(usual[0]) and np.isnan(tight[0]):
            return "holds"
        wavers = any(len(set(np.isnan(each))) > 1 for each in (usual, tight))
        return "chaotic" if wavers else "moves"
    if abs(tight[0] - usual[0]) < margin or tight[0] == usual[0]:
        return "holds"
    # Both tight runs must lie beyond the scatter of the others, on one side.
    centre, span = np.nanmean(usual), np.nanmax(usual) - np.nanmin(usual)
    shifts = (tight - centre) * np.sign(tight[0] - centre)
    return "moves" if np.nanmin(shifts) > SCATTER * span else "chaotic"


def in_brief(found: pd.DataFrame) -> str:
    """What the verdicts mean for the sweep."""
    points = found["simulation"].nunique()

    def naming(verdict: str) -> str:
        rows = found[found["verdict"] == verdict].groupby("metric", sort=False)
        return ", ".join(f"{name} at {each['simulation'].nunique()}" for name, each in rows)

    sentences = [f"{points} point{'s were' if points > 1 else ' was'} run again, more exactly."]
    if moved := naming("moves"):
        sentences.append(
            f'The solver\'s tolerance moves {moved}. Set simulation.precision = "float64" and a '
            "lower simulation.rtol or, with noise, a shorter simulation.step. Or report that shift."
        )
    if chaotic := naming("chaotic"):
        sentences.append(f"Chaos or noise scatters {chaotic}. Repeats show by how much.")
    return " ".join(sentences if moved or chaotic else [*sentences, "Every metric holds."])
