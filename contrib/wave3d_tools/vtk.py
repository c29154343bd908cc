"""The part of the VTK XML formats that wave3d writes: .pvd series, .vtu and .pvtu surfaces."""

import base64
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np

from .errors import ResultsError
from .surface import Surface

_CORNERS_OF_CELL_TYPE = {3: 2, 9: 4}  # VTK_LINE and VTK_QUAD


class Snapshot(NamedTuple):
    """An entry of a series. In a series of mode shapes, the time is the mode's number."""

    time: float
    path: Path


def read_series(path: Path) -> list[Snapshot]:
    with _reading(path):
        return [Snapshot(float(entry.attrib["timestep"]), path.parent / entry.attrib["file"])
                for entry in ElementTree.parse(path).iter("DataSet")]


def read_surface(path: Path, field: str = "elevation") -> Surface:
    """Read a free surface and one field on it, from a .vtu or from the pieces of a .pvtu."""
    with _reading(path):
        root = ElementTree.parse(path).getroot()
        pieces = _pieces(root, field)
        for entry in root.iterfind("PUnstructuredGrid/Piece"):
            source = path.parent / entry.attrib["Source"]
            with _reading(source):
                pieces += _pieces(ElementTree.parse(source).getroot(), field)
        if not pieces:
            raise ValueError("it has no cells")
        starts = np.cumsum([0, *(len(piece.points) for piece in pieces)])
        cells = [piece.cells + start for piece, start in zip(pieces, starts)]
        return Surface(np.concatenate([piece.points for piece in pieces]), np.concatenate(cells),
                       np.concatenate([piece.values for piece in pieces]))


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise ResultsError(f"{path.name} cannot be read: {error.strerror}.") from error
    except (ElementTree.ParseError, zlib.error, LookupError, TypeError, ValueError) as error:
        raise ResultsError(f"{path.name} is damaged: {error}.") from error


def _pieces(root: ElementTree.Element, field: str) -> list[Surface]:
    """Return the pieces that have cells. That of a rank away from the surface has none."""
    return [_surface(piece, field, root.get("header_type", "UInt32"))
            for piece in root.iterfind("UnstructuredGrid/Piece")
            if piece.get("NumberOfCells") != "0"]


def _surface(piece: ElementTree.Element, field: str, header_type: str) -> Surface:
    def array(where: str) -> np.ndarray:
        element = piece.find(where)
        if element is None:
            raise ValueError(f"it has no {where}")
        return _decode(element, header_type)

    corners = _CORNERS_OF_CELL_TYPE[int(array("Cells/DataArray[@Name='types']")[0])]
    cells = array("Cells/DataArray[@Name='connectivity']").astype(np.int64).reshape(-1, corners)
    points = array("Points/DataArray").reshape(-1, 3)[:, :corners // 2]
    values = array(f"PointData/DataArray[@Name='{field}']")
    if len(values) != len(points) or cells.min() < 0 or cells.max() >= len(points):
        raise ValueError("its points, cells and values do not match")
    if not (np.isfinite(values).all() and np.isfinite(points).all()):
        raise ValueError("it holds values that are not finite")
    return Surface(points.astype(float), cells, values.astype(float))


def _decode(element: ElementTree.Element, header_type: str) -> np.ndarray:
    item = np.dtype(element.attrib["type"].lower())
    words = (element.text or "").split()
    if element.get("format") == "ascii":
        return np.array(words, dtype=float).astype(item)

    # Two base64 texts follow each other: a header, then the zlib blocks. The header holds the
    # number of blocks, two uncompressed sizes, and the compressed size of each block.
    text = "".join(words)
    size = np.dtype(header_type.lower())
    blocks = int(np.frombuffer(base64.b64decode(text[:4 * size.itemsize]), size)[0])
    header_length = 4 * -(-(3 + blocks) * size.itemsize // 3)
    ends = np.cumsum(np.frombuffer(base64.b64decode(text[:header_length]), size)[3:]).tolist()
    data = base64.b64decode(text[header_length:])
    return np.frombuffer(b"".join(zlib.decompress(data[begin:end])
                                  for begin, end in zip([0, *ends], ends)), item)
