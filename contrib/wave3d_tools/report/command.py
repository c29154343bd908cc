"""The command line of wave3d-report."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ..errors import ResultsError
from ..results import Run
from ..text import printable
from .page import page

_LONGEST_LABEL = 40


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="wave3d-report",
        description="Write one self-contained HTML page about the results of wave3d.",
        epilog="Exit status: 0 written, 1 the page cannot be written, 2 no results to show.")
    parser.add_argument("folders", metavar="DIR", type=Path, nargs="+",
                        help="the output folder of a run; several are overlaid")
    parser.add_argument("-o", "--output", metavar="FILE", type=Path,
                        help="the page to write (default: report.html in the first DIR)")
    options = parser.parse_args(arguments)

    try:
        runs = [Run(folder) for folder in options.folders]
    except (ResultsError, OSError) as error:
        _complain(str(error))
        return 2
    _tell_apart(runs)

    # A run that blew up overflows in every statistic, and those are then shown as missing.
    with np.errstate(all="ignore"):
        text = page(runs)
    for run in runs:
        for problem in run.problems:
            _complain(f"warning: {run.folder}: {problem}")

    output = options.output or options.folders[0]
    try:
        if output.is_dir():
            output /= "report.html"
        output.parent.mkdir(parents=True, exist_ok=True)
        output.write_text(text, encoding="utf-8")
    except OSError as error:
        _complain(f"cannot write {output}: {error.strerror}. Choose another place with --output.")
        return 1
    print(printable(f"Wrote {output}"))
    return 0


def _complain(message: str) -> None:
    print(printable(f"wave3d-report: {message}"), file=sys.stderr)


def _tell_apart(runs: Sequence[Run]) -> None:
    """Label the runs by as much of their paths as it takes, or failing that by number."""
    paths = [run.folder.resolve().parts for run in runs]
    depth = 1
    while len({path[-depth:] for path in paths}) < len(set(paths)):
        depth += 1
    labels = [str(Path(*path[-depth:])) for path in paths]
    half = _LONGEST_LABEL // 2
    labels = [label if len(label) <= _LONGEST_LABEL else f"{label[:half]}…{label[-half:]}"
              for label in labels]
    for index, (run, label) in enumerate(zip(runs, labels)):
        run.label = label if labels.count(label) == 1 else f"{label} ({index + 1})"
