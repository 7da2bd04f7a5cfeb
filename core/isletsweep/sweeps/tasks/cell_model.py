"""Find a task's cell model, and make sure that it is the one that its sweep was planned with."""

from functools import lru_cache

from isletsweep.errors import ConflictError, InputError
from isletsweep.metrics.registry import named
from isletsweep.models import MODELS, Model
from isletsweep.models.cell_types import CellType
from isletsweep.models.files import parse_model
from isletsweep.models.mixture import mixture_of
from isletsweep.models.readouts import with_units
from isletsweep.sweeps.tasks.inputs import NUMERICS, Blobs, Inputs, ModelChoice, fetch
from isletsweep.sweeps.tasks.outcome import Provenance

_UPGRADE = "Install the version of isletsweep that the sweep was submitted with."


def model_of(inputs: Inputs, blobs: Blobs) -> Model:
    """Raises ConflictError if this process has no such model, or has other equations for it."""
    if "types" in inputs:
        model: Model = mixture_of(
            [
                CellType(
                    x["name"],
                    _labelled(_read(x, blobs), x),
                    x["junctions"],
                    x["releases"],
                    x["senses"],
                )
                for x in inputs["types"]
            ]
        )
    else:
        model = _read(inputs, blobs)
    if "equations" in inputs and not _has_digest(model, inputs["equations"]):
        raise ConflictError(
            f"the model {model.name} has other equations, defaults or initial state here than "
            f"the sweep's. {_UPGRADE[:-1]}, or submit the sweep again."
        )
    return _labelled(model, inputs)


def _labelled(model: Model, choice: ModelChoice) -> Model:
    return with_units(model, tuple(choice.get("units", {}).items()))


def repeatable(inputs: Inputs, stored: Provenance) -> Inputs:
    """For a second run of a finished point. An earlier version may have read its file otherwise,
    which is no reason to refuse: the run's note says if its result differs."""
    inputs = inputs.copy()
    if "model_file" in inputs and stored.numerics < NUMERICS:
        inputs.pop("equations", None)
    return inputs


def objection(inputs: Inputs, blobs: Blobs) -> str | None:
    """Why this process cannot compute these inputs. It is the same for all of a sweep's points."""
    if missing := [name for name in inputs.get("metrics", ()) if not named(name)]:
        return f"there is no metric {missing[0]!r} here. {_UPGRADE}"
    try:
        model_of(inputs, blobs)
    except ConflictError as error:
        return str(error)
    return None


def _read(inputs: ModelChoice, blobs: Blobs) -> Model:
    if "model_file" not in inputs:
        if inputs["model"] not in MODELS:
            raise ConflictError(f"there is no model {inputs['model']!r} here. {_UPGRADE}")
        return MODELS[inputs["model"]]
    given = inputs["model_file"]
    try:
        roles = {role: name for role, name in given.items() if role != "file"}
        return parse_model(fetch(blobs, given["file"]), inputs["model"], **roles)
    except InputError as error:  # It was read at submission, so something is lacking here.
        raise ConflictError(
            f"the sweep's model file cannot be read here: {error.message}"
        ) from None


@lru_cache(maxsize=32)
def _has_digest(model: Model, digest: str) -> bool:
    """Working it out would take as long as a tiny task."""
    return model.has_digest(digest)
