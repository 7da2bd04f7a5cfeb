"""What the studies' settings have in common, and how a wrong one is reported."""

from collections.abc import Mapping
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from isletsweep.errors import InputError, unknown

T = TypeVar("T")

Several = Annotated[
    list[T],
    Field(min_length=1, max_length=6),
    BeforeValidator(lambda given: given if isinstance(given, list) else [given]),
    AfterValidator(lambda values: list(dict.fromkeys(values))),
]
"""One value or a list of them, few enough to share a figure."""


class Common(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False, frozen=True)

    seed: int = Field(default=0, ge=0)


def validate(schema: type[Common], settings: Mapping[str, Any]) -> Common:
    try:
        return schema.model_validate(settings)
    except ValidationError as error:
        problem = error.errors()[0]
    field = ".".join(str(part) for part in problem["loc"] if isinstance(part, str))[:80]
    if problem["type"] == "extra_forbidden":
        raise InputError(unknown("setting", field, schema.model_fields), field)
    message = problem["msg"].removeprefix("Input ")
    raise InputError(f"{message}; got {repr(problem['input'])[:80]}.", field)
