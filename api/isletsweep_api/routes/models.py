"""What a model file holds, so that a user can check it before a sweep."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from fastapi import APIRouter

from isletsweep.models import TRANSIENT_SHARE, Constant, Model
from isletsweep.models.files import describe
from isletsweep.models.model import shown
from isletsweep.simulation.measuring import measure_lone_cell
from isletsweep.sweeps.spec import syntax
from isletsweep.sweeps.spec.documents import reported
from isletsweep.sweeps.spec.model import ModelFile
from isletsweep.sweeps.spec.parameters import Parameters, Setting
from isletsweep.text import decode
from isletsweep_api.bodies import Body
from isletsweep_api.openapi import MODEL_BODY
from isletsweep_api.problems import documented

router = APIRouter(prefix="/v1", tags=["specs"])

_SETTINGS = ("t_max", "sample_interval", "peak_prominence", "rtol", "atol")
_POPULATIONS = (1, 2, 3)


@dataclass(frozen=True)
class Sweepable(Constant):
    """A constant, and how a spec's `parameters` spells it."""

    key: str
    """For every cell."""
    populations: list[str]
    """For population 1, 2 and 3."""


@dataclass(frozen=True, kw_only=True)
class Offer:
    """What a spec can set in a model, and its defaults."""

    constants: dict[str, Sweepable]
    driven: bool
    """Whether a spec needs `parameters.G`."""
    ours: dict[str, Sweepable] = field(default_factory=dict)
    """The constants that every cell has, such as `coupling`."""
    simulation: dict[str, float] = field(default_factory=dict)
    transient_share: float = TRANSIENT_SHARE
    protocol: Mapping[str, Sequence[tuple[float, float | str]]] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    """Of each variable, and of "t", "g_coup", "voltage" and "signal". Empty where unknown."""


@dataclass(frozen=True, kw_only=True)
class ModelReading(Offer):
    """What a file holds. Its defaults are known once `question` is null."""

    name: str
    variables: Mapping[str, float]
    """With their initial values."""
    derived: Sequence[str]
    warnings: Sequence[str]
    candidates: Mapping[str, list[str]]
    """For voltage, capacitance and signal."""
    voltage: str | None
    capacitance: str | float | None
    signal: str | None
    question: str | None
    """What the file does not make plain, and the `model` table must still say."""


class _Unsettled(ModelFile):
    def check(self) -> None:
        """A spec must settle every role. Here they may still be open."""


@router.post("/models", responses=documented(401, 403, 413, 422), openapi_extra=MODEL_BODY)
def read_model_file(body: Body) -> ModelReading:
    """Read a spec's `model` table, of which only `file` is needed. Nothing is stored."""
    with reported():
        table = _Unsettled.model_validate(syntax.parse(decode(body), "json"))
        found = describe(table.file.content(), table.file.name or "model.ode", **table.roles())
    model = found.model and table.labelled(measure_lone_cell(found.model))
    unsettled = Offer(constants=_sweepable(found.constants, None), driven=table.drive is not None)
    return ModelReading(
        **vars(offer(model) if model else unsettled),
        name=found.name,
        variables=found.variables,
        derived=found.derived,
        warnings=(model or found).warnings,
        candidates=found.candidates,
        voltage=found.voltage,
        capacitance=found.capacitance,
        signal=found.signal,
        question=found.question,
    )


def offer(model: Model) -> Offer:
    roles = {"voltage": model.variables[0], "signal": model.signal}
    return Offer(
        constants=_sweepable(model.constants, model),
        ours=_sweepable(
            {shown(model, k): x for k, x in model.settable.items() if k not in model.constants},
            None,
        ),
        driven=model.driven,
        simulation={name: getattr(model, name) for name in _SETTINGS},
        protocol=model.protocol,
        units={**model.units, **{role: model.units[name] for role, name in roles.items()}},
    )


def _sweepable(constants: Mapping[str, Constant], model: Model | None) -> dict[str, Sweepable]:
    def key(name: str, population: int) -> str:
        return Setting(name, population, False).key(model) if model else f"{name}-pop{population}"

    return {
        name: Sweepable(
            **vars(constant),
            # The spec's own keys win when spelt exactly, and a file's names match in any case.
            key=name.swapcase() if name in Parameters.model_fields else name,
            populations=[key(name, k) for k in _POPULATIONS],
        )
        for name, constant in constants.items()
    }
