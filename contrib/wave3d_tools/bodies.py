"""Meshes of bodies in a channel along x. Each holds the half with y >= 0, and z = 0 is the surface.

They are coarse, and meant for splines under `Tank/Refinements`. `fineness` multiplies the number
of cells in each direction.
"""

import argparse
from dataclasses import dataclass

import numpy as np

from .block_meshes import around_body, cells_of, gmsh_text, graded, grid, joined


@dataclass(frozen=True)
class Wigley:
    """The hull y = beam / 2 (1 - (2 x / length)^2) (1 - (z / draught)^2)."""

    length: float = 2.5
    beam: float = 0.25
    draught: float = 0.15625

    def half_breadth(self, x: np.ndarray, z: np.ndarray | float = 0) -> np.ndarray:
        return (self.beam / 2 * np.maximum(0, 1 - (2 * x / self.length)**2)
                * np.maximum(0, 1 - (z / self.draught)**2))

    def mesh(self, fineness: float = 1, room: float = 1) -> str:
        """Return the mesh, with the group `hull`. `room` multiplies the channel's extent."""
        length, width = self.length, 1.5 * room * self.length

        # The cells are shortest at the bow and the stern. With their middle nodes halfway, and so
        # too along the draught, they have the hull's shape exactly.
        even = np.linspace(-1, 1, max(2, round(8 * fineness)) + 1)
        edges = length / 2 * (even + np.sin(np.pi * even) / 9)
        along = joined(*(graded(start, end, 1) for start, end in zip(edges, edges[1:])))
        ahead = graded(-length / 2, -3 * room * length, 4 * fineness, 30 * room)[::-1]
        astern = graded(length / 2, 3.5 * room * length, 7 * fineness, 10 * room)
        below = graded(-self.draught, -room * length, 2 * fineness, 30 * room)[::-1]
        block = grid(joined(ahead, along, astern), graded(0, width, 4 * fineness, 100 * room),
                     joined(below, graded(-self.draught, 0, fineness)))

        x, y, z = np.moveaxis(block, -1, 0)
        y += self.half_breadth(x, z) * (1 - y / width)
        hull = block[len(ahead) - 1:len(ahead) + len(along) - 1, 0, len(below) - 1:]
        return gmsh_text(cells_of(block), {"hull": cells_of(hull)})


@dataclass(frozen=True)
class Spheroid:
    """A slender one that lies along x, with its axis `depth` below the surface."""

    length: float = 1
    radius: float = 1 / 12
    depth: float = 1 / 8

    def mesh(self, fineness: float = 1, room: float = 1) -> str:
        """Return the mesh, with the group `body`. `room` multiplies the channel's extent."""
        length, depth, reach = self.length, self.depth, 0.56 * self.length
        ahead = graded(-reach, -4.5 * room * length, 3 * fineness, 30 * room)[::-1]
        along = graded(-reach, reach, 5 * fineness)
        astern = graded(reach, 5.5 * room * length, 5 * fineness, 10 * room)
        beside = graded(0, depth, fineness)
        around = graded(-2 * depth, 0, 2 * fineness)
        below = graded(-2 * depth, -1.5 * room * length, fineness, 6)[::-1]
        block = grid(joined(ahead, along, astern),
                     joined(beside, graded(depth, 2 * room * length, 3 * fineness, 15 * room)),
                     joined(below, around))

        def to_body(points: np.ndarray) -> np.ndarray:
            # By way of a sphere. The box's ends go to small caps, where the body is most curved.
            x, y, z = np.moveaxis((points + [0, 0, depth]) / [reach, depth, depth], -1, 0)
            angle = np.arccos(np.clip(0.94 * x, -1, 1)) - np.pi / 2
            y, z = np.tan(np.pi / 4 * y), np.tan(np.pi / 4 * z)
            rays = np.stack([-np.tan(angle) * np.sqrt(1 + np.minimum(y**2, z**2)), y, z], axis=-1)
            rays /= np.linalg.norm(rays, axis=-1, keepdims=True)
            return rays * [length / 2, self.radius, self.radius] - [0, 0, depth]

        box = np.s_[len(ahead) - 1:len(ahead) + len(along) - 1, :len(beside), len(below) - 1:]
        cells, faces = around_body(block, box, [(0, 0), (0, -1), (1, -1), (2, 0), (2, -1)],
                                   to_body, graded(0, 1, fineness, 3))
        return gmsh_text(cells, {"body": faces})


def factor(text: str) -> float:
    """Read a `fineness` or a `room` from the command line."""
    if not 0.5 <= float(text) <= 8:
        raise argparse.ArgumentTypeError(f"{text} is not from 0.5 to 8")
    return float(text)
