"""The CSV files of a run."""

import itertools
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from .errors import ResultsError

Table = dict[str, np.ndarray]


def read_table(path: Path) -> Table:
    """Return the columns by name, or no columns if there is no complete row yet.

    A last line without its line end is dropped: a job is writing it, or was killed while it did.
    The values of a run that blew up, which would overflow when squared, become NaN.
    """
    try:
        with path.open(encoding="utf-8", errors="replace") as file:
            lines = (line for line in file if line.endswith("\n") and not line.isspace())
            header, first_row = next(lines, ""), next(lines, "")
            if not first_row:
                return {}
            rows = np.loadtxt(itertools.chain([first_row], lines),
                              delimiter=",", comments=None, ndmin=2)
    except OSError as error:
        raise ResultsError(f"{path.name} cannot be read: {error.strerror}.") from error
    except ValueError as error:
        raise ResultsError(f"{path.name} is damaged: {str(error).split(';')[0]}") from error

    names = [name.strip() for name in header.split(",")]
    if len(names) != rows.shape[1]:
        raise ResultsError(f"{path.name} is damaged: its header names {len(names)} columns, "
                           f"and its rows have {rows.shape[1]}.")
    rows[(rows > 1e150) | (rows < -1e150)] = np.nan
    return dict(zip(names, rows.T))


def read_labelled_table(path: Path, labels: Sequence[str]) -> Table:
    """The same for a file whose columns `labels` hold text. Its empty cells become NaN."""
    try:
        header, *lines = path.read_text(encoding="utf-8", errors="replace").split("\n")
        names = header.strip().split(",")
        rows = [line.rstrip("\r").split(",") for line in lines[:-1] if line.strip()]
        if any(len(row) != len(names) for row in rows):
            raise ValueError(f"not all rows have the header's {len(names)} columns.")
        return {name: np.array(cells if name in labels else [float(c or "nan") for c in cells])
                for name, cells in zip(names, zip(*rows))}
    except OSError as error:
        raise ResultsError(f"{path.name} cannot be read: {error.strerror}.") from error
    except ValueError as error:
        raise ResultsError(f"{path.name} is damaged: {error}") from error
