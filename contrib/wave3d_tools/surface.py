"""A field on the free surface, and the little geometry that drawing it takes."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np


@dataclass(frozen=True)
class Surface:
    """Values at the corners of line segments (2D tanks) or quadrilaterals (3D tanks).

    Points hold x, or x and y, and no height: a file may have its points at still-water level or on
    the moved surface. As read from a file, each cell of the solver's mesh has points of its own;
    `welded` joins them.
    """

    points: np.ndarray
    cells: np.ndarray
    values: np.ndarray

    @property
    def is_profile(self) -> bool:
        return self.points.shape[1] == 1

    @property
    def extent(self) -> np.ndarray:
        return np.ptp(self.points, axis=0)

    @property
    def peak(self) -> float:
        return float(np.abs(self.values).max())

    @property
    def near_origin(self) -> np.ndarray:
        """A round point to count from: (0, 0), unless the tank lies far off, as on a map."""
        size, lower = self.extent.max() or 1.0, self.points.min(axis=0)
        step = 10 ** np.ceil(np.log10(size))
        return np.where(np.abs(lower) > 100 * size, np.round(lower / step) * step, 0.0)

    def seen_from(self, origin: np.ndarray) -> "Surface":
        return replace(self, points=self.points - origin)

    def welded(self) -> "Surface":
        """Return the same surface with coinciding points made one."""
        # Rounding to a grid would part two copies of a point that lie on either side of one of its
        # lines. So each coordinate is numbered by the gaps between its sorted values.
        keys = np.zeros(len(self.points), dtype=np.int64)
        for coordinate in self.points.T:
            distinct, place = np.unique(coordinate, return_inverse=True)
            is_apart = np.diff(distinct, prepend=distinct[0]) > 1e-6 * self.extent.max()
            keys = keys * len(self.points) + np.cumsum(is_apart)[place]
        _, kept, new_index = np.unique(keys, return_index=True, return_inverse=True)
        return Surface(self.points[kept], new_index[self.cells], self.values[kept])

    def triangles(self) -> np.ndarray:
        return np.concatenate([self.cells[:, [0, 1, 2]], self.cells[:, [0, 2, 3]]])

    def free_edges(self) -> np.ndarray:
        """Return the edges that have a quadrilateral on their left only.

        They are the walls of a welded surface, and the solver's mesh of one that is not.
        """
        a, b, c, d = self.points[self.cells.T]
        (x1, y1), (x2, y2) = (c - a).T, (d - b).T
        cells = np.where((x1 * y2 > y1 * x2)[:, None], self.cells, self.cells[:, ::-1])
        edges = np.stack([cells, np.roll(cells, -1, axis=1)], axis=2).reshape(-1, 2)
        keys = edges.min(axis=1).astype(np.int64) * len(self.points) + edges.max(axis=1)
        _, first, uses = np.unique(keys, return_index=True, return_counts=True)
        return edges[first[uses == 1]]

    def profile(self) -> tuple[np.ndarray, np.ndarray]:
        """Return x and the values from left to right, with NaN between separate pieces."""
        x = self.points[:, 0]
        segments = np.take_along_axis(self.cells, np.argsort(x[self.cells]), axis=1)
        order = segments[np.argsort(x[segments[:, 0]])].ravel()
        gaps = 2 + 2 * np.flatnonzero(x[order[2::2]] - x[order[1:-1:2]] > 1e-6 * self.extent[0])
        return np.insert(x[order], gaps, np.nan), np.insert(self.values[order], gaps, np.nan)


def bounds(surfaces: Iterable[Surface]) -> np.ndarray:
    """Return the lower and upper corner around all the surfaces, between which a piston moves."""
    corners = np.array([(each.points.min(axis=0), each.points.max(axis=0)) for each in surfaces])
    return np.array([corners[:, 0].min(axis=0), corners[:, 1].max(axis=0)])
