"""A GIF of the signal crossing the islet.

matplotlib draws the surroundings once. A frame then only recolours each cell's pixels, which takes
a millisecond where drawing it anew would take a tenth of a second.
"""

from io import BytesIO

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.figure import Figure
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from isletsweep.errors import InputError
from isletsweep.results.figures import style
from isletsweep.results.figures.scene import Scene, scene_of
from isletsweep.results.times import shown_unit
from isletsweep.results.trace import Frames, Trace

FRAMES = 200
MILLISECONDS = 50
_COLOURS, _GREYS = 96, 32
"""The palette: the signal's colours, then darker copies for the cells' rims, and then greys."""
_MAP = ListedColormap(colormaps["inferno"](np.linspace(0.12, 1, _COLOURS)))


def islet_film(trace: Trace) -> bytes:
    """The content of a GIF file that plays `trace.frames`, above the islet's mean signal."""
    scene = scene_of(trace)
    if (frames := trace.frames) is None:
        remedy = "Ask for one that watches other cells, which is then made anew."
        raise InputError(f"this trace was stored by an earlier version, and has no film. {remedy}")
    scale, unit = shown_unit(trace.units.get("t", ""), trace.t[-1])
    t, levels = scale * np.array(frames.t), frames.array()
    figure, panels, course = _surroundings(trace, frames, scene, unit)
    course.plot(t, frames.low + (frames.high - frames.low) * levels.mean(axis=1) / 255, "0.3", lw=1)

    canvas = FigureCanvasAgg(figure)
    canvas.draw()  # type: ignore[no-untyped-call]
    drawn = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")  # type: ignore[no-untyped-call]
    shades = _MAP(np.arange(_COLOURS))[:, :3]
    greys = np.repeat(np.linspace(0, 1, _GREYS)[:, None], 3, axis=1)
    palette = Image.new("P", (1, 1))
    palette.putpalette(
        np.rint(255 * np.vstack([shades, 0.6 * shades, greys])).astype(np.uint8).tobytes()
    )
    still = np.asarray(drawn.quantize(palette=palette, dither=Image.Dither.NONE))

    cell, rim = np.divmod(_owners(scene, panels, drawn.size), 2)
    covered = cell >= 0
    cell, rim = cell[covered], _COLOURS * rim[covered]
    top, bottom = (drawn.height - round(y) for y in course.bbox.intervaly[::-1])

    def picture(index: int) -> Image.Image:
        pixels = still.copy()
        pixels[covered] = (levels[index].astype(int) * _COLOURS // 256)[cell] + rim
        now = round(course.transData.transform((t[index], 0))[0])
        pixels[top:bottom, now - 1 : now + 1] = _COLOURS * 2 // 3
        image = Image.fromarray(pixels)
        image.putpalette(palette.getpalette() or [])
        return image

    first, *rest = map(picture, range(0, len(t), -(-len(t) // FRAMES)))
    file = BytesIO()
    first.save(
        file,
        "GIF",
        save_all=True,
        append_images=rest,
        duration=MILLISECONDS,
        loop=0,
        optimize=False,
    )
    return file.getvalue()


def _surroundings(
    trace: Trace, frames: Frames, scene: Scene, unit: str
) -> tuple[Figure, list[Axes], Axes]:
    """The figure, an empty panel for each view, and one for the mean signal."""
    figure = style.new_figure(1.6 + 3.2 * len(scene.views), 5, trace.caption, trace.note or "")
    figure.set_dpi(90)
    grid = figure.add_gridspec(2, len(scene.views), height_ratios=[4, 1])
    panels = [figure.add_subplot(grid[0, k]) for k in range(len(scene.views))]
    for axes, title in zip(panels, scene.views, strict=True):
        scene.frame(axes)
        style.label(axes, title=title)
    name = style.with_unit(trace.signal, trace.units)
    scale = ScalarMappable(Normalize(frames.low, frames.high), _MAP)
    style.label(figure.colorbar(scale, ax=panels, shrink=0.8).ax, y=name)
    course = figure.add_subplot(grid[1, :], xmargin=0, ylim=(frames.low, frames.high))
    style.open_frame(course)
    style.label(course, x=style.with_unit("time", {"time": unit}), y="mean")
    return figure, panels, course


def _owners(scene: Scene, panels: list[Axes], size: tuple[int, int]) -> NDArray[np.int32]:
    """For each pixel: twice the number of the cell that it shows, plus 1 on its rim. Else -2."""
    image = Image.new("I", size, -2)
    pen = ImageDraw.Draw(image)
    for axes, cells in zip(panels, scene.views.values(), strict=True):
        centres = axes.transData.transform(scene.places)
        radius = 0.5 * (axes.transData.transform(scene.places[0] + scene.spacing) - centres[0])[0]
        for cell in cells.tolist():
            centre = (centres[cell, 0], size[1] - centres[cell, 1])
            pen.circle(centre, max(radius, 1), fill=2 * cell, outline=2 * cell + int(radius > 3))
    return np.asarray(image)
