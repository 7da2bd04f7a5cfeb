"""`isletsweep model`: what a model holds, and what one cell of it does."""

import math
import textwrap
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from isletsweep.errors import InputError, unknown
from isletsweep.models import MODELS, Model, files
from isletsweep.models.files.model_file import content_of
from isletsweep.results.exports.formats import replacing
from isletsweep.simulation.measuring import measure_lone_cell
from isletsweep_cli.printing import print_json, say

WORK = 6_000_000
"""Evaluations of the rates for the drawn run: about half a minute."""
PANELS = 8
FEW_CYCLES = 4
"""A run with fewer has under three left after its transient."""

_SETTINGS = (
    *("t_max", "sample_interval", "peak_prominence", "rhythm"),
    *("rtol", "atol", "max_step", "silent_voltage"),
)


def show(
    named: str,
    roles: Mapping[str, str | None],
    G: float | None,
    t_max: float | None,
    out: Path | None,
    as_json: bool,
) -> None:
    """`roles` are the voltage, capacitance, signal and drive that were given for a file."""
    from isletsweep.results.figures.style import check_formats

    if out:
        check_formats([out.suffix[1:].lower()])
    if t_max is not None and not 0 < t_max < math.inf:
        raise InputError(f"must be finite and above 0, not {t_max:g}.", "--t-max")
    model, facts = _built_in(named, roles) if named in MODELS else _file(Path(named), roles)
    if G is not None and not (model.driven and 0 <= G <= 1):
        raise InputError("must be from 0 to 1, and needs a model that has a drive.", "--G")
    if G is None:
        G = 0.5 if named in MODELS else model.default_drive
    facts |= {
        "constants": {
            key: each.default if each.default == each.default else None
            for key, each in model.constants.items()
        },
        "derived": list(model.derived),
        "units": {key: unit for key, unit in _units(model).items() if unit},
        "protocol": model.protocol,
        "settings": {key: getattr(model, key) for key in _SETTINGS} if facts["signal"] else {},
        "warnings": [*model.warnings, *_if_short(model, t_max or model.t_max)],
    }
    if model.noise:
        facts["warnings"].append("The lone cell is drawn without the file's noise. A sweep has it.")
    if not as_json:
        _print(facts)
    out = out or Path(f"{model.name}-cell.png")
    if failure := _draw(model, bool(facts["signal"]), G, t_max or model.t_max, out):
        facts["warnings"].append(f"The lone cell {failure}, so the figure ends there.")
    if as_json:
        print_json(facts | {"figure": out})
        return
    for warning in facts["warnings"]:
        say(f"Warning: {warning}")
    if facts["question"]:
        say(f"Before a sweep: {facts['question']}")
    say(f"Wrote {out}")


def _if_short(model: Model, t_max: float) -> Iterator[str]:
    """A published file often runs only for as long as its paper's figure."""
    if model.rhythm and t_max < FEW_CYCLES * model.rhythm:
        yield (
            f"A run of {t_max:.10g} holds only {t_max / model.rhythm:.1f} cycles of the rhythm. "
            f"Draw more with --t-max {model.full_run:.10g}, and give a sweep the same "
            "simulation.t_max."
        )


def _built_in(name: str, roles: Mapping[str, str | None]) -> tuple[Model, dict[str, Any]]:
    from isletsweep.simulation.lone_cell import usual_start

    for role, given in roles.items():
        if given is not None:
            raise InputError(f"is for a model file. {name} has its own.", f"--{role}")
    model = MODELS[name]
    return model, {
        "name": name,
        "voltage": model.variables[0],
        "capacitance": "C_m" if "C_m" in model.constants else 1,
        "signal": model.signal,
        "drive": "G" if model.driven else None,
        "question": None,
        "variables": {key: float(f"{x:.3g}") for key, x in usual_start(model).items()},
    }


def _file(path: Path, roles: Mapping[str, Any]) -> tuple[Model, dict[str, Any]]:
    if not path.suffix:
        raise InputError(f"{unknown('model', str(path), MODELS)} Or give a model file.")
    content = content_of(path)
    found = files.describe(content, path.name, **roles)
    voltage = found.voltage or next(iter(found.variables))
    # A lone cell is the same whatever the roles are, so any will do for those that are open.
    model = files.parse_model(
        content,
        path.name,
        voltage=voltage,
        capacitance=roles.get("capacitance")
        or (None if found.voltage and found.capacitance else 1),
        signal=found.signal or voltage,
        drive=roles.get("drive"),
    )
    return measure_lone_cell(model) if found.signal else model, {
        "name": found.name,
        **{role: getattr(found, role) for role in ("voltage", "capacitance", "signal")},
        "drive": roles.get("drive"),
        "question": found.question,
        "candidates": found.candidates,
        "variables": found.variables,
    }


def _units(model: Model) -> dict[str, str]:
    units = {key: each.unit for key, each in model.constants.items()} | dict(model.units)
    times = dict.fromkeys(["t_max", "sample_interval", "rhythm", "max_step"], units["t"])
    levels = {"peak_prominence": model.signal, "silent_voltage": model.variables[0]}
    return units | times | {key: units.get(name, "") for key, name in levels.items()}


def _print(facts: Mapping[str, Any]) -> None:
    def valued(values: Mapping[str, Any]) -> Iterable[str]:
        for name, value in values.items():
            if value is not None:
                pair = value if isinstance(value, tuple) else [value]
                numbers = " or ".join(f"{each:.10g}" for each in pair)
                yield f"{name} = {numbers} {facts['units'].get(name, '')}".strip()

    roles = [f"{role} = {facts[role] or '?'}" for role in ("voltage", "capacitance", "signal")]
    sections = {
        "Roles": [*roles, *([f"drive = {facts['drive']}"] if facts["drive"] else [])],
        "Coupling": [
            f"g_coup is in {facts['units'].get('g_coup', 'the unit of its own conductances')}"
        ],
        "Variables": valued(facts["variables"]),
        "Constants": valued(facts["constants"]),
        "Derived": facts["derived"],
        "Protocol": (
            f"{name} = {value:g} from t = {time:.10g}"
            for name, corners in facts["protocol"].items()
            for time, value in dict(corners).items()
        ),
        "Settings": valued(facts["settings"]),
    }
    sizes = (f"{len(facts[kind]):,} {kind}" for kind in ("variables", "constants"))
    print(f"{facts['name']}: {', '.join(sizes)}")
    for title, entries in sections.items():
        if text := ", ".join(entry.replace(" ", "\0") for entry in entries):  # never split an entry
            lines = textwrap.fill(
                text,
                100,
                initial_indent=f"{title:11}",
                subsequent_indent=" " * 11,
                break_on_hyphens=False,
            )
            print(lines.replace("\0", " "))


def _draw(model: Model, has_signal: bool, G: float, t_max: float, out: Path) -> str | None:
    """Without a signal, every variable is drawn, to choose one from. Gives why a run ends early."""
    from isletsweep.results.figures import render
    from isletsweep.results.figures.lone_cell import lone_cell_figure
    from isletsweep.simulation.lone_cell import LoneCell

    also = () if has_signal else model.variables[:PANELS]
    run = next(LoneCell(model, WORK).runs(t_max, G, 1e-6, also))
    note = f"G = {G:g}" if model.driven else ""
    figure = lone_cell_figure(model, run.t, run.traces, note, peaks=has_signal)
    with replacing(out) as file:
        file.write(render(figure, out.suffix[1:].lower()))
    return run.failure
