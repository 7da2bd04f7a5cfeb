"""`isletsweep run` and `resume`: a sweep, or one shard of it, on this machine."""

import signal
from dataclasses import replace
from pathlib import Path

from pydantic import SecretStr
from sqlalchemy import URL

from isletsweep.client.local import Local, LocalSweep
from isletsweep.client.specs import find_spec, surveyed
from isletsweep.client.watching import stopped, warn
from isletsweep.errors import InputError, NotFoundError
from isletsweep.pool.solving import solving
from isletsweep.results.exports.formats import format_of
from isletsweep.results.exports.loading import is_export
from isletsweep.runtime.settings import Settings, load_settings
from isletsweep.store import progress, workers
from isletsweep.store.database import Database
from isletsweep.sweeps.planning.plan import Plan
from isletsweep.sweeps.planning.shards import Shard, parse_shard
from isletsweep.sweeps.spec.documents import read_document, reported
from isletsweep.sweeps.status import Status
from isletsweep_cli.exits import Exit, exit_for
from isletsweep_cli.plotting import check_formats, write_figures
from isletsweep_cli.printing import (
    counted,
    headline,
    print_json,
    print_preview,
    print_rows,
    print_status,
    say,
)
from isletsweep_cli.sources import check_out, save


def run(
    named: Path,
    out: Path | None,
    cores: int | None,
    figures: Path | None,
    formats: list[str] | None,
    dry_run: bool,
    as_json: bool,
    typed_shard: str | None,
) -> Exit:
    path = find_spec(named)
    shard = None if typed_shard is None else parse_shard(typed_shard)
    document, text = (None, "") if is_export(path) else read_document(path)
    if isinstance(document, dict) and "study" in document:
        if out or dry_run or shard:
            raise InputError(
                "a study is no sweep, so it takes --figures but not --out, --dry-run or --shard."
            )
        with reported(text):
            return _study(document, figures or Path(path.stem), formats, as_json)
    plan, networks = surveyed(path)
    check_out(out)
    check_formats(formats)
    if shard:
        plan = _shard_of(plan, shard, figures)
    if dry_run:
        timings = None if shard else _existing_database()
        print_preview(progress.preview(timings, plan, networks), as_json)
        return Exit.SUCCESS
    if figures and figures.is_file():
        raise InputError(f"{figures} is a file. Name a folder.", "--figures")
    if figures:
        figures.mkdir(parents=True, exist_ok=True)

    settings = _shard_settings(out) if shard else load_settings()
    sweep = Local(settings, create=True, cores=cores, solving=solving).submit(plan)
    warn(sweep.status().warnings)
    if (status := _compute(sweep)) is None:
        return Exit.INTERRUPTED
    if out:
        save(sweep, out)
    if as_json:
        print_json(status)
    else:
        _summarise(sweep, status, shard)
    if figures:
        write_figures(sweep.table(), figures, formats)
    return exit_for(status)


def resume(sweep_id: str, as_json: bool) -> Exit:
    """`run` would make a new sweep of an earlier version's spec, so this command finishes it."""
    sweep = Local(load_settings(), solving=solving).sweep(sweep_id)
    status = sweep.resume()
    if not status.note or status.ended or _has_fleet(sweep.database):
        print_status(status, as_json)
        return Exit.SUCCESS
    say(status.note)
    if (ended := _compute(sweep)) is None:
        return Exit.INTERRUPTED
    print_status(ended, as_json)
    return exit_for(ended)


def _has_fleet(database: Database) -> bool:
    """In SQLite, a live worker may be another `run`, which works on its own sweep alone."""
    with database.read() as connection:
        return not database.is_sqlite and workers.live_cores(connection) > 0


def _compute(sweep: LocalSweep) -> Status | None:
    """None if it was interrupted."""
    if (status := sweep.status()).ended:
        return status
    say(f"Solving on {counted(sweep.cores(), 'core')}, into {sweep.database}")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        return sweep.wait()
    except KeyboardInterrupt:
        say(f"\n{stopped(sweep.status())} The same command carries on.")
        return None


def _summarise(sweep: LocalSweep, status: Status, shard: Shard | None) -> None:
    from isletsweep_cli.summary import print_summary

    table = sweep.table()
    if shard:
        print(f"Shard {shard[0]} of {shard[1]}, ", end="")
        # Its grids would be mostly holes.
        table = replace(table, frame=table.frame[table.frame["status"] == "failed"])
    print(headline(status))
    print_summary(table)


def _shard_of(plan: Plan, shard: Shard, figures: Path | None) -> Plan:
    if figures:
        raise InputError(
            "a shard has too few points to draw. Merge the shards, and plot that.", "--figures"
        )
    part = Plan(plan.spec, plan.bulk, replace(plan.facts, shard=shard))
    if not part.size:  # This also refuses a boundary search, before any file is made.
        say("This shard is empty, since there are more shards than runs. Merge it all the same.")
    return part


def _shard_settings(out: Path | None) -> Settings:
    """A database of its own, beside its output, which no other job can be writing."""
    if out is None or format_of(out) not in ("parquet", "json"):
        raise InputError(
            "a shard needs a .parquet or .json file, such as part-3.parquet. "
            "`isletsweep merge` then writes any format.",
            "--out",
        )
    url = URL.create("sqlite", database=f"{out.absolute()}.db").render_as_string()
    return load_settings().model_copy(update={"database_url": SecretStr(url)})


def _existing_database() -> Database | None:
    """A dry run takes its timings from the database, but must not create one."""
    try:
        return Local(load_settings()).database
    except NotFoundError:
        return None


def _study(
    document: dict[str, object], folder: Path, formats: list[str] | None, as_json: bool
) -> Exit:
    from isletsweep.studies import run_study

    result = run_study(document, folder, formats=check_formats(formats))
    print_json(result.summary) if as_json else print_rows(result.summary)
    say(f"Wrote {len(result.files)} files into {folder}")
    return Exit.SUCCESS
