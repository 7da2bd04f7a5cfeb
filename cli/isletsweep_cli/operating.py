"""`isletsweep worker`, `migrate`, `prune` and `token`, and how a service starts."""

import logging
import re
import signal
import sys
import time
from contextlib import closing
from pathlib import Path

from isletsweep import limits
from isletsweep.errors import InputError, NotFoundError, UnavailableError
from isletsweep.runtime import machine
from isletsweep.runtime.logs import start_logging
from isletsweep.runtime.settings import Settings, load_settings
from isletsweep.store import migrating, purging, tokens
from isletsweep.store.database import Database, LastingError
from isletsweep.store.tables import REVISION
from isletsweep_cli.printing import counted, print_json, print_rows, say

log = logging.getLogger(__name__)

_PATIENCE_SECONDS = 10
"""For a database that is starting up beside this process. After that, a supervisor takes over."""
_AGE_UNITS = {"s": 1, "h": 3600, "d": 86_400, "w": 7 * 86_400, "y": 365 * 86_400}
"""No m, which is minutes to some and months to others."""


def open_database(settings: Settings, connections: int) -> Database:
    database = Database(settings.database_url.get_secret_value(), connections=connections)
    deadline = time.monotonic() + (0 if database.is_sqlite else _PATIENCE_SECONDS)
    while True:
        try:
            migrating.prepare(database)
        except UnavailableError as error:
            if isinstance(error, LastingError) or time.monotonic() >= deadline:
                raise
            log.warning("waiting: %s", error)
            time.sleep(2)
        else:
            return database


def work(concurrency: int | None, idle: str | None) -> int:
    idle_seconds = None if idle is None else _idle_time(idle)
    settings = load_settings()
    if settings.broker_url is None:
        raise InputError(
            "a worker needs it, and ISLETSWEEP_DATABASE_URL. On one machine, "
            "`isletsweep run` and `isletsweep serve` solve by themselves.",
            "ISLETSWEEP_BROKER_URL",
        )
    from isletsweep_worker import fleet

    start_logging(settings)
    # Until Celery puts its own handler in place.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    cores = concurrency or machine.cores()
    database = open_database(settings, fleet.connections(cores))
    broker_url = settings.broker_url.get_secret_value()
    return fleet.run_worker(database, settings, broker_url, cores, idle_seconds)


def _idle_time(text: str) -> float:
    found = re.fullmatch(r"(\d+\.?\d*) ?([smhd])", text.strip().lower())
    if not (found and float(found[1])):
        raise InputError("expected a number and s, m, h or d, such as 10m.", "--exit-when-idle")
    return float(found[1]) * (_AGE_UNITS | {"m": 60})[found[2]]


def migrate() -> None:
    database = Database(load_settings().database_url.get_secret_value())
    before = migrating.migrate(database)
    change = "already has" if before == REVISION else "now has"
    print(f"The database at {database} {change} schema {REVISION}.")


def prune(older_than: str, dry_run: bool, as_json: bool) -> None:
    seconds = _age(older_than)
    with closing(_own_database("prune")) as database:
        old = purging.prune(database, seconds, dry_run=dry_run)
        while not dry_run and purging.purge(database):
            pass
        size = database.size()
    ended, unfinished = ([each for each in old if each.ended is wanted] for wanted in (True, False))
    if as_json:
        print_json(
            {"dry_run": dry_run, "database_bytes": size, "sweeps": ended, "kept": unfinished}
        )
        return
    if ended:
        print_rows([_row(sweep) for sweep in ended])
    points = counted(sum(sweep.points for sweep in ended), "point")
    print(
        f"{'Would delete' if dry_run else 'Deleted'} {counted(len(ended), 'sweep')}, of {points}."
    )
    print(f"The database at {database} takes {size / limits.MB:,.1f} MB.")
    if unfinished:
        ids = ", ".join(sweep.id for sweep in unfinished)
        say(f"Old but unfinished, and so kept: {ids}. Cancel a sweep to let it be pruned.")


def _age(text: str) -> float:
    if not (age := re.fullmatch(r"(\d+\.?\d*) ?([shdwy]?)", text.strip().lower())):
        raise InputError(
            "expected a number of days, or a number and s, h, d, w or y, such as 90d.",
            "--older-than",
        )
    return float(age[1]) * _AGE_UNITS[age[2] or "d"]


def add_token(name: str, role: str) -> None:
    with closing(_own_database("token", may_create=True)) as database:
        print(tokens.add(database, name, role))
    say(
        f"That is the token of {name}, as {role}, for the database at {database}. It is shown once."
    )


def revoke_token(name: str) -> None:
    with closing(_own_database("token")) as database:
        tokens.revoke(database, name)
    say(f"Every server refuses the token of {name} within seconds. Their sweeps stay.")


def list_tokens(as_json: bool) -> None:
    with closing(_own_database("token")) as database:
        people = tokens.people(database)
    rows: list[dict[str, object]] = [
        {"name": x.name, "role": x.role, "added": f"{x.created_at:%Y-%m-%d}", "revoked": not x.hash}
        for x in people
    ]
    if as_json:
        print_json(rows)
    elif rows:
        print_rows([row | {"revoked": "yes" if row["revoked"] else ""} for row in rows])
    else:
        say("Nobody has a token yet.")


def _own_database(command: str, may_create: bool = False) -> Database:
    settings = load_settings()
    if settings.url and "database_url" not in settings.model_fields_set:
        raise InputError(
            f"names a server, but {command} works on a database. Run it where the server runs, "
            "or unset this to use the database in this folder.",
            "ISLETSWEEP_URL",
        )
    database = Database(settings.database_url.get_secret_value())
    if database.is_sqlite and not (may_create or Path(str(database)).exists()):
        raise NotFoundError(f"there is no database at {database}. Set ISLETSWEEP_DATABASE_URL.")
    migrating.prepare(database)
    return database


def _row(sweep: purging.OldSweep) -> dict[str, object]:
    active = f"{sweep.last_active.astimezone():%Y-%m-%d %H:%M}"
    return {"id": sweep.id, "name": sweep.name, "points": sweep.points, "last active": active}
