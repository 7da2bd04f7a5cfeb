"""A GIF of the signal crossing the islet.

matplotlib draws the surroundings once. A frame then only recolours each cell's pixels, which takes
a millisecond where drawing it anew would take a tenth of a second.
"""

from io import BytesIO
from itertools import cycle

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Colormap, LinearSegmentedColormap, ListedColormap, Normalize, to_rgba
from matplotlib.figure import Figure
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from isletsweep.arrays import Floats
from isletsweep.errors import InputError
from isletsweep.results.figures import style
from isletsweep.results.figures.scene import Scene, scene_of
from isletsweep.results.times import shown_unit
from isletsweep.results.trace import Frames, Trace

FRAMES = 200
MILLISECONDS = 50
_COLOURS, _GREYS = 96, 32
"""The palette: the signal's colours, then darker copies for the cells' rims, and then greys."""
_LINES = ("-", "--", ":", "-.")


def islet_film(trace: Trace) -> bytes:
    """The content of a GIF file that plays `trace.frames`, above the islet's mean signal."""
    scene = scene_of(trace)
    if (frames := trace.frames) is None:
        remedy = "Ask for one that watches other cells, which is then made anew."
        raise InputError(f"this trace was stored by an earlier version, and has no film. {remedy}")
    scale, unit = shown_unit(trace.units.get("t", ""), trace.t[-1])
    t, levels = scale * np.array(frames.t), frames.array()
    maps = _maps(trace)
    figure, panels, course = _surroundings(trace, frames, scene, maps, unit)
    if trace.types:
        _draw_types(course, trace, t, levels / 255)
    else:
        mean = frames.low + (frames.high - frames.low) * levels.mean(axis=1) / 255
        course.plot(t, mean, "0.3", lw=1)
        course.set_ylim(frames.low, frames.high)

    canvas = FigureCanvasAgg(figure)
    canvas.draw()  # type: ignore[no-untyped-call]
    drawn = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")  # type: ignore[no-untyped-call]
    shades = np.vstack([each(np.arange(each.N))[:, :3] for each in maps])
    first_shade = maps[0].N * (np.array(trace.layout) - 1) * bool(trace.types)
    greys = np.repeat(np.linspace(0, 1, _GREYS)[:, None], 3, axis=1)
    palette = Image.new("P", (1, 1))
    palette.putpalette(
        np.rint(255 * np.vstack([shades, 0.6 * shades, greys])).astype(np.uint8).tobytes()
    )
    still = np.asarray(drawn.quantize(palette=palette, dither=Image.Dither.NONE))

    cell, rim = np.divmod(_owners(scene, panels, drawn.size), 2)
    covered = cell >= 0
    cell, rim = cell[covered], len(shades) * rim[covered]
    top, bottom = (drawn.height - round(y) for y in course.bbox.intervaly[::-1])

    def picture(index: int) -> Image.Image:
        pixels = still.copy()
        pixels[covered] = (first_shade + levels[index].astype(int) * maps[0].N // 256)[cell] + rim
        now = round(course.transData.transform((t[index], 0))[0])
        pixels[top:bottom, now - 1 : now + 1] = (
            2 * len(shades) if trace.types else _COLOURS * 2 // 3
        )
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


def _maps(trace: Trace) -> list[Colormap]:
    """Each type brightens towards its own colour."""
    if not trace.types:
        return [ListedColormap(colormaps["inferno"](np.linspace(0.12, 1, _COLOURS)))]
    colours = (to_rgba(style.series_colour(k)) for k in range(len(trace.types)))
    ramps = ([np.multiply(x, [0.3, 0.3, 0.3, 1]), x, np.add(x, 1) / 2] for x in colours)
    return [
        LinearSegmentedColormap.from_list("", np.array(x), _COLOURS // len(trace.types))
        for x in ramps
    ]


def _draw_types(axes: Axes, trace: Trace, t: Floats, levels: Floats) -> None:
    """Each type's mean signal, and each read-out as a share of its greatest value."""
    assert trace.frames
    layout = np.array(trace.layout)
    for k in np.unique(layout):
        axes.plot(t, levels[:, layout == k].mean(axis=1), color=style.series_colour(k - 1), lw=1)
    for (name, mean), line in zip(trace.readouts.items(), cycle(_LINES)):
        course = np.interp(trace.frames.t, trace.t, mean)
        axes.plot(t, course / (abs(course).max() or 1), "0.2", ls=line, lw=1, label=name)
    axes.set(ylim=(0, 1.05), yticks=[])
    if trace.readouts:
        axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=4, frameon=False)


def _surroundings(
    trace: Trace, frames: Frames, scene: Scene, maps: list[Colormap], unit: str
) -> tuple[Figure, list[Axes], Axes]:
    """The figure, an empty panel for each view, and one for the mean signal."""
    figure = style.new_figure(
        0.8 + 0.8 * len(maps) + 3.2 * len(scene.views), 5, trace.caption, trace.note or ""
    )
    figure.set_dpi(90)
    grid = figure.add_gridspec(2, len(scene.views), height_ratios=[4, 1])
    panels = [figure.add_subplot(grid[0, k]) for k in range(len(scene.views))]
    for axes, title in zip(panels, scene.views, strict=True):
        scene.frame(axes)
        style.label(axes, title=title)
    names = [f"{x.name} {style.with_unit(x.signal, x.units)}" for x in trace.types]
    names = names or [style.with_unit(trace.signal, trace.units)]
    ranges = frames.ranges or [[frames.low, frames.high]]
    for name, (low, high), colours in reversed([*zip(names, ranges, maps, strict=True)]):
        scale = ScalarMappable(Normalize(low, high), colours)
        style.label(figure.colorbar(scale, ax=panels, shrink=0.8, pad=0.02).ax, y=name)
    course = figure.add_subplot(grid[1, :], xmargin=0)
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
