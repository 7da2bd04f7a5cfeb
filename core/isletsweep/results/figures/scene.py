"""An islet's cells as discs on a page, which the still figure and the film share."""

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from isletsweep.arrays import Floats
from isletsweep.errors import InputError
from isletsweep.results.trace import Trace

_TURN, _TILT = np.radians([-24, 17])
"""Off the lattice's axes, so that rows of cells do not hide behind each other."""


@dataclass(frozen=True, eq=False)
class Scene:
    places: Floats
    """Each cell's (x, y) on the page."""
    spacing: float
    """The usual distance between nearest neighbours."""
    views: dict[str, NDArray[np.intp]]
    """By title, the cells that a panel shows, from the back to the front."""

    def frame(self, axes: Axes) -> None:
        low, high = self.places.min(axis=0) - self.spacing, self.places.max(axis=0) + self.spacing
        axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
        axes.set_axis_off()


def scene_of(trace: Trace) -> Scene:
    """A flat islet is seen from above. A solid one is seen whole, and cut in half."""
    from scipy.spatial import KDTree

    if trace.positions is None:
        message = (
            "this network has no positions, so its cells cannot be drawn. Give it `positions`."
        )
        raise InputError(message)
    points = np.array(trace.positions) - np.mean(trace.positions, axis=0)
    distinct = np.unique(points, axis=0)
    gaps = KDTree(distinct).query(distinct, 2)[0][:, 1]
    spacing = float(np.median(gaps)) if len(distinct) > 1 else 1.0
    thinnest = np.ptp(points, axis=0)[::-1]
    if thinnest.min() < spacing / 2:
        flat = np.delete(points, 2 - thinnest.argmin(), axis=1)
        return Scene(flat, spacing, {"": np.arange(len(points))})
    right = np.array([np.cos(_TURN), np.sin(_TURN), 0])
    near = np.array([*(np.cos(_TILT) * right[[1, 0]] * [1, -1]), np.sin(_TILT)])
    depth = points @ near
    order = np.argsort(depth, kind="stable")
    views = {"whole islet": order, "cut in half": order[depth[order] <= spacing / 2]}
    return Scene(points @ np.array([right, np.cross(near, right)]).T, spacing, views)
