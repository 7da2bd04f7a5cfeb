"""The spec's `protocol` table."""

from typing import Annotated

from pydantic import Field

from isletsweep.errors import InputError
from isletsweep.models import Model, split_name
from isletsweep.simulation.protocols import RANGES, Corner, checked
from isletsweep.sweeps.spec.parameters import Parameters
from isletsweep.sweeps.spec.ranges import Scalar, is_sampled, values
from isletsweep.sweeps.spec.section import Text

ProtocolTable = Annotated[dict[Text, list[list[Scalar]]], Field(max_length=1000)]


def followed(
    table: ProtocolTable | None, model: Model, parameters: Parameters
) -> dict[str, list[Corner]]:
    """What each run follows, the model's own entries included. It must leave each sweep its say."""
    protocol = checked(table, model)
    settings = parameters.constants(model)
    for name, corners in protocol.items():
        if uses_swept(corners):
            continue
        target = None if name in RANGES else split_name(model, name)
        keys = [key for key, setting in settings.items() if setting[:2] == target]
        for key in keys if target else [name]:
            axis = parameters.given().get(key, 0.0)
            if (
                is_sampled(axis)
                or len(values(axis)) > 1
                or (key in settings and settings[key].is_spread)
            ):
                raise InputError(
                    f'has no effect, since the protocol of {name} never takes the value "swept". '
                    "Put that in place of one of its values, or remove this.",
                    f"parameters.{key}",
                )
    return protocol


def uses_swept(corners: list[Corner]) -> bool:
    return any(value == "swept" for _, value in corners)
