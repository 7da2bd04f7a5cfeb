"""The commands that work alike on a server and on the local database."""

import shutil
import sys
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING

from isletsweep.client.watching import describe, warn, watch
from isletsweep.errors import InputError
from isletsweep.sweeps.status import ADMIN, Status
from isletsweep_cli.exits import Exit, exit_for
from isletsweep_cli.printing import (
    counted,
    headline,
    print_json,
    print_preview,
    print_rows,
    print_status,
    say,
)
from isletsweep_cli.sources import check_out, connect, find_sweep, is_file, save

if TYPE_CHECKING:
    from isletsweep.client import Sweep


def submit(
    url: str, spec: Path, wait: bool, out: Path | None, dry_run: bool, as_json: bool
) -> Exit:
    from isletsweep.client import Client
    from isletsweep.results.doubts import doubts

    check_out(out)
    client = Client(url)
    if dry_run:
        print_preview(client.dry_run(spec), as_json)
        return Exit.SUCCESS
    sweep = client.submit(spec)
    if not as_json:
        print(sweep.id, flush=True)
    elif wait or out:
        say(f"Submitted {sweep.id}")
    state = sweep.wait() if wait or out else sweep.status()
    if wait or out:
        warn(doubts(sweep.table()))
    if out:
        save(sweep, out)
    print_json(state) if as_json else say(headline(state))
    return exit_for(state)


def status(url: str | None, sweep_id: str | None, wait: bool, as_json: bool) -> Exit:
    source = connect(url)
    if sweep_id or wait:
        state = _look(find_sweep(source, sweep_id), wait)
        print_status(state, as_json)
        return exit_for(state)
    listed = source.sweeps()
    if as_json:
        print_json(listed)
    elif listed:
        is_shared = any(each.owner != ADMIN for each in listed)
        print_rows([_listed(x) | ({"owner": x.owner} if is_shared else {}) for x in listed])
    else:
        say("There is no sweep yet.")
    return Exit.SUCCESS


def results(
    url: str | None,
    sweep_id: str | None,
    out: Path | None,
    wait: bool,
    as_json: bool,
    metric: str | None,
) -> Exit:
    check_out(out)
    if metric and (out or as_json):
        raise InputError("chooses the grid to print. A file holds every metric.", "--metric")
    if is_file(sweep_id):
        from isletsweep_cli import exported

        return exported.results(Path(sweep_id), out, as_json, metric)
    sweep = find_sweep(connect(url), sweep_id)
    state = _look(sweep, wait)
    if out:
        save(sweep, out)
        print_json(state) if as_json else say(headline(state))
    elif as_json:
        with tempfile.TemporaryDirectory() as folder:
            sweep.export(path := Path(folder, "results.json"))
            with path.open("rb") as file:
                shutil.copyfileobj(file, sys.stdout.buffer)
    else:
        from isletsweep_cli.summary import print_summary

        print(headline(state))
        print_summary(sweep.table(), metric)
    return exit_for(state)


def methods(url: str | None, sweep_id: str | None) -> None:
    if is_file(sweep_id):
        from isletsweep_cli import exported

        print(exported.methods(Path(sweep_id)))
    else:
        print(find_sweep(connect(url), sweep_id).methods())


def cancel(url: str | None, sweep_id: str, as_json: bool) -> None:
    print_status(connect(url).sweep(sweep_id).cancel(), as_json)


def resume(url: str | None, sweep_id: str, as_json: bool) -> Exit:
    if not url:
        from isletsweep_cli import running

        return running.resume(sweep_id, as_json)
    print_status(connect(url).sweep(sweep_id).resume(), as_json)
    return Exit.SUCCESS


def delete(url: str | None, sweep_id: str) -> None:
    connect(url).sweep(sweep_id).delete()
    say(f"Deleted {sweep_id}")


def _look(sweep: "Sweep", wait: bool) -> Status:
    """Another process does the work, even in the local database."""
    state = sweep.status()
    warn(state.warnings)
    return watch(sweep.status, progress=True, every=1.0) if wait else state


def _listed(sweep: Status) -> dict[str, str]:
    warned = [counted(len(sweep.warnings), "warning")] if sweep.warnings else []
    return {
        "id": sweep.id,
        "submitted": f"{sweep.created_at.astimezone():%Y-%m-%d %H:%M}",
        "state": sweep.state,
        "progress": ", ".join([describe(sweep), *warned]),
        "name": sweep.name,
    }
