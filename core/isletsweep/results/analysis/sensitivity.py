"""Rank a sweep's parameters by how steadily a metric follows each."""

import warnings
from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from isletsweep.errors import InputError
from isletsweep.metrics.regimes import is_regime
from isletsweep.metrics.registry import declared
from isletsweep.results.analysis.placing import matching
from isletsweep.results.analysis.reductions import FEWEST
from isletsweep.results.columns import check_metric, column, judge_of
from isletsweep.results.exports.frames import Rows, as_table
from isletsweep.results.plane import REPLICATES, ascending, choose_plane
from isletsweep.results.table import Value

if TYPE_CHECKING:
    import pandas as pd


def sensitivity(
    table: Rows, metric: str = "P", *, where: Mapping[str, Value] | None = None
) -> "pd.DataFrame":
    """Spearman's correlation of `metric` with each parameter that varies, the strongest first.

    `low` and `high` are its 95% interval, and `n` counts the points that have a value. Repeats of
    a point count once, by their median. An effect that rises and then falls can show as none.
    """
    import pandas as pd
    from scipy import stats

    check_metric(table := as_table(table), metric)
    if is_regime(metric):
        raise InputError("regimes have no order. Choose a number, such as active_share.", "metric")
    plane, values = choose_plane(table, None, None, where), column(table, metric)
    if (found := declared(metric)) and found.metric.needs_rhythm:
        values = np.where(judge_of(table).oscillating(found.population), values, np.nan)
    kept = matching(table, plane.where) & ~np.isnan(values)
    names = [name for name in (*table.axes, *table.sampled) if name not in REPLICATES]
    levels = {name: ascending(table.frame[name][kept].tolist()) for name in names}
    levels = {name: each for name, each in levels.items() if len(each) > 1}
    words = {name: each for name, each in levels.items() if isinstance(each[0], str)}
    replace(plane, open_axes={k: x for k, x in words.items() if k in table.axes}).require_closed()
    ranks = {
        name: table.frame[name][kept].map({value: at for at, value in enumerate(each)})
        for name, each in levels.items()
        if name not in words
    }
    result = pd.Series(values, table.frame.index)[kept]
    result = result.groupby([*ranks.values()]).median() if ranks else result[:0]
    if len(result) < FEWEST or result.nunique() < 2:
        cause = f"needs {FEWEST} or more points that differ in {metric}, and in a parameter."
        raise InputError(f"{cause} Sample more.", "table")

    def row(name: str) -> tuple[float, ...]:
        with warnings.catch_warnings(action="ignore", category=stats.ConstantInputWarning):
            test = stats.pearsonr(
                *map(stats.rankdata, (result.index.get_level_values(name), result))
            )
        return test.statistic, *test.confidence_interval(0.95), test.pvalue, len(result)

    columns = ["spearman", "low", "high", "p", "n"]
    frame = pd.DataFrame([*map(row, ranks)], pd.Index([*ranks], name="parameter"), columns)
    return frame.sort_values("spearman", key=abs, ascending=False, kind="stable")
