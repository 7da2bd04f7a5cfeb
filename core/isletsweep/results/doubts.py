"""Say how many of a sweep's points are flagged, and what to change."""

from isletsweep.results.table import Table, flags_of

_CAUSES = {
    "few_cycles": "too few cycles to tell a rhythm",
    "unsettled": "a period or a variable that still drifts",
    "stimulus_in_window": "a stimulus that changes within the window",
    "long_step": "a step of the noise that is long enough to bias it",
    "strong_noise": "noise that alone moves a cell as far as a small spike or a peak does",
}


def doubts(table: Table) -> list[str]:
    """A sentence for each kind of flag that some row has."""
    flags, done = flags_of(table), int(table.frame["status"].eq("done").sum())
    longer = 'Set simulation.t_max = "auto", or a longer one.'
    remedies = {
        "stimulus_in_window": "Their regimes and R_after are of the time after it, if enough is "
        "left. To leave it out of every metric, raise simulation.transient.",
        "long_step": "Remove simulation.step, or shorten it.",
        "strong_noise": "Only what stands out from it was counted. Look at a trace.",
    }
    if "t_end" in table.frame and "t_end" not in table.axes:
        longer = "Raise simulation.t_limit."
    return [
        f"{count:,} of {done:,} points {'is' if count == 1 else 'are'} flagged {word}, for "
        f"{cause}. {remedies.get(word, longer)}"
        for word, cause in _CAUSES.items()
        if (count := int(flags.str.contains(word).sum()))
    ]
