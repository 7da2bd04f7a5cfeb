"""The command's exit codes."""

from enum import IntEnum

from isletsweep.sweeps.status import Status


class Exit(IntEnum):
    SUCCESS = 0
    ERROR = 1
    BAD_INPUT = 2
    FAILED_POINTS = 3
    CANCELLED = 4
    MOVES = 5
    INTERRUPTED = 130


def exit_for(status: Status) -> Exit:
    """A sweep that is still running, with no failure so far, is a success."""
    if status.state == "cancelled":
        return Exit.CANCELLED
    if status.counts.failed:
        return Exit.FAILED_POINTS
    return Exit.ERROR if status.error else Exit.SUCCESS
