"""The parts of the OpenAPI document that FastAPI cannot work out from the routes."""

from typing import Any

from pydantic import WithJsonSchema
from pydantic.json_schema import models_json_schema

from isletsweep.regimes import REGIMES
from isletsweep.spec import Spec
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
                "schema": {"$ref": "#/components/schemas/Spec"},
                "examples": {
                    "grid": {"summary": "A grid", "value": _GRID},
                    "hypercube": {"summary": "A Latin hypercube", "value": _HYPERCUBE},
                },
            },
            "application/toml": {"schema": {"type": "string"}, "example": _TOML},
            "application/yaml": {"schema": {"type": "string"}, "example": _YAML},
        },
    }
}

ROW_SCHEMA = WithJsonSchema(
    {
        "title": "ResultRow",
        "description": "Every axis by name, then the outcome: null until the point is done.",
        "type": "object",
        "required": ["G", "g_coup", "status"],
        "properties": {
            **{name: {"type": "number"} for name in ("G", "g_coup")},
            **{name: {"type": ["integer", "null"]} for name in ("cells", "edges", "clusters")},
            **{
                name: {"type": ["number", "null"]}
                for name in ("sortedness", "P", "P1", "P2", "R", "R1", "R2")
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
    _, schemas = models_json_schema(
        [(Spec, "validation"), (ProblemDocument, "serialization")],
        ref_template="#/components/schemas/{model}",
    )
    document["components"]["schemas"] |= schemas["$defs"]
    document["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
    document["security"] = [{"token": []}, {}]
    return document
