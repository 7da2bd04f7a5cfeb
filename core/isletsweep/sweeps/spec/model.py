"""The spec's `model`: a built-in's name, or a table with a model file."""

from pathlib import PurePath
from typing import Annotated, Any

from pydantic import AfterValidator, Discriminator, Field, PrivateAttr, Tag, ValidationError

from isletsweep.compiler.expressions import number
from isletsweep.errors import InputError, unknown
from isletsweep.models import MODELS, Model, files
from isletsweep.models.files.building import model_of
from isletsweep.models.readouts import with_units
from isletsweep.sweeps.spec.networks import File
from isletsweep.sweeps.spec.parameters import FURTHER_FRACTION, SPREAD, Parameters
from isletsweep.sweeps.spec.section import Positive, Section, Text

ROLES = ("voltage", "capacitance", "signal", "drive", "current_factor")
Unit = Annotated[Text, Field(max_length=40)]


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
    current_factor: Positive | None = None
    """Multiplies the junctions' current. Default: 1 or, where the capacitance is guessed, any power
    of 1000 that the voltage's whole rate carries."""
    rhythm: Positive | None = Field(None, json_schema_extra={"unit": "{t}"})
    """The period of the slowest rhythm. Default: that of a lone cell at the file's own values."""

    units: Annotated[dict[Text, Unit], Field(max_length=3000)] | None = None
    """Labels for t, g_coup, variables, constants and read-outs, as in t = ms, c = µM."""

    _model: Model | None = PrivateAttr(None)

    def check(self) -> None:
        """Read the file, and write down what was guessed, so that a stored sweep keeps it."""
        if self._model:
            return
        try:
            content = self.file.content()
        except InputError as error:
            raise InputError(error.message, "file") from None
        name = self.file.name or "model.ode"
        found = files.describe(content, name, **self.roles())
        self._model = self.labelled(files.parse_model(content, name, **self.roles()))
        self.voltage, self.capacitance, self.signal = found.voltage, found.capacitance, found.signal
        self.current_factor = found.current_factor

    @classmethod
    def stored(cls, document: dict[str, Any]) -> "ModelFile":
        """That of a stored spec, whose rows must open even if its file is now refused.

        A model with no equations then stands in. It has the names that the spec uses.
        """
        try:
            return cls.model_validate(table := document["model"])
        except ValidationError:
            made = cls.model_construct(**table)
        keys = {*document["parameters"], *document.get("protocol", ())} - {*Parameters.model_fields}
        names = {key.removesuffix(SPREAD) for key in keys if not FURTHER_FRACTION.fullmatch(key)}
        states = document["simulation"].get("initial_states") or [[made.voltage]]
        still = files.FileEquations(
            start=dict.fromkeys(states[0], 0.0),
            rates=dict.fromkeys(states[0], number(0)),
            constants=dict.fromkeys([*(names - {"g_coup"}), *filter(None, [made.drive])], 0.0),
            derived={},
        )
        first = next(iter(still.start))
        made._model = model_of(still, PurePath(made.file.name).stem, first, 1, first, made.drive, 1)
        return made

    def labelled(self, model: Model) -> Model:
        return with_units(model, tuple((self.units or {}).items()))

    def roles(self) -> dict[str, Any]:
        return {role: getattr(self, role) for role in ROLES}

    @property
    def suffix(self) -> str:
        return PurePath(self.file.name).suffix.lower() or ".ode"

    @property
    def parsed(self) -> Model:
        assert self._model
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
