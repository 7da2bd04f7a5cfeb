"""Fill in between computed points, and never beyond them."""

import numpy as np
from numpy.typing import NDArray

from isletsweep.arrays import Floats


def along_line(knots: Floats, values: Floats, targets: Floats, *, nearest: bool) -> Floats:
    """Interpolate `values` (knots, columns) to `targets`. The knots are distinct and ascending."""
    place = np.interp(targets, knots, np.arange(len(knots)), left=np.nan, right=np.nan)
    inside = ~np.isnan(place)
    place = place[inside]
    below, above = values[np.floor(place).astype(int)], values[np.ceil(place).astype(int)]
    weight = (place % 1)[:, None]
    filled = np.full((len(targets), values.shape[1]), np.nan)
    if nearest:
        filled[inside] = np.where(
            np.isnan(below + above), np.nan, np.where(weight <= 0.5, below, above)
        )
    else:
        filled[inside] = below + weight * (above - below)
    return filled


def over_plane(points: Floats, values: Floats, x: Floats, y: Floats, *, nearest: bool) -> Floats:
    """Interpolate `values` (points, columns) to the grid (y, x, columns), on Delaunay triangles.

    Both axes are first rescaled to [0, 1], so that their units do not shape the triangles.
    """
    from scipy.interpolate import LinearNDInterpolator
    from scipy.spatial import Delaunay, KDTree, QhullError

    filled = np.full((len(y), len(x), values.shape[1]), np.nan)
    origin, span = np.array([x[0], y[0]]), np.array([x[-1] - x[0], y[-1] - y[0]])
    scaled = (points - origin) / span
    nodes = (np.stack(np.meshgrid(x, y), axis=-1) - origin) / span
    try:
        triangles = Delaunay(scaled)
    except QhullError:
        # Too few points for a triangle, or all in a row: show each at its nearest node.
        filled[nearest_index(y, points[:, 1]), nearest_index(x, points[:, 0])] = values
        return filled
    if nearest:
        inside = triangles.find_simplex(nodes) >= 0
        filled[inside] = values[KDTree(scaled).query(nodes[inside])[1]]
    else:
        filled[:] = LinearNDInterpolator(triangles, values)(nodes)
    return filled


def nearest_index(axis: Floats, coordinates: Floats) -> NDArray[np.intp]:
    """Where on an ascending axis each coordinate is closest."""
    return np.searchsorted((axis[1:] + axis[:-1]) / 2, coordinates)
