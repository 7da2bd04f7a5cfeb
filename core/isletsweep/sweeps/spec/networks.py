"""The spec's `network` table: one class for each kind of network."""

import base64
import binascii
import gzip
import io
import zlib
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from isletsweep import limits
from isletsweep.errors import InputError, unknown
from isletsweep.sweeps.spec.ranges import (
    REAL_DOMAINS,
    Axis,
    Interval,
    between,
    checked_as,
    extremes,
    values,
)
from isletsweep.sweeps.spec.section import Positive, Section, Text

FILE_KEYS = ("file", "positions")

LayoutSpec = Annotated[
    list[Annotated[int, Field(ge=1, le=limits.POPULATIONS)]],
    Field(min_length=1, max_length=limits.CELLS, fail_fast=True),
]
CodeSpec = int | float | Text


def _form(given: Any) -> str:
    return "<table>" if isinstance(given, dict) else "<plain>"


ColumnsSpec = Annotated[
    Annotated[list[Text], Tag("<plain>")]
    | Annotated[dict[Text, Text | int], Tag("<table>"), Field(max_length=6)],
    Discriminator(_form),
]
FrameSpec = Annotated[
    Annotated[CodeSpec, Tag("<plain>")]
    | Annotated[dict[Text, CodeSpec], Tag("<table>"), Field(max_length=6)],
    Discriminator(_form),
]


class File(Section):
    """A file's content. In a spec on disk, a path relative to the spec stands for this."""

    name: Text = ""
    text: str | None = None
    base64: str | None = None
    """The file's bytes, which may be gzipped."""

    @model_validator(mode="before")
    @classmethod
    def _refuse_paths(cls, given: Any) -> Any:
        if isinstance(given, str):
            raise InputError(
                "the server never opens a path. Submit with the isletsweep command or "
                'isletsweep.Client, which send the file, or give its content as {"text": "..."}.'
            )
        return given

    def check(self) -> None:
        if (self.text is None) == (self.base64 is None):
            raise InputError("give the file's content as either text or base64.")

    @classmethod
    def of(cls, name: str, content: bytes) -> Self:
        return cls(name=name, base64=base64.b64encode(gzip.compress(content, 6, mtime=0)).decode())

    def content(self) -> bytes:
        if self.text is not None:
            return self.text.encode(errors="replace")
        try:
            content = base64.b64decode(self.base64 or "", validate=True)
            if content.startswith(b"\x1f\x8b"):
                content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(limits.FILE_BYTES + 1)
        except (binascii.Error, ValueError, OSError, EOFError, zlib.error) as error:
            raise InputError(f"the content is not valid base64 or gzip ({error}).") from None
        if len(content) > limits.FILE_BYTES:
            raise InputError(f"the file is over {limits.FILE_BYTES // limits.MB} MB unpacked.")
        return content


class NetworkKind(Section):
    sweepable: ClassVar[tuple[str, ...]] = ()
    random: ClassVar[bool] = False

    layouts: Annotated[list[LayoutSpec], Field(min_length=1, fail_fast=True)] | None = None
    """Each cell's population (1, 2, ...), once per layout. Replaces sorting."""


class Hcp(NetworkKind):
    """A sphere of hexagonally close-packed cells: the paper's islet."""

    sweepable = ("radius",)
    kind: Literal["hcp"] = "hcp"
    radius: Annotated[Axis, checked_as("radius")] = 5.55
    """In cell diameters."""


class Sheet(NetworkKind):
    """A flat disc of hexagonally packed cells."""

    sweepable = ("radius",)
    kind: Literal["sheet"]
    radius: Annotated[Axis, checked_as(between(1, 115))] = 16.75
    """In cell diameters."""


class Packed(NetworkKind):
    """A random packing of spheres in a ball, drawn anew for each realisation."""

    sweepable = ("cells", "neighbours")
    random = True
    kind: Literal["packed"]
    cells: Annotated[Axis, checked_as("cells")] = 1000
    neighbours: Annotated[Axis, checked_as("neighbours")] = 5.3
    """On average."""


class WattsStrogatz(NetworkKind):
    """A connected small-world graph, drawn anew for each realisation."""

    sweepable = ("cells", "degree", "rewiring")
    random = True
    kind: Literal["watts_strogatz"]
    cells: Annotated[Axis, checked_as("cells")] = 1000
    degree: Annotated[Axis, checked_as("degree")] = 12
    rewiring: Annotated[Axis, checked_as("rewiring")] = 0.2

    def check(self) -> None:
        edges = extremes(self.cells)[1] * extremes(self.degree)[1] / 2
        limits.check("edges", edges, limits.EDGES, "Lower cells or degree.", "degree")
        if isinstance(self.degree, Interval) or any(int(each) % 2 for each in values(self.degree)):
            raise InputError("every value must be even. Give a list, or a choice.", "degree")


class BarabasiAlbert(NetworkKind):
    """A scale-free graph, drawn anew for each realisation."""

    sweepable = ("cells", "attachments")
    random = True
    kind: Literal["barabasi_albert"]
    cells: Annotated[Axis, checked_as("cells")] = 1000
    attachments: Annotated[Axis, checked_as("attachments")] = 6

    def check(self) -> None:
        edges = extremes(self.cells)[1] * extremes(self.attachments)[1]
        limits.check("edges", edges, limits.EDGES, "Lower cells or attachments.", "attachments")


class FromFile(NetworkKind):
    file: File
    encoding: Text | None = None
    """Needed only for a legacy code page, such as "cp1252"."""

    def check(self) -> None:
        if self.encoding and self.file.text is not None:
            raise InputError(
                "the file is given as text, which is decoded already. Remove it.", "encoding"
            )


class Coordinates(FromFile):
    """Measured cell positions. Cells within `contact_distance` are coupled."""

    sweepable = ("contact_distance",)
    kind: Literal["coordinates"]
    contact_distance: Annotated[Axis, checked_as(REAL_DOMAINS["positive"])]
    """In the file's unit, or in that of `voxel_size`."""
    columns: ColumnsSpec | None = None
    """The header's names for x, y and z; or what every column holds: x, y, z, type, population,
    frame, or anything else to ignore it; or a table from those attributes to names."""
    frame: FrameSpec | None = None
    """Which time point, slice or image to read, from a file that holds several."""
    voxel_size: Annotated[list[Positive], Field(min_length=2, max_length=3)] | None = None
    """Multiplies x, y and z, for a file that counts pixels and slices."""
    keep_type: CodeSpec | list[CodeSpec] | None = None
    """Keep only the cells with this code in the type column."""
    populations: list[CodeSpec] | None = None
    """The codes that mark population 1, 2, ... Replaces sorting."""


class Contacts(FromFile):
    symmetrise: bool = False
    """Make one-way contacts mutual, instead of reporting them."""
    positions: File | None = None
    """Each cell's x, y and z, for pictures."""
    position_columns: ColumnsSpec | None = None
    """The header's names for x, y and z in `positions`, or what every column there holds."""
    frame: FrameSpec | None = None
    """Which time point, slice or image to read, if `positions` holds several."""
    keep_type: CodeSpec | list[CodeSpec] | None = None
    """Keep only the cells with this code in the type column of `positions`."""
    populations: list[CodeSpec] | None = None
    """The codes there that mark population 1, 2, ... Replaces sorting."""


class Edges(Contacts):
    """A list of cell pairs, each with an optional weight."""

    kind: Literal["edges"]
    index_base: Annotated[int, Field(ge=0, le=1)]
    """The first cell's number: 0 or 1."""
    cells: Annotated[int, Field(ge=1, le=limits.CELLS)] | None = None
    """Needed when the last cells have no contacts."""


class Neighbours(Contacts):
    """One padded row of neighbours for each cell."""

    kind: Literal["neighbours"]
    index_base: Annotated[int, Field(ge=0, le=1)]
    """The first cell's number: 0 or 1."""


class Matrix(Contacts):
    """A square matrix of contacts or weights: a table, or a .mtx, .mat or .npy file."""

    kind: Literal["matrix"]


KINDS: dict[str, type[NetworkKind]] = {
    "hcp": Hcp,
    "sheet": Sheet,
    "packed": Packed,
    "watts_strogatz": WattsStrogatz,
    "barabasi_albert": BarabasiAlbert,
    "coordinates": Coordinates,
    "edges": Edges,
    "neighbours": Neighbours,
    "matrix": Matrix,
}


def _known_kind(given: Any) -> Any:
    if isinstance(given, dict) and str(given.get("kind", "hcp")) not in KINDS:
        raise InputError(unknown("kind", str(given["kind"]), KINDS), "kind")
    return given


def _kind(given: Any) -> str:
    kind = given.get("kind", "hcp") if isinstance(given, dict) else getattr(given, "kind", "hcp")
    return f"<{kind}>"


NetworkSpec = Annotated[
    Annotated[Hcp, Tag("<hcp>")]
    | Annotated[Sheet, Tag("<sheet>")]
    | Annotated[Packed, Tag("<packed>")]
    | Annotated[WattsStrogatz, Tag("<watts_strogatz>")]
    | Annotated[BarabasiAlbert, Tag("<barabasi_albert>")]
    | Annotated[Coordinates, Tag("<coordinates>")]
    | Annotated[Edges, Tag("<edges>")]
    | Annotated[Neighbours, Tag("<neighbours>")]
    | Annotated[Matrix, Tag("<matrix>")],
    Discriminator(_kind),
    BeforeValidator(_known_kind),
]
