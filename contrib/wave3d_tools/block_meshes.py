"""Gmsh meshes of curved quadrilaterals or hexahedra, made of structured blocks.

A block is an array of nodes: one index for each direction, then the coordinates. It has 2 n + 1
nodes along n cells, since the elements are of second order. A list of cells has the shape
(cells, 3, 3, coordinates), with another 3 for hexahedra.
"""

import itertools
from collections.abc import Callable, Mapping

import numpy as np

# For the shape of a cell: Gmsh's type of element, and its nodes' places in Gmsh's order.
_ELEMENTS = {
    (3,): (8, "0 2 1"),
    (3, 3): (10, "00 20 22 02 10 21 12 01 11"),
    (3, 3, 3): (12, "000 200 220 020 002 202 222 022 100 010 001 210 201 120 221 021 102 012 212 "
                    "122 110 101 011 211 121 112 111"),
}
_TRIANGLES = (9, "00 20 22 10 21 11"), (9, "00 22 02 11 12 01")


def graded(start: float, end: float, cells: float, stretch: float = 1) -> np.ndarray:
    """Return the nodes of a line, whose spacing grows smoothly by the factor `stretch`."""
    count = max(1, round(cells))
    share = np.linspace(0, 1, 2 * count + 1)
    stretch = min(stretch, 6**count)  # at 9 for each cell, its middle node would fold it over
    if stretch != 1:
        share = (stretch**share - 1) / (stretch - 1)
    return (1 - share) * start + share * end


def joined(*lines: np.ndarray) -> np.ndarray:
    """Return the nodes of lines, each of which starts where the one before ends."""
    return np.concatenate([lines[0], *(line[1:] for line in lines[1:])])


def grid(*lines: np.ndarray) -> np.ndarray:
    """Return the rectangular block with these nodes along its axes."""
    return np.stack(np.meshgrid(*lines, indexing="ij"), axis=-1)


def cells_of(block: np.ndarray) -> np.ndarray:
    return np.array([block[tuple(slice(i, i + 3) for i in corner)] for corner in
                     itertools.product(*(range(0, n - 1, 2) for n in block.shape[:-1]))])


def around_body(block: np.ndarray, box: tuple[slice, ...], sides: list[tuple[int, int]],
                to_body: Callable[[np.ndarray], np.ndarray],
                layers: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Cut a box out of a rectangular block, and line it with cells that reach in to a body.

    Each of the box's `sides` that gets a lining is an axis, with 0 or -1 for its end. `to_body`
    takes points there to the body, and `layers` runs from 0 on the body to 1 on the box. Return
    all cells, and the body's faces.
    """
    cells, hole = cells_of(block), block[box]
    corners = hole.reshape(-1, block.shape[-1])[[0, -1]]
    centres = cells.reshape(len(cells), -1, block.shape[-1]).mean(axis=1)
    parts, faces = [cells[~((centres > corners[0]) & (centres < corners[1])).all(axis=1)]], []
    for axis, end in sides:
        outer = hole.take(end, axis)
        inner = to_body(outer)
        parts.append(cells_of(np.array([(1 - t) * inner + t * outer for t in layers])))
        faces.append(cells_of(inner))
    return np.concatenate(parts), np.concatenate(faces)


def _right_handed(cell: np.ndarray) -> np.ndarray:
    count = cell.ndim - 1
    tangents = [(cell.take(2, d) - cell.take(0, d))[(1,) * (count - 1)] for d in range(count)]
    return cell if np.linalg.det(tangents) > 0 else cell[::-1]


def gmsh_text(cells: np.ndarray, walls: Mapping[str, np.ndarray], triangles: bool = False) -> str:
    """Return a file of format 2.2, with a physical group for each list of faces in `walls`.

    Nodes that agree to 1e-8 become one. With `triangles`, quadrilaterals are cut in two.
    """
    groups = {**walls, "liquid": np.array([_right_handed(cell) for cell in cells])}
    numbers: dict[tuple[float, ...], int] = {}
    names: list[str] = []
    elements: list[str] = []
    for tag, (name, members) in enumerate(groups.items(), 1):
        shape = members.shape[1:-1]
        names.append(f'{len(shape)} {tag} "{name}"')
        kinds = _TRIANGLES if triangles and shape == (3, 3) else (_ELEMENTS[shape],)
        # The offset keeps round numbers away from the ties of the rounding, and 0 from being -0.
        for member, (kind, places) in itertools.product(np.round(members + 1e-13, 8), kinds):
            nodes = [numbers.setdefault(tuple(member[tuple(map(int, place))]), len(numbers) + 1)
                     for place in places.split()]
            elements.append(" ".join(map(str, [len(elements) + 1, kind, 2, tag, tag, *nodes])))

    points = [" ".join([str(number), *(f"{value:.12g}" for value in (*point, 0)[:3])])
              for point, number in numbers.items()]
    lines = ["$MeshFormat", "2.2 0 8", "$EndMeshFormat"]
    for section, rows in ("PhysicalNames", names), ("Nodes", points), ("Elements", elements):
        lines += [f"${section}", str(len(rows)), *rows, f"$End{section}"]
    return "\n".join(lines) + "\n"
