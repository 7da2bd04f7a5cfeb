"""Where a command finds its sweep, and how it saves one."""

from pathlib import Path
from typing import TYPE_CHECKING, TypeGuard

from isletsweep.errors import NotFoundError
from isletsweep.results.exports.formats import check_writable, format_of
from isletsweep.sweeps.status import is_verification
from isletsweep_cli.printing import say

if TYPE_CHECKING:
    from isletsweep.client import Client, Sweep
    from isletsweep.client.local import Local


def connect(url: str | None) -> "Client | Local":
    if url:
        from isletsweep.client import Client

        return Client(url)

    from isletsweep.client.local import Local
    from isletsweep.pool.solving import solving
    from isletsweep.runtime.settings import load_settings

    return Local(load_settings(), solving=solving)


def is_file(named: str | None) -> TypeGuard[str]:
    """Whether this names an export. A sweep's id has no dot."""
    return bool(named and Path(named).suffix)


def find_sweep(source: "Client | Local", sweep_id: str | None) -> "Sweep":
    if sweep_id is None:
        sweep_id = next((each.id for each in source.sweeps() if not is_verification(each)), None)
    if sweep_id is None:
        raise NotFoundError("there is no sweep yet. Start one with `isletsweep run` or `submit`.")
    return source.sweep(sweep_id)


def check_out(out: Path | None) -> None:
    if out:
        format_of(out)
        check_writable(out)


def save(sweep: "Sweep", out: Path) -> None:
    sweep.export(out)
    say(f"Wrote {out}")
