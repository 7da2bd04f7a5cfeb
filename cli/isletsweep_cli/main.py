"""The commands and their options. Each imports its work late, so that `--help` is instant."""

import gc
import io
import os
import sys
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from isletsweep import __version__
from isletsweep.errors import InputError, IsletsweepError, NotFoundError
from isletsweep_cli.exits import Exit

app = typer.Typer(
    help="Sweep networks of coupled excitable cells. Start with: isletsweep run quickstart",
    epilog="Exit codes: 0 success, 1 error, 2 bad input, 3 failed points, 4 cancelled, "
    "5 a result moves with the tolerance.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

HERE, SWEEPS, SERVICE = "On this machine", "On a server, or in the local database", "Service"

SpecFile = Annotated[
    Path, Argument(help="A JSON, TOML or YAML spec; an example's name; or an export, to repeat it.")
]
SweepOrExport = Annotated[
    str | None, Argument(help="A sweep's id, or an exported file. Default: the latest.")
]
FORMATS = "Write .csv, .json, .parquet, .nc or .mat."
Out = Annotated[Path | None, Option("--out", "-o", help=FORMATS)]
Where = Annotated[list[str] | None, Option(help="Hold an axis: g_coup=10. Repeatable.")]
Url = Annotated[
    str | None, Option(envvar="ISLETSWEEP_URL", help="The server. Default: the local database.")
]
Json = Annotated[bool, Option("--json", help="Print JSON, for scripts.")]
Wait = Annotated[bool, Option("--wait", help="Wait for the sweep to end, showing its progress.")]
DryRun = Annotated[bool, Option("--dry-run", help="Check, count and describe; compute nothing.")]
Cores = Annotated[
    int | None, Option(min=1, max=4096, help="Solver processes. Default: one a core.")
]
Figures = Annotated[Path | None, Option(help="Write the whole set of figures into this folder.")]
Formats = Annotated[
    list[str] | None, Option("--format", help="Of the set: png (default), svg or pdf. Repeatable.")
]


def _version(asked: bool) -> None:
    if asked:
        print(f"isletsweep {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None: ...


@app.command(rich_help_panel=HERE)
def run(
    spec: SpecFile,
    out: Out = None,
    workers: Cores = None,
    figures: Figures = None,
    formats: Formats = None,
    dry_run: DryRun = False,
    shard: Annotated[
        str | None,
        Option(metavar="K/N", help="Run only the Kth of N parts, counting from 1, for `merge`."),
    ] = None,
    as_json: Json = False,
) -> None:
    """Run a sweep, with no server. After Ctrl-C, the same command carries on."""
    from isletsweep.pool.process import start_early
    from isletsweep.runtime.imports import importing
    from isletsweep.runtime.machine import cores

    start_early(0 if dry_run else workers or cores())
    with importing():
        from isletsweep_cli import running

    raise typer.Exit(running.run(spec, out, workers, figures, formats, dry_run, as_json, shard))


@app.command(rich_help_panel=HERE)
def merge(
    parts: Annotated[list[Path], Argument(help="The file of every shard, in any order.")],
    out: Annotated[Path, Option("--out", "-o", help=FORMATS)],
    as_json: Json = False,
) -> None:
    """Join the files of `run --shard` into that of the whole sweep."""
    from isletsweep_cli import merging

    raise typer.Exit(merging.merge(parts, out, as_json))


@app.command(rich_help_panel=HERE)
def examples(
    name: Annotated[str | None, Argument(help="Write this one out, to edit.")] = None,
    out: Annotated[
        Path, Option("--out", "-o", help="A folder, a .toml file, or - to print it.")
    ] = Path(),
    as_json: Json = False,
) -> None:
    """List the example specs, the paper's studies among them, or write one out."""
    from isletsweep_cli import specs

    specs.write_example(name, out) if name else specs.list_examples(as_json)


@app.command(rich_help_panel=HERE)
def model(
    file: Annotated[str, Argument(help="An .ode, CellML, SBML or .mmt file, or a model's name.")],
    voltage: Annotated[str | None, Option(help="The variable that junctions couple.")] = None,
    capacitance: Annotated[str | None, Option(help="A constant's name, or a number.")] = None,
    signal: Annotated[str | None, Option(help="What metrics are measured on.")] = None,
    drive: Annotated[str | None, Option(help="A constant for G to set.")] = None,
    G: Annotated[float | None, Option("--G", help="The drive, from 0 to 1.")] = None,
    t_max: Annotated[float | None, Option(help="How long to run. Default: the model's.")] = None,
    out: Annotated[
        Path | None, Option("--out", "-o", help="Write .png, .svg or .pdf. Default: NAME-cell.png.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Show what a model holds, and draw one cell's trace."""
    from isletsweep_cli.model import show

    roles = {"voltage": voltage, "capacitance": capacitance, "signal": signal, "drive": drive}
    show(file, roles, G, t_max, out, as_json)


@app.command(rich_help_panel=HERE)
def schema() -> None:
    """Print the JSON Schema of a spec, for editors."""
    from isletsweep.sweeps.spec.documents import json_schema
    from isletsweep_cli.printing import print_json

    print_json(json_schema())


@app.command(rich_help_panel=SWEEPS)
def submit(
    spec: SpecFile,
    wait: Wait = False,
    out: Out = None,
    dry_run: DryRun = False,
    url: Annotated[
        str, Option(envvar="ISLETSWEEP_URL", help="The server.")
    ] = "http://127.0.0.1:8000",
    as_json: Json = False,
) -> None:
    """Send a sweep to a server, and print its id. --out implies --wait."""
    from isletsweep_cli import sweeps

    raise typer.Exit(sweeps.submit(url, spec, wait, out, dry_run, as_json))


@app.command(rich_help_panel=SWEEPS)
def status(
    sweep: Annotated[str | None, Argument(help="A sweep's id. Default: list them all.")] = None,
    wait: Wait = False,
    url: Url = None,
    as_json: Json = False,
) -> None:
    """Show a sweep's progress, or list the sweeps."""
    from isletsweep_cli import sweeps

    raise typer.Exit(sweeps.status(url, sweep, wait, as_json))


@app.command(rich_help_panel=SWEEPS)
def results(
    sweep: SweepOrExport = None,
    out: Out = None,
    wait: Wait = False,
    metric: Annotated[str | None, Option(help="The grid to print. Default: P and R.")] = None,
    url: Url = None,
    as_json: Json = False,
) -> None:
    """Show a sweep's grids, or export its rows."""
    from isletsweep_cli import sweeps

    raise typer.Exit(sweeps.results(url, sweep, out, wait, as_json, metric))


@app.command(rich_help_panel=SWEEPS)
def methods(sweep: SweepOrExport = None, url: Url = None) -> None:
    """Print the Methods paragraph of a paper, with its references."""
    from isletsweep_cli import sweeps

    sweeps.methods(url, sweep)


@app.command(rich_help_panel=SWEEPS)
def plot(
    sweep: Annotated[
        list[str] | None,
        Argument(help="A sweep's id, or an exported file; or several. Default: the latest."),
    ] = None,
    out: Annotated[
        Path,
        Option(
            "--out",
            "-o",
            help="A .png, .svg or .pdf; a folder, for the whole set; or a .gif, to play one point.",
        ),
    ] = Path("figure.png"),
    metric: Annotated[
        str | None, Option(help="A metric's column, or regime. Default: the overview.")
    ] = None,
    x: Annotated[str | None, Option("--x", "-x", help="An axis, or sortedness.")] = None,
    y: Annotated[str | None, Option("--y", "-y", help="An axis.")] = None,
    by: Annotated[
        str | None, Option(help="Draw curves, one for each value of this axis, or of none.")
    ] = None,
    log: Annotated[str | None, Option(help="Of curves: x, y, xy or none.")] = None,
    label: Annotated[
        list[str] | None, Option(help="Each sweep's name in the legend. Repeatable.")
    ] = None,
    sensitivity: Annotated[
        bool, Option("--sensitivity", help="Rank the parameters by their effect on --metric.")
    ] = False,
    where: Where = None,
    reduce: Annotated[
        str, Option(help="Over ic and realisation: median, mean, min, max, std, range.")
    ] = "median",
    level: Annotated[list[str] | None, Option(help="Move a boundary: R:0.8. Repeatable.")] = None,
    trace: Annotated[
        bool, Option("--trace", help="Draw the time courses of the one point that --where picks.")
    ] = False,
    cell: Annotated[
        list[int] | None, Option(help="With --trace: a cell to show. Repeatable.")
    ] = None,
    islet: Annotated[
        str | None,
        Option(metavar="NAME", help="Draw that point's islet, coloured by a column of `cells`."),
    ] = None,
    links: Annotated[
        bool, Option("--links", help="Draw that point's islet with its functional network.")
    ] = False,
    formats: Formats = None,
    url: Url = None,
    as_json: Json = False,
) -> None:
    """Draw maps or curves, or one point's traces, islet or film."""
    from isletsweep_cli import plotting

    view = plotting.View(metric, x, y, where or [], reduce, level or [])
    detail = plotting.Detail(trace, cell or [], islet, links)
    lines = plotting.Lines(by, log, label or [], sensitivity)
    plotting.plot(url, sweep or [], out, lines, view, detail, formats, as_json)


@app.command(rich_help_panel=SWEEPS)
def cells(
    sweep: SweepOrExport = None,
    where: Where = None,
    out: Annotated[
        Path | None,
        Option("--out", "-o", help="Write .csv, .json or .parquet. Default: print CSV."),
    ] = None,
    url: Url = None,
    as_json: Json = False,
) -> None:
    """Export each cell's place, metrics and constants, at the one point that --where picks."""
    from isletsweep_cli import points

    points.export_cells(url, sweep, where or [], out, as_json)


@app.command(rich_help_panel=SWEEPS)
def verify(
    sweep: Annotated[str | None, Argument(help="A sweep's id. Default: the latest.")] = None,
    points: Annotated[int, Option(min=1, help="How many to run again.")] = 8,
    out: Annotated[Path | None, Option("--out", "-o", help="Write the table as .csv.")] = None,
    url: Url = None,
    as_json: Json = False,
) -> None:
    """Run some points again, more exactly, to see if the solver's tolerance moves the results."""
    from isletsweep_cli import verifying

    raise typer.Exit(verifying.verify(url, sweep, points, out, as_json))


@app.command(rich_help_panel=SWEEPS)
def cancel(sweep: str, url: Url = None, as_json: Json = False) -> None:
    """Stop a sweep, keeping its results so far."""
    from isletsweep_cli import sweeps

    sweeps.cancel(url, sweep, as_json)


@app.command(rich_help_panel=SWEEPS)
def resume(sweep: str, url: Url = None, as_json: Json = False) -> None:
    """Carry on with a sweep that was cancelled or left by an earlier version; retry failures."""
    from isletsweep_cli import sweeps

    raise typer.Exit(sweeps.resume(url, sweep, as_json))


@app.command(rich_help_panel=SWEEPS)
def delete(sweep: str, url: Url = None) -> None:
    """Remove a sweep, and the results that no other sweep uses."""
    from isletsweep_cli import sweeps

    sweeps.delete(url, sweep)


@app.command(rich_help_panel=SERVICE)
def serve(
    host: Annotated[str, Option(help="Any but loopback needs a token.")] = "127.0.0.1",
    port: Annotated[int, Option(min=0, max=65535)] = 8000,
    workers: Annotated[
        int | None, Option(min=0, max=4096, help="Solver processes, where there is no broker.")
    ] = None,
) -> None:
    """Serve the API and the page. With no broker, also solve on this machine."""
    from isletsweep_cli import serving

    serving.serve(host, port, workers)


@app.command(rich_help_panel=SERVICE)
def worker(
    concurrency: Cores = None,
    exit_when_idle: Annotated[
        str | None, Option(help="Leave after so long with no work, such as 10m.")
    ] = None,
) -> None:
    """Solve a fleet's tasks. Needs ISLETSWEEP_DATABASE_URL and ISLETSWEEP_BROKER_URL."""
    from isletsweep_cli import operating

    raise typer.Exit(operating.work(concurrency, exit_when_idle))


@app.command(rich_help_panel=SERVICE)
def migrate() -> None:
    """Create or upgrade the database's tables."""
    from isletsweep_cli import operating

    operating.migrate()


@app.command(rich_help_panel=SERVICE)
def prune(
    older_than: Annotated[
        str, Option(help="An age, such as 90d, 12h or 8w. A bare number is days.")
    ],
    dry_run: Annotated[bool, Option("--dry-run", help="List the sweeps; delete nothing.")] = False,
    as_json: Json = False,
) -> None:
    """Delete the sweeps that ended long ago, and report the database's size."""
    from isletsweep_cli import operating

    operating.prune(older_than, dry_run, as_json)


token = typer.Typer(help="Give people their own tokens for a server.", no_args_is_help=True)
app.add_typer(token, name="token", rich_help_panel=SERVICE)


@token.command("add")
def add_token(
    name: str, role: Annotated[str, Option(help="reader, member or admin.")] = "member"
) -> None:
    """Print a new token. Only its hash is stored."""
    from isletsweep_cli import operating

    operating.add_token(name, role)


@token.command("list")
def list_tokens(as_json: Json = False) -> None:
    """List the people and their roles."""
    from isletsweep_cli import operating

    operating.list_tokens(as_json)


@token.command("revoke")
def revoke_token(name: str) -> None:
    """Refuse a person's token from now on."""
    from isletsweep_cli import operating

    operating.revoke_token(name)


def main() -> None:
    # This process only waits on others, and a pool of BLAS threads would spin beside them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # A name may not fit the terminal's code page.
    try:
        app(prog_name="isletsweep")
    except (IsletsweepError, OSError) as error:
        print(f"error: {error}".replace("\n", "\nerror: "), file=sys.stderr)
        sys.exit(Exit.BAD_INPUT if isinstance(error, InputError | NotFoundError) else Exit.ERROR)
    finally:
        gc.freeze()  # The exit need not look for garbage.
