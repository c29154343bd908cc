"""Gauge traces, and how far one lies from another."""

import csv
import math
from pathlib import Path

from .cases import GAUGES, HUMP_HEIGHT
from .errors import BenchmarkError

# The gauges' elevations by time. Times are rounded, so that those of different codes match.
Trace = dict[float, list[float]]


def read_trace(path: Path) -> Trace:
    names = [f"eta_{i + 1}" for i in range(len(GAUGES))]
    try:
        with path.open(newline="") as file:
            trace = {round(float(row["time"]), 8): [float(row[name]) for name in names]
                     for row in csv.DictReader(file)}
    except (OSError, KeyError, TypeError, ValueError) as error:
        raise BenchmarkError(f"{path} is no table of time, {', '.join(names)}: {error}") from error
    if not all(math.isfinite(value) for row in trace.values() for value in row):
        raise BenchmarkError(f"{path} holds an elevation that is not finite.")
    return trace


def gauge_error(trace: Trace, reference: Trace) -> float:
    """The largest difference at the times that both hold, over the hump's height."""
    times = trace.keys() & reference.keys()
    if not times:
        raise BenchmarkError("A gauge trace and its reference have no time in common.")
    return max(abs(value - exact) for time in times
               for value, exact in zip(trace[time], reference[time])) / HUMP_HEIGHT
