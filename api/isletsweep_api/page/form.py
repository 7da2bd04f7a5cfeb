"""What the form offers that the spec's schema lacks."""

import json
from typing import Any

from fastapi import APIRouter, Response

from isletsweep.axes import AXES, REPEATS, WHOLE_AXES
from isletsweep.metrics.registry import METRICS, REQUESTS
from isletsweep.models import MODELS
from isletsweep.results.plane import LABELS
from isletsweep.results.times import LEAST, SECONDS
from isletsweep.simulation.measuring import WORK, measure_lone_cell
from isletsweep.sweeps.spec import syntax
from isletsweep.sweeps.spec.documents import reported
from isletsweep.sweeps.spec.model import ModelFile
from isletsweep.text import decode
from isletsweep_api.bodies import Body
from isletsweep_api.images import image
from isletsweep_api.routes.models import Offer, offer

router = APIRouter()

# A unit in braces is the model's. A field's own `unit` in the schema wins over this table.
_UNITS = {
    "{t}": "simulation.t_max simulation.t_limit simulation.transient simulation.sample_interval "
    "simulation.step "
    "windows silence.start silence.stop target.start target.stop",
    "{signal}": "simulation.peak_prominence",
    "{voltage}": "silence.voltage",
    "s": "time_limit",
    "0 to 1": "regimes.synchrony",
    "-1 to 1": "hubs.correlation",
    "points": "samples refine.budget",
    "links per cell": "hubs.mean_degree",
    "peaks per cell": "regimes.peaks",
    "model's unit": "model.capacitance",
    "times": "model.current_factor",
    "length per pixel": "network.voxel_size",
    "axis's unit": "refine.resolution",
    "metric's unit": "refine.level",
    "variable's unit": "simulation.atol",
    "no unit": "seed priority network.index_base "
    "network.frame network.keep_type silence.population target.population simulation.rtol "
    "regimes.ratio_low regimes.ratio_high",
}


@router.get("/static/models.json")
def models() -> dict[str, Offer]:
    return {name: offer(model) for name, model in MODELS.items()}


@router.get("/static/axes.js")
def axes() -> Response:
    """The declared axes and units of time, as a module for the page's scripts."""
    facts = {
        "LABELS": LABELS,
        "REPEATS": REPEATS,
        "SECONDS": SECONDS,
        "LEAST": LEAST,
        "COUNTERS": [name for name in WHOLE_AXES if AXES[name].purpose != "network"],
    }
    source = "".join(f"export const {name} = {json.dumps(x)};\n" for name, x in facts.items())
    return Response(source, 200, {"Cache-Control": "no-cache"}, "text/javascript")


@router.get("/static/form.json")
def form() -> dict[str, Any]:
    """Each field's unit, and what each word of `metrics` adds to a row."""
    units = {field: unit for unit, fields in _UNITS.items() for field in fields.split()}
    for section in ("parameters", "network", "silence", "target"):
        units |= {f"{section}.{name}": each.unit for name, each in AXES.items() if each.unit}
    return {
        "units": units,
        "requests": {
            word: ", ".join(each.label for each in METRICS.values() if each.request == word)
            for word in REQUESTS
        },
    }


@router.post("/page/lone-cell.png")
def lone_cell(body: Body) -> Response:
    """Of a `model` table whose roles are settled."""
    from isletsweep.results.figures.lone_cell import lone_cell_figure
    from isletsweep.simulation.lone_cell import LoneCell

    with reported():
        model = measure_lone_cell(
            ModelFile.model_validate(syntax.parse(decode(body), "json")).parsed
        )
    run = next(LoneCell(model, WORK).runs(model.t_max, model.default_drive, 1e-5))
    note = f"It {run.failure}." if run.failure else ""
    return image(lone_cell_figure(model, run.t, run.traces, note), "png")
