"""What the scripts share that run a deck and set it beside measurements."""

import argparse
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from .errors import ResultsError
from .plotting import INK, render
from .results import Run
from .text import printable

CHECKOUT = Path(__file__).resolve().parents[2]
FIGURES = CHECKOUT / "doc" / "figures"
MEASURED = {"linestyle": "", "marker": "o", "color": INK, "markersize": 3}
STEADY_PERIODS = 5  # at the end of a run; wave3d fits its harmonics to as many


def add_solver_options(parser: argparse.ArgumentParser) -> None:
    built = CHECKOUT / "build" / "wave3d"
    parser.add_argument("--wave3d", "--executable", metavar="FILE",
                        default=os.environ.get("WAVE3D", built if built.exists() else "wave3d"),
                        help="the solver (default: $WAVE3D, build/wave3d, or wave3d on PATH)")
    parser.add_argument("--output", metavar="DIR", type=Path,
                        help="keep each run in a folder under DIR")
    parser.add_argument("--set", metavar="KEY=VALUE", action="append", default=[],
                        help="passed on to wave3d, to try a finer mesh, say")


def comparison_parser(description: str, layout: str, figure: str,
                      with_results: bool = True) -> argparse.ArgumentParser:
    """Return the usual command line. `layout` describes the measurements' files."""
    parser = argparse.ArgumentParser(description=description, epilog=layout)
    parser.add_argument("measurements", type=Path, help="see below")
    if with_results:
        parser.add_argument("results", type=Path, nargs="?",
                            help="the output folder of a run; without it, the deck is run")
    add_solver_options(parser)
    parser.add_argument("--figure", metavar="FILE", type=Path,
                        help=f"the PNG file to write (default: doc/figures/{figure})")
    return parser


class Solver:
    """Runs decks as the command line asks, each into a folder of its own."""

    def __init__(self, arguments: argparse.Namespace, scratch: Path) -> None:
        self.scratch = scratch
        self._arguments = arguments

    def run(self, deck: Path, settings: Mapping[str, object] | None = None, name: str = "") -> Run:
        folder = (self._arguments.output or self.scratch) / (name or deck.stem)
        words = [str(self._arguments.wave3d), str(deck), "--output", str(folder), "--overwrite"]
        for setting in [*(f"{key}={value}" for key, value in (settings or {}).items()),
                        *self._arguments.set]:
            words += ["--set", setting]
        status = subprocess.run(words, stdin=subprocess.DEVNULL, stdout=sys.stderr).returncode
        if status != 0:
            raise ResultsError(f"{words[0]} ended with status {status}.")
        return finished_run(folder)

    def read_or_run(self, deck: Path, settings: Mapping[str, object] | None = None) -> Run:
        """Return the results that the command line names, or else run the deck."""
        folder = self._arguments.results
        return finished_run(folder) if folder else self.run(deck, settings)


@contextmanager
def solving(arguments: argparse.Namespace) -> Iterator[Solver]:
    """Provide a solver, and end the script with one line if a file or a run is at fault."""
    try:
        with tempfile.TemporaryDirectory(prefix="wave3d-") as scratch:
            yield Solver(arguments, Path(scratch))
    except (ResultsError, OSError) as error:
        sys.exit(printable(f"{Path(sys.argv[0]).name}: {error}"))


def shipped_deck(name: str) -> Path:
    return CHECKOUT / "prm" / f"{name}.prm"


def finished_run(folder: Path) -> Run:
    run = Run(folder)
    if run.status != "finished":
        raise ResultsError(f"the run in {folder} is not finished.")
    return run


def read_columns(path: Path, count: int, header: bool = False) -> np.ndarray:
    """Read numbers that commas or spaces separate. '#' starts a comment."""
    try:
        rows = [line.partition("#")[0].replace(",", " ").split()
                for line in path.read_text(encoding="utf-8-sig").splitlines()]
        rows = [row for row in rows if row]
        if header and rows and (rows[0][0][0].isalpha() or rows[0][0][0] == "%"):
            del rows[0]
        table = np.array(rows, dtype=float)
    except OSError as error:
        raise ResultsError(f"{path} cannot be read: {error.strerror}.") from error
    except ValueError as error:
        raise ResultsError(f"{path} is not a table of numbers.") from error
    if table.shape[1:] != (count,) or not np.isfinite(table).all():
        raise ResultsError(f"{path} must have {count} columns of numbers.")
    return table.T


def gauge_setting(points: np.ndarray) -> dict[str, str]:
    """Return the setting that puts a gauge at each row."""
    return {"Output/Gauges": "; ".join(", ".join(f"{coordinate:.10g}" for coordinate in point)
                                       for point in points)}


def gauges_at(run: Run, points: np.ndarray) -> list[int]:
    """Return the number, from 0, of the run's gauge at each row."""
    positions = [gauge["position"] for gauge in run.summary.get("gauges", [])]
    numbers = []
    for point in points:
        found = [number for number, position in enumerate(positions)
                 if len(position) == len(point) and np.abs(position - point).max() < 1e-6]
        if not found:
            place = ", ".join(f"{coordinate:g}" for coordinate in point)
            raise ResultsError(f"the run in {run.folder} has no gauge at {place}. Name no results, "
                               "and the deck is run with the gauges that it needs.")
        numbers.append(found[0])
    return numbers


def gauge_harmonics(run: Run, points: np.ndarray, count: int) -> np.ndarray:
    """Return the amplitudes that wave3d has fitted, indexed by point and harmonic."""
    amplitudes = np.array([[run.number("gauges", gauge, "harmonics", j) for j in range(count)]
                           for gauge in gauges_at(run, points)], dtype=float)
    if np.isnan(amplitudes).any():
        raise ResultsError(f"the run in {run.folder} has no {count} harmonics at its gauges.")
    return amplitudes


def require_periods(time: np.ndarray, period: float, source: Path) -> None:
    """Refuse a record that is too short to have steady waves at its end."""
    if np.any(np.diff(time) < 0) or time[-1] - time[0] < STEADY_PERIODS * period:
        raise ResultsError(f"the times in {source} must rise, and span {STEADY_PERIODS} periods "
                           f"of {period:g} s.")


def rms(errors: np.ndarray) -> float:
    return float(np.sqrt(np.mean(errors**2)))


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"| {' | '.join(header)} |\n{'|---' * len(header)}|")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |")


def save(figure: Figure, path: Path, dpi: int = 100) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(render(figure, "png", dpi))
