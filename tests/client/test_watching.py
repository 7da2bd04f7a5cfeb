"""The line of progress."""

from datetime import UTC, datetime

import pytest

from isletsweep.client.watching import describe
from isletsweep.sweeps.status import Counts, Status


@pytest.mark.parametrize(
    ("reason", "running", "words"),
    [
        (None, 0, "starting the solver"),
        ("No worker is running.", 0, "waiting"),
        (None, 2, "2 running"),
    ],
)
def test_a_new_sweep_is_said_to_wait_only_if_there_is_a_reason(reason, running, words):
    status = Status(
        id="a",
        name="",
        state="queued",
        counts=Counts(
            total=20, done=0, failed=0, running=running, queued=2 - running, pending=18, reused=0
        ),
        priority=0,
        created_at=datetime.now(UTC),
        finished_at=None,
        core_seconds=0,
        seconds_remaining=None,
        error=None,
        waiting=reason,
    )
    assert describe(status) == f"0 of 20 points, {words}"
