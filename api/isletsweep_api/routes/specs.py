"""Help with writing a spec."""

from dataclasses import dataclass
from typing import Any

from fastapi import APIRouter

from isletsweep.sweeps.examples import all_examples
from isletsweep.sweeps.spec.documents import json_schema, read_document, with_files

router = APIRouter(prefix="/v1", tags=["specs"])


@dataclass(frozen=True)
class ExampleSpec:
    name: str
    description: str
    spec: dict[str, Any]
    """Ready to POST: it holds the content of any file that it needs."""


@dataclass(frozen=True)
class Examples:
    examples: list[ExampleSpec]


@router.get("/schema")
def spec_schema() -> dict[str, Any]:
    """The JSON Schema of a spec, for editors."""
    return json_schema()


@router.get("/examples")
def example_specs() -> Examples:
    return Examples(
        [
            ExampleSpec(
                each.name,
                each.description,
                with_files(read_document(each.path)[0], each.path.parent),
            )
            for each in all_examples().values()
            if each.is_sweep
        ]
    )
