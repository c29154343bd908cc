"""Traces of gauges, pressure sensors and loads, with their peaks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..plotting import line_style, new_figure, plot_trace
from ..results import Run
from ..tables import Table
from ..text import MISSING, number, printable
from ..traces import Peak, peak, spectrum, strongest_frequency
from .markup import PAGE_WIDTH, Html, image, note, table
from .overlay import add_run_legend, per_width

_MOST_PANELS = 12
_HARMONICS = 4
_ROUNDING = 1e-11  # of the tank's length
_WAVE_STATISTICS = {"amplitude": "Amplitude [m]",
                    "significant_height": "Significant height [m]",
                    "peak_period": "Peak period [s]"}


@dataclass(eq=False)
class Trace:
    """One column of one run."""

    run: Run
    name: str
    time: np.ndarray
    values: np.ndarray
    index: int  # among the columns of its file, time aside

    @cached_property
    def peak(self) -> Peak:
        return peak(self.time, self.values)

    def position(self, parameter: str) -> str:
        positions = self.run.parameters.get(parameter, "").split(";")
        return "".join(positions[self.index:self.index + 1]).strip() or MISSING


def gauges(runs: Sequence[Run]) -> list[Html]:
    traces = traces_of(runs, lambda run: run.gauges)
    if not traces:
        return []
    columns: dict[str, Callable[[Trace], str]] = {
        "Position [m]": lambda trace: trace.position("Output/Gauges"),
        "Highest [m]": lambda trace: number(np.fmax.reduce(trace.values)),
        "Lowest [m]": lambda trace: number(np.fmin.reduce(trace.values)),
        "Strongest frequency [Hz]": _strongest_frequency,
    }
    columns |= {title: _gauge_figure(key) for key, title in _WAVE_STATISTICS.items()}
    return [note("Elevation in the tank's frame, and its amplitude spectrum over the whole run."),
            *_panels(traces, runs, lambda name: "m", with_spectra=True),
            _table(traces, runs, "Gauge", columns), *_harmonics(traces, runs)]


def _harmonics(traces: Sequence[Trace], runs: Sequence[Run]) -> list[Html]:
    fitted = [trace for trace in traces if _gauge_figure("harmonics", 0)(trace) != MISSING]
    if not fitted:
        return []
    return [note("Amplitudes at multiples of the wavemaker's frequency, fitted to the last five "
                 "whole periods."),
            _table(fitted, runs, "Gauge", {
                "Position [m]": lambda trace: trace.position("Output/Gauges"),
                **{f"Harmonic {j + 1} [m]": _gauge_figure("harmonics", j)
                   for j in range(_HARMONICS)}})]


def pressures(runs: Sequence[Run]) -> list[Html]:
    traces = traces_of(runs, lambda run: run.pressures)
    if not traces:
        return []
    dry = (" While it is dry, a sensor reads zero less its pressure at rest."
           if any(run.is_nonlinear for run in runs) else "")
    return [note(f"Pressure less that of the liquid at rest.{dry} Dots mark the peaks."),
            *_panels(traces, runs, lambda name: "Pa"),
            _table(traces, runs, "Sensor", {
                "Position [m]": lambda trace: trace.position("Output/Pressure sensors"),
                "Peak [Pa]": lambda trace: number(trace.peak.value),
                "At time [s]": lambda trace: number(trace.peak.at, 6)})]


def loads(runs: Sequence[Run]) -> list[Html]:
    traces = traces_of(runs, lambda run: run.loads)
    if not traces:
        return []
    active = {trace.name for trace in active_loads(traces)}
    idle = dict.fromkeys(trace.name for trace in traces if trace.name not in active)
    traces = [trace for trace in traces if trace.name in active]
    loaded = [run for run in runs if len(run.loads) > 1]

    content = [note("Of the liquid on the tank, in the tank's frame, less the load at rest. "
                    "Dots mark the peaks.")]
    if traces:
        content += [*_panels(traces, runs, lambda name: load_unit(name, loaded)),
                    _table(traces, runs, "Load", {
                        "Unit": lambda trace: load_unit(trace.name, [trace.run]),
                        "Peak": lambda trace: number(trace.peak.value),
                        "At time [s]": lambda trace: number(trace.peak.at, 6)})]
    if idle:
        content.append(note(f"Zero, or below 1e-7 of the largest load: {', '.join(idle)}."))
    return content


def active_loads(traces: Sequence[Trace]) -> list[Trace]:
    """Leave out the components that symmetry makes zero but for rounding."""
    largest = {run: max(abs(trace.peak.value) for trace in traces if trace.run is run)
               for run in {trace.run for trace in traces}}
    return [trace for trace in traces
            if trace.peak.value != 0 and not abs(trace.peak.value) < 1e-7 * largest[trace.run]]


def is_still(gauge: Trace) -> bool:
    """Tell whether a gauge shows rounding errors only, as one at a node does."""
    return bool(np.all(np.abs(gauge.values) < _ROUNDING * (gauge.run.number("extent", 0) or 1)))


def load_unit(name: str, runs: Sequence[Run]) -> str:
    return per_width("N m" if name[:-2].endswith("moment") else "N", runs)


def traces_of(runs: Sequence[Run], table_of: Callable[[Run], Table]) -> list[Trace]:
    """Return all traces, those of one name next to each other."""
    by_name: dict[str, list[Trace]] = {}
    for run in runs:
        columns = table_of(run)
        for index, name in enumerate(name for name in columns if name != "time"):
            by_name.setdefault(name, []).append(
                Trace(run, name, columns["time"], columns[name], index))
    return [trace for group in by_name.values() for trace in group]


def _strongest_frequency(trace: Trace) -> str:
    if is_still(trace):
        return MISSING
    return number(strongest_frequency(trace.time, trace.values), 3)


def _gauge_figure(*keys: str | int) -> Callable[[Trace], str]:
    return lambda trace: number(trace.run.number("gauges", trace.index, *keys))


def _panels(traces: Sequence[Trace], runs: Sequence[Run], unit: Callable[[str], str],
            with_spectra: bool = False) -> list[Html]:
    """Draw a panel for each name, or for an even choice of them if there are too many."""
    all_names = list(dict.fromkeys(trace.name for trace in traces))
    chosen = np.linspace(0, len(all_names) - 1, min(len(all_names), _MOST_PANELS))
    names = [all_names[round(index)] for index in chosen]

    figure = new_figure(PAGE_WIDTH, 1.45 * len(names) + 1.0)
    widths = [5, 2] if with_spectra else [1]
    grid = figure.subplots(len(names), len(widths), squeeze=False, sharex="col",
                           width_ratios=widths)
    for panels, name in zip(grid, names):
        panels[0].set_title(printable(name), parse_math=False, loc="right")
        panels[0].set_ylabel(f"[{unit(name)}]")
        for trace in (trace for trace in traces if trace.name == name):
            style = line_style(runs.index(trace.run))
            plot_trace(panels[0], trace.time, trace.values, **style)
            if not with_spectra:
                panels[0].plot(*trace.peak, "o", color=style["color"], markeredgecolor="white",
                               markersize=7, clip_on=False, zorder=3)
            elif found := spectrum(trace.time, trace.values):
                plot_trace(panels[1], *found, **style)
    for axes, label in zip(grid[-1], ["time [s]", "frequency [Hz]"]):
        axes.set_xlabel(label)
    add_run_legend(grid[0, 0], list(dict.fromkeys(trace.run for trace in traces)), runs)
    figure.align_ylabels()

    content = [image(figure, f"{', '.join(names)} against time")]
    if len(names) < len(all_names):
        content.append(note(f"{len(names)} of {len(all_names)} are drawn. The table has all."))
    return content


def _table(traces: Sequence[Trace], runs: Sequence[Run], kind: str,
           columns: dict[str, Callable[[Trace], str]]) -> Html:
    """Tabulate the traces, leaving out the columns that are empty. The first is text."""
    names = {kind: [trace.name for trace in traces]}
    if len(runs) > 1:
        names["Run"] = [trace.run.label for trace in traces]
    cells = {title: [value(trace) for trace in traces] for title, value in columns.items()}
    text_columns = len(names) + (set(next(iter(cells.values()))) != {MISSING})
    filled = names | {title: values for title, values in cells.items() if set(values) != {MISSING}}
    return table(list(filled), zip(*filled.values()), text_columns)
