"""A lit, oblique view of the free surface of a 3D tank.

Triangles are projected here and painted from back to front with colours at their corners. That
is smoother than mplot3d, which has one colour per face, and fast enough for an animation.
"""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import TriMesh
from matplotlib.colors import LinearSegmentedColormap, to_rgb
from matplotlib.tri import Triangulation

from .surface import Surface

_WATER = LinearSegmentedColormap.from_list(
    "water", ["#06285a", "#0b4f94", "#1b86c4", "#4fb8de", "#9ee0f0"])
_DEEP_WATER, _CONCRETE = "#14659f", "#e9e6df"
_AZIMUTH, _TILT = np.radians(-62), np.radians(33)
_RIGHT = np.array([-np.sin(_AZIMUTH), np.cos(_AZIMUTH), 0.0])
_EYE = np.array([np.cos(_AZIMUTH) * np.cos(_TILT), np.sin(_AZIMUTH) * np.cos(_TILT), np.sin(_TILT)])
_UP = np.cross(_EYE, _RIGHT)
_LIGHT = np.array([-0.48, -0.36, 0.8])


class Facets(NamedTuple):
    """Triangles as arrays indexed by triangle, corner, and then x, y, z or red, green, blue."""

    corners: np.ndarray
    colours: np.ndarray


class Scene:
    """A fixed view and scale for all snapshots of a run."""

    def __init__(self, surface: Surface, largest_elevation: float,
                 relief: float | None = 0.1) -> None:
        """The largest elevation is drawn as high as `relief` times the size of the tank.

        With None it is drawn to scale. The view holds the surface given, and any that lies in it.
        """
        self._largest = largest_elevation or 1.0
        self._height = (self._largest if relief is None
                        else relief * float(np.sqrt(surface.extent.prod())))
        self._floor = -1.4 * self._height
        hull = np.concatenate([np.insert(surface.points, 2, z, axis=1)
                               for z in (self._floor, self._height)])
        self._limits = [(float((hull @ axis).min()), float((hull @ axis).max()))
                        for axis in (_RIGHT, _UP)]

    @property
    def exaggeration(self) -> float:
        return self._height / self._largest

    def draw(self, axes: Axes, surface: Surface, *solids: Facets) -> None:
        """Draw a welded surface as the top of a slab of water."""
        points = np.insert(surface.points, 2, self.exaggeration * surface.values, axis=1)
        parts = [self._top(surface, points), self._walls(points[surface.free_edges()], _DEEP_WATER),
                 *solids]
        corners = np.concatenate([part.corners for part in parts])
        colours = np.concatenate([part.colours for part in parts])

        # All facets are upright or part of one height field, so distance in plan orders them.
        order = np.argsort(corners[:, :, :2].mean(axis=1) @ _EYE[:2], kind="stable")
        flat = corners[order].reshape(-1, 3)
        mesh = Triangulation(flat @ _RIGHT, flat @ _UP, np.arange(len(flat)).reshape(-1, 3))
        axes.add_collection(TriMesh(mesh, facecolors=colours[order].reshape(-1, 3).clip(0, 1)),
                            autolim=False)
        axes.set(xlim=self._limits[0], ylim=self._limits[1], aspect="equal")
        axes.set_axis_off()

    def column(self, radius: float, top: float) -> list[Facets]:
        """Return a solid cylinder about the z axis, up to a height in the picture's units."""
        angles = np.linspace(0, 2 * np.pi, 361)
        rim = np.stack([radius * np.cos(angles), radius * np.sin(angles), top + 0 * angles], axis=1)
        edges = np.stack([rim[:-1], rim[1:]], axis=1)
        lid = np.insert(edges, 2, [0, 0, top], axis=1)
        return [self._walls(edges, _CONCRETE), Facets(lid, np.ones_like(lid) * to_rgb(_CONCRETE))]

    def _top(self, surface: Surface, points: np.ndarray) -> Facets:
        triangles = surface.triangles()
        a, b, c = points[triangles].transpose(1, 0, 2)
        facing = np.cross(b - a, c - a)
        facing *= np.sign(facing[:, 2:])
        normals = np.stack([np.bincount(triangles.ravel(), np.repeat(component, 3), len(points))
                            for component in facing.T], axis=1)
        normals = normals / np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-300)

        halfway = (_LIGHT + _EYE) / np.linalg.norm(_LIGHT + _EYE)
        diffuse = 0.5 + 0.6 * (normals @ _LIGHT).clip(0)
        gloss = 0.22 * (normals @ halfway).clip(0) ** 40
        tint = _WATER(0.5 + 0.5 * np.tanh(2 * surface.values / self._largest))[:, :3]
        return Facets(points[triangles], (tint * diffuse[:, None] + gloss[:, None])[triangles])

    def _walls(self, edges: np.ndarray, colour: str) -> Facets:
        """Hang walls from edges that have the body on their left, where they face the eye."""
        outward = np.cross(edges[:, 1] - edges[:, 0], [0, 0, 1])
        outward = outward / np.linalg.norm(outward, axis=1, keepdims=True).clip(1e-300)
        seen = outward @ _EYE > 0
        feet = edges[seen, ::-1] * [1, 1, 0] + [0, 0, self._floor]
        quadrilaterals = np.concatenate([edges[seen], feet], axis=1)
        light = np.broadcast_to((0.72 + 0.35 * outward[seen] @ _LIGHT)[:, None, None],
                                (len(feet), 3, 1))
        return Facets(np.concatenate([quadrilaterals[:, [0, 1, 2]], quadrilaterals[:, [0, 2, 3]]]),
                      np.concatenate([light, light]) * to_rgb(colour))
