"""What every table of the spec has in common."""

import re
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

from isletsweep.errors import InputError, unknown
from isletsweep.models.model import NAME


def _printable(text: str) -> str:
    # Postgres cannot store NUL, UTF-8 has no lone surrogates, and a terminal obeys escapes.
    if any(ord(c) < 32 or 0x7F <= ord(c) < 0xA0 or 0xD800 <= ord(c) < 0xE000 for c in text):
        raise InputError("holds a line break or another control character. Remove it.")
    return text


def _name(text: str) -> str:
    if not re.fullmatch(NAME, text):
        raise InputError("a name starts with a letter, and has up to 40 letters, digits and _.")
    return text


Text = Annotated[str, Field(max_length=200), AfterValidator(_printable)]
Name = Annotated[str, AfterValidator(_name), Field(json_schema_extra={"pattern": f"^{NAME}$"})]
Formula = Annotated[str, Field(max_length=2000), AfterValidator(_printable)]
Positive = Annotated[float, Field(gt=0, le=1e15)]
NonNegative = Annotated[float, Field(ge=0, le=1e15)]


class Section(BaseModel):
    """Strict, so that `true` or "3" is never taken for a number."""

    model_config = ConfigDict(
        extra="forbid", strict=True, allow_inf_nan=False, use_attribute_docstrings=True
    )

    @model_validator(mode="before")
    @classmethod
    def _name_unknown_keys(cls, given: Any) -> Any:
        if isinstance(given, dict) and cls.model_config["extra"] == "forbid":
            known = [field.alias or name for name, field in cls.model_fields.items()]
            for key in given:
                if key not in known:
                    raise InputError(unknown("key", str(key), known), str(key)[:80])
        return given

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.check()
        return self

    def plain(self, exclude: set[str] | None = None) -> dict[str, Any]:
        """With its defaults filled in, as JSON values."""
        return self.model_dump(mode="json", exclude_none=True, exclude=exclude)

    def check(self) -> None:
        """Raise InputError if fields that are each valid do not fit together."""
