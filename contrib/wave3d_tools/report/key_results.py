"""The few figures that a run is made for: its peaks, its first periods, or its resonances."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..results import Run
from ..text import MISSING, number
from ..traces import strongest_frequency
from .design_spectrum import parts_by_drive
from .markup import Html, note, run_heading, tag
from .modes import directions, equal_frequencies, is_excited
from .response import active_curves, kind_of, resonances_of, unit_of
from .sensors import Trace, active_loads, is_still, load_unit, traces_of

_ORDINALS = ("First", "Second", "Third", "Fourth")
_MOST_LOADS = 6
_SAME_PERIOD = 1e-3  # a mesh splits the pairs of a round tank a little


class Figure(NamedTuple):
    name: str
    value: str
    detail: str


def key_results(runs: Sequence[Run]) -> list[Html]:
    content = []
    for run in runs:
        if figures := [*_periods(run), *_elevations(run), *_pressure(run), *_loads(run),
                       *_under_spectrum(run), *_responses(run)]:
            content += [run_heading(run, runs),
                        tag("dl", *(tag("div", tag("dt", name), tag("dd", value),
                                        tag("dd", detail, class_="detail"))
                                    for name, value, detail in figures), class_="key")]
            if run.energy and not run.gauges:
                content.append(note("Wave heights are measured at Output/Gauges, and this run "
                                    "has none."))
    return content


def _periods(run: Run) -> list[Figure]:
    """Return the lowest distinct periods, each with the share of the liquid that sloshes in it."""
    if not run.modes:
        return []
    modes, liquid = run.modes, run.number("liquid_mass")
    figures = []
    groups = equal_frequencies(modes, np.arange(len(modes["mode"])), _SAME_PERIOD)
    for ordinal, group in zip(_ORDINALS, groups):
        details = [f"{number(modes['frequency'][group].mean())} Hz"]
        for direction in directions(run):
            if liquid and is_excited(modes, direction)[group].any():
                share = 100 * modes[f"mass_{direction}"][group].sum() / liquid
                details.append(f"{number(share, 3)} % of the mass along {direction}")
        figures.append(Figure(f"{ordinal} period", f"{number(modes['period'][group].mean())} s",
                              "; ".join(details)))
    return figures


def _elevations(run: Run) -> list[Figure]:
    gauges = _finite(traces_of([run], lambda run: run.gauges))
    if not gauges:
        return []
    if all(is_still(gauge) for gauge in gauges):
        return [Figure("Elevation at the gauges", "0 m",
                       "but for rounding: Output/Gauges lie at nodes, or no wave reaches them")]
    figures = []
    for name, sign in (("Highest", 1), ("Lowest", -1)):
        gauge = max(gauges, key=lambda trace: np.max(sign * trace.values))
        row = np.argmax(sign * gauge.values)
        figures.append(Figure(f"{name} elevation at a gauge", f"{number(gauge.values[row])} m",
                              _where(gauge, "Output/Gauges", gauge.time[row])))

    # A spectrum cannot tell a period from a drift unless the run holds a few of them.
    gauge = max(gauges, key=lambda trace: abs(trace.peak.value))
    frequency = strongest_frequency(gauge.time, gauge.values)
    if frequency and frequency * np.ptp(gauge.time) >= 3:
        figures.append(Figure("Strongest period", f"{number(1 / frequency, 3)} s",
                              f"in the spectrum of {gauge.name}"))
    return figures


def _pressure(run: Run) -> list[Figure]:
    sensors = _finite(traces_of([run], lambda run: run.pressures))
    if not sensors:
        return []
    sensor = max(sensors, key=lambda trace: abs(trace.peak.value))
    return [Figure("Peak pressure at a sensor", f"{number(sensor.peak.value)} Pa",
                   _where(sensor, "Output/Pressure sensors", sensor.peak.at))]


def _loads(run: Run) -> list[Figure]:
    loads = _finite(active_loads(traces_of([run], lambda run: run.loads)))
    return [Figure(f"Peak {load.name}", f"{number(load.peak.value)} {load_unit(load.name, [run])}",
                   f"at t = {number(load.peak.at, 6)} s") for load in loads[:_MOST_LOADS]]


def _under_spectrum(run: Run) -> list[Figure]:
    return [Figure(f"Peak {name}", f"{number(parts['peak'][-1])} {unit_of(name, run)}",
                   f"under the spectrum in {drive}")
            for drive, quantities in parts_by_drive(run).items()
            for name, parts in quantities.items()
            if name == "elevation" or name[:-2] in ("force", "moment")]


def _responses(run: Run) -> list[Figure]:
    """Return the lowest resonances, and each drive's highest wave at a gauge."""
    found = active_curves(run)
    figures = [Figure(f"{ordinal} resonance", f"{number(1 / frequency)} s",
                      f"{number(frequency)} Hz; excited by {', '.join(drives)}")
               for ordinal, (frequency, _, drives) in zip(_ORDINALS, resonances_of(run, found))]
    for drive in dict.fromkeys(curve.drive for curve in found):
        if gauges := [each for each in found if (each.drive, kind_of(each.name)) == (drive, "eta")]:
            curve = max(gauges, key=lambda gauge: gauge.amplitude[gauge.top])
            figures.append(Figure(f"Highest wave under {drive}",
                                  f"{number(curve.amplitude[curve.top])} {curve.unit}",
                                  f"{curve.name} at {number(curve.frequency[curve.top])} Hz"))
    return figures


def _finite(traces: Sequence[Trace]) -> list[Trace]:
    """Return nothing if the run blew up, since no peak of it means anything."""
    return list(traces) if all(np.isfinite(trace.values).all() for trace in traces) else []


def _where(trace: Trace, parameter: str, time: float) -> str:
    position = trace.position(parameter)
    place = "" if position == MISSING else f" ({position})"
    return f"{trace.name}{place} at t = {number(time, 6)} s"
