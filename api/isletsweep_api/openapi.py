"""The parts of the OpenAPI document that FastAPI cannot work out from the routes."""

from typing import Any

from pydantic import WithJsonSchema

from isletsweep.metrics.metric import Metric
from isletsweep.metrics.registry import METRICS, columns
from isletsweep.metrics.thresholds import REGIMES
from isletsweep.sweeps.spec import Spec
from isletsweep_api.problems import ProblemDocument

_GRID = {
    "name": "sorted and unsorted",
    "parameters": {
        "G": {"start": 0.3, "stop": 0.55, "num": 6},
        "g_coup": 10,
        "swaps": [0, "converged"],
    },
}
_HYPERCUBE = {
    "name": "a small hypercube",
    "samples": 32,
    "parameters": {
        "G": {"low": 0.3, "high": 0.55},
        "g_coup": 2,
        "swaps": {"low": 0, "high": 250},
        "direction": {"choice": ["forward", "backward"]},
    },
}
_TOML = 'name = "three drives"\n\n[parameters]\nG = [0.4, 0.45, 0.5]\ng_coup = 10\n'
_YAML = "name: three drives\nparameters:\n  G: [0.4, 0.45, 0.5]\n  g_coup: 10\n"

# The route reads its own body, to take three syntaxes and to name lines in its errors.
SPEC_BODY = {
    "requestBody": {
        "required": True,
        "content": {
            "application/json": {
                "schema": {"$ref": "#/components/schemas/spec.Spec"},
                "examples": {
                    "grid": {"summary": "A grid", "value": _GRID},
                    "hypercube": {"summary": "A Latin hypercube", "value": _HYPERCUBE},
                },
            },
            "text/plain": {
                "schema": {
                    "type": "string",
                    "description": "TOML, YAML or JSON, told by its look.",
                },
                "examples": {"toml": {"value": _TOML}, "yaml": {"value": _YAML}},
            },
        },
    }
}

_ODE = "v' = (w - v^3 + v) / cm\nw' = -v / 10\npar cm=1\ninit v=1\n"
MODEL_BODY = {
    "requestBody": {
        "required": True,
        "content": {
            "application/json": {
                "schema": {"$ref": "#/components/schemas/spec.ModelFile"},
                "example": {"file": {"name": "relaxation.ode", "text": _ODE}},
            }
        },
    }
}


def _metric_schema(metric: Metric) -> dict[str, Any]:
    unit = metric.unit.format(signal="the signal's unit", t="the model's unit of time")
    return {
        "type": ["string" if metric.words else "number", "null"],
        "title": metric.label,
        "description": metric.definition + (f" Unit: {unit}." if unit else ""),
    }


ROW_SCHEMA = WithJsonSchema(
    {
        "title": "ResultRow",
        "description": "Every axis by name, then the outcome: null until the point is done.",
        "type": "object",
        "required": ["g_coup", "status"],
        "properties": {
            **{name: {"type": "number"} for name in ("G", "g_coup")},
            **{name: {"type": ["integer", "null"]} for name in ("cells", "edges", "clusters")},
            "sortedness": {"type": ["number", "null"]},
            **{
                column: _metric_schema(metric)
                for metric in METRICS.values()
                for column in columns([metric.name], 2)
            },
            "regime": {"enum": [*REGIMES, None]},
            "status": {"enum": ["pending", "queued", "running", "done", "failed"]},
            "error": {"type": ["string", "null"]},
            "simulation": {"type": ["string", "null"]},
        },
        "additionalProperties": {"type": ["number", "string", "null"]},
    }
)


def complete(document: dict[str, Any]) -> dict[str, Any]:
    # The prefix keeps the spec's sections apart from the responses.
    for prefix, model in (("spec.", Spec), ("", ProblemDocument)):
        schema = model.model_json_schema(ref_template=f"#/components/schemas/{prefix}{{model}}")
        parts = schema.pop("$defs") | {model.__name__: schema}
        document["components"]["schemas"] |= {prefix + name: part for name, part in parts.items()}
    document["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
    document["security"] = [{"token": []}, {}]
    return document
