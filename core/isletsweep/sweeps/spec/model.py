"""The spec's `model`: a built-in's name, or a table with a model file."""

from pathlib import PurePath
from typing import Annotated, Any

from pydantic import AfterValidator, Discriminator, Field, PrivateAttr, Tag

from isletsweep.errors import InputError, unknown
from isletsweep.models import MODELS, Model, files
from isletsweep.sweeps.spec.networks import File
from isletsweep.sweeps.spec.section import Positive, Section, Text

ROLES = ("voltage", "capacitance", "signal", "drive")


class ModelFile(Section):
    """A cell model from a file. The three roles are guessed where the file makes them plain."""

    file: File
    """XPPAUT's .ode; with the extra `cellml`, also CellML, SBML and .mmt."""
    voltage: Text | None = None
    """The variable that junctions couple: its rate gains -I_coup / capacitance."""
    capacitance: (
        Annotated[
            Annotated[Text, Tag("<name>")] | Annotated[Positive, Tag("<number>")],
            Discriminator(lambda given: "<name>" if isinstance(given, str) else "<number>"),
        ]
        | None
    ) = None
    """A constant's name, or a number."""
    signal: Text | None = None
    """What metrics are measured on: a variable, or a quantity that the file derives."""
    drive: Text | None = None
    """A constant that G, from 0 to 1, then sets."""
    rhythm: Positive | None = Field(None, json_schema_extra={"unit": "{t}"})
    """The period of the slowest rhythm. Default: that of a lone cell at the file's own values."""

    _model: Model = PrivateAttr()

    def check(self) -> None:
        """Read the file, and write down what was guessed, so that a stored sweep keeps it."""
        try:
            content = self.file.content()
        except InputError as error:
            raise InputError(error.message, "file") from None
        name = self.file.name or "model.ode"
        found = files.describe(content, name, **self.roles())
        self.voltage, self.capacitance, self.signal = found.voltage, found.capacitance, found.signal
        self._model = files.parse_model(content, name, **self.roles())

    def roles(self) -> dict[str, Any]:
        return {role: getattr(self, role) for role in ROLES}

    @property
    def suffix(self) -> str:
        return PurePath(self.file.name).suffix.lower() or ".ode"

    @property
    def parsed(self) -> Model:
        return self._model


def is_model_file(name: object) -> bool:
    return isinstance(name, str | PurePath) and PurePath(name).suffix.lower() in files.SUFFIXES


def _known(name: str) -> str:
    if is_model_file(name):
        raise InputError(
            "the server never opens a path. Submit with the isletsweep command or "
            'isletsweep.Client, or give a table with file = {"name": "...", "text": "..."}.'
        )
    if name not in MODELS:
        raise InputError(unknown("model", name, MODELS) + " Or give a table with a model file.")
    return name


ModelSpec = Annotated[
    Annotated[
        str, AfterValidator(_known), Field(json_schema_extra={"enum": [*MODELS]}), Tag("<name>")
    ]
    | Annotated[ModelFile, Tag("<file>")],
    Discriminator(lambda given: "<file>" if isinstance(given, dict | ModelFile) else "<name>"),
]
