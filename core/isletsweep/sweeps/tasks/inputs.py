"""Everything that one result depends on. Its hash is the result's key."""

import hashlib
import json
import zlib
from collections.abc import Mapping
from typing import Literal, NotRequired, Required, TypedDict

from isletsweep.metrics.hub_settings import Convention

NUMERICS = 4
"""Raise this with any change that can alter a result, so that old results are not reused."""

FIRST_METRICS = ("P", "R")
"""Those of a sweep, or of inputs, from before either listed its metrics."""

Blobs = Mapping[str, bytes]
"""Files, layouts and initial states, compressed, by the digest of their content."""


class Lattice(TypedDict):
    kind: Literal["hcp", "sheet"]
    radius: float


class _RandomGraph(TypedDict):
    cells: int
    seed: int
    realisation: int


class Packing(_RandomGraph):
    kind: Literal["packed"]
    neighbours: float


class SmallWorld(_RandomGraph):
    kind: Literal["watts_strogatz"]
    degree: int
    rewiring: float


class ScaleFree(_RandomGraph):
    kind: Literal["barabasi_albert"]
    attachments: int


class NetworkFile(TypedDict, total=False):
    """The files' digests. Any further keys are the options of that kind's reader."""

    kind: Required[Literal["coordinates", "edges", "neighbours", "matrix"]]
    file: Required[str]
    positions: str


NetworkInputs = Lattice | Packing | SmallWorld | ScaleFree | NetworkFile


class ModelInputs(TypedDict):
    file: str
    """Its digest."""
    voltage: str | None
    capacitance: str | float | None
    signal: str | None
    drive: str | None
    current_factor: NotRequired[float]


class ModelChoice(TypedDict):
    model: str
    """A built-in's name. A file's model is keyed by its content, so only its suffix is here."""
    model_file: NotRequired[ModelInputs]
    units: NotRequired[dict[str, str]]
    """A lone model's are only labels for a trace, and so no part of the key."""


class TypeInputs(ModelChoice):
    name: str
    junctions: bool
    releases: dict[str, str]
    senses: dict[str, str]


class SimulationInputs(TypedDict):
    t_max: float
    transient: float
    sample_interval: float
    peak_prominence: float | dict[str, float]
    rtol: float
    atol: float
    method: str
    precision: str
    step: NotRequired[float]
    halve_step: NotRequired[bool]


class AutoInputs(TypedDict):
    """For a run that goes on until it has settled. Its `simulation` has the first stretch."""

    limit: float
    last_change: float
    rhythm: float


class CellInputs(TypedDict, total=False):
    table: str
    """Its digest."""
    formulas: dict[str, str]
    distributions: dict[str, str]


class TargetInputs(TypedDict, total=False):
    """Of a spec's `silence` or `target`."""

    pick: Required[str]
    start: Required[float]
    population: int
    share: float
    stop: float
    voltage: float
    remove: bool
    constants: dict[str, float]


class HubInputs(TypedDict, total=False):
    correlation: float
    mean_degree: float
    convention: Required[Convention]


class Sort(TypedDict):
    fractions: list[float]
    direction: Literal["forward", "backward"]
    swaps: int | None
    """None runs to convergence."""


class Inputs(ModelChoice):
    """Holds nothing that makes no difference, so that equal work has equal keys."""

    types: NotRequired[list[TypeInputs]]
    """`model` is then "types", which a worker from before them says that it lacks."""
    equations: NotRequired[str]
    """The model's digest. Inputs of numerics version 1 have none."""
    G: float
    g_coup: float
    constants: dict[str, float]
    spreads: dict[str, float]
    network: NetworkInputs
    layout: Sort | str | None
    """How to sort, or the digest of a supplied layout. None: the network's file gives it."""
    populations: int
    initial_state: int | str
    """The index of a seeded state, or the digest of a supplied one."""
    noise: NotRequired[list[int]]
    """If it may have any: its `ic`, and which of that one's paths. Only `verify` goes past 0."""
    simulation: SimulationInputs
    auto: NotRequired[AutoInputs]
    silence: TargetInputs | None
    target: NotRequired[TargetInputs]
    cells: NotRequired[CellInputs]
    protocol: NotRequired[dict[str, list[list[float | str]]]]
    """The spec's entries. The model's own are in its digest."""
    readouts: NotRequired[dict[str, str]]
    windows: NotRequired[list[list[float]]]
    """Each one's start and stop. Their points share one task's result: see `in_window`."""
    hubs: NotRequired[HubInputs]
    junction_loss: NotRequired[float]
    metrics: NotRequired[list[str]]
    """Part of the key, so that a result that lacks one is never taken for a result that has it."""
    seed: NotRequired[int]
    realisation: NotRequired[int]


def canonical(value: object) -> str:
    return json.dumps(value, sort_keys=True, separators=(",", ":"))


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]


def key(canonical_inputs: str) -> str:
    return digest(f"{NUMERICS}:{canonical_inputs}".encode())


def key_of(inputs: Inputs) -> str:
    return key(canonical({name: value for name, value in inputs.items() if name != "units"}))


def in_window(number: int, column: str = "") -> str:
    """A metric's name in a result. The first window's have their plain names."""
    return f"{number}:{column}" if number else column


def keep(blobs: dict[str, bytes], content: bytes) -> str:
    """Add `content` to `blobs`, and return the digest that stands for it."""
    blobs[name := digest(content)] = zlib.compress(content, 1)
    return name


def fetch(blobs: Blobs, name: str) -> bytes:
    return zlib.decompress(blobs[name])


def digests(inputs: Inputs) -> set[str]:
    """The blobs that a task needs."""
    files = (inputs["network"].get("file"), inputs["network"].get("positions"))
    choices: list[ModelChoice] = [inputs, *inputs.get("types", ())]
    models = (each["model_file"]["file"] for each in choices if "model_file" in each)
    table = inputs.get("cells", {}).get("table")
    named = (*models, table, inputs["layout"], inputs["initial_state"], *files)
    return {each for each in named if isinstance(each, str)}
