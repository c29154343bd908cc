"""Response curves with their resonances, and the added mass."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from ..plotting import GREY, line_style, new_figure, plot_trace
from ..results import Run
from ..text import MISSING, number, printable
from .markup import PAGE_WIDTH, Html, image, note, run_heading, table, tag
from .overlay import add_run_legend, per_width
from .sensors import load_unit

MOTIONS = ("surge", "sway", "heave", "roll", "pitch", "yaw")

_MOST_PANELS = 10
_MOST_MARKS = 40
_NOISE = 1e-4  # of the largest of a kind: a mesh is seldom more symmetric than that
_PROMINENCE = 1.3


class Curve(NamedTuple):
    """One quantity of one run under one drive."""

    run: Run
    drive: str
    name: str
    frequency: np.ndarray
    amplitude: np.ndarray
    phase: np.ndarray

    @property
    def unit(self) -> str:
        return f"{unit_of(self.name, self.run)} per {drive_unit(self.drive)}"

    @property
    def top(self) -> int:
        return int(np.argmax(np.nan_to_num(self.amplitude)))


class Resonance(NamedTuple):
    frequency: float
    damping_ratio: float | None
    drives: list[str]


def drive_unit(drive: str) -> str:
    return "rad" if drive in MOTIONS[3:] else "m"


def kind_of(name: str) -> str:
    return "load" if name[:-2].endswith(("force", "moment")) else name.partition("_")[0]


def unit_of(name: str, run: Run) -> str:
    kind = kind_of(name)
    return load_unit(name, [run]) if kind == "load" else "Pa" if kind == "p" else "m"


def are_active(run: Run, sizes: Sequence[tuple[str, str, float]]) -> list[bool]:
    """Tell which sizes of a drive and a quantity are more than what symmetry leaves of zero."""
    length = run.number("extent", 0) or 1.0
    scaled = [size / length ** ((drive in MOTIONS[3:]) + name[:-2].endswith("moment"))
              for drive, name, size in sizes]
    largest = {"eta": 1e-6}  # of the drive's own size, if every gauge lies at a node
    for (_, name, _), size in zip(sizes, scaled):
        largest[kind_of(name)] = max(largest.get(kind_of(name), 0.0), size)
    return [size > _NOISE * largest[kind_of(name)] for (_, name, _), size in zip(sizes, scaled)]


def active_curves(run: Run) -> list[Curve]:
    columns = run.response
    rows: dict[tuple[str, str], list[int]] = {}
    for row, key in enumerate(zip(columns.get("drive", ()), columns.get("quantity", ()))):
        rows.setdefault(key, []).append(row)
    found = [Curve(run, str(drive), str(name), columns["frequency"][own],
                   columns["amplitude"][own], columns["phase"][own])
             for (drive, name), own in rows.items()]

    # The median is not swayed by an undamped peak.
    active = are_active(run, [(each.drive, each.name, float(np.nanmedian(each.amplitude)))
                              for each in found])
    return [curve for curve, is_active in zip(found, active) if is_active]


def resonances_of(run: Run, found: Sequence[Curve]) -> list[Resonance]:
    """Return those that the solver found in a closed tank, or else the peaks of the gauges."""
    listed = run.summary.get("resonances")
    if isinstance(listed, list):
        return [Resonance(frequency, run.number("resonances", index, "damping_ratio"),
                          list(map(str, entry.get("drives", ()))))
                for index, entry in enumerate(listed)
                if (frequency := run.number("resonances", index, "frequency"))]

    peaks = []
    for drive in dict.fromkeys(curve.drive for curve in found):
        gauges = [curve for curve in found if (curve.drive, kind_of(curve.name)) == (drive, "eta")]
        if gauges and len({len(curve.frequency) for curve in gauges}) == 1:
            highest = np.max([curve.amplitude for curve in gauges], axis=0)
            peaks += [Resonance(gauges[0].frequency[row], None, [drive])
                      for row in prominent_peaks(highest)]
    return sorted(peaks, key=lambda peak: peak.frequency)


def prominent_peaks(values: np.ndarray) -> list[int]:
    """Return the maxima from which the curve falls well on both sides before it rises higher."""
    def falls(side: np.ndarray) -> bool:
        higher = np.flatnonzero(side > side[0])
        return bool(_PROMINENCE * side[:higher[0] if len(higher) else None].min() < side[0])

    maxima = 1 + np.flatnonzero((values[1:-1] > values[:-2]) & (values[1:-1] >= values[2:]))
    return [int(row) for row in maxima if falls(values[row:]) and falls(values[row::-1])]


def curves(runs: Sequence[Run]) -> list[Html]:
    by_run = {run: active_curves(run) for run in runs if run.response}
    if not by_run:
        return []
    marks = {run: resonances_of(run, own) for run, own in by_run.items()}
    content = [note("Under a displacement cos(ωt) of 1 m or 1 rad, or a wave of amplitude 1 m, a "
                    "quantity is its amplitude times cos(ωt + phase). Dotted lines mark the "
                    "resonances, and grey the frequencies that are too high for the mesh. What "
                    "symmetry makes zero is left out.")]
    for run in (run for run in by_run if marks[run]):
        content += [run_heading(run, runs), table(
            ["Excited by", "Resonance [Hz]", "Period [s]", "Damping [%]"],
            ([", ".join(drives), number(hertz, 5), number(1 / hertz, 5),
              MISSING if ratio is None else number(round(100 * ratio, 6), 3)]
             for hertz, ratio, drives in marks[run]))]

    found = [curve for own in by_run.values() for curve in own]
    for drive in dict.fromkeys(curve.drive for curve in found):
        own = [curve for curve in found if curve.drive == drive]
        content.append(tag("h3", drive.capitalize()))
        if any(len(curve.frequency) > 1 for curve in own):
            content += _panels(own, runs, marks)
        content.append(_peaks(own, runs))
    return content


def added_mass(runs: Sequence[Run]) -> list[Html]:
    content = []
    for run in (run for run in runs if run.added_mass):
        columns, entries = run.added_mass, {}
        for row, column in zip(*np.triu_indices(6)):
            own = (columns["row"] == row + 1) & (columns["column"] == column + 1)
            if own.any():
                entries[row, column] = [columns[name][own]
                                        for name in ("frequency", "added_mass", "damping")]
        active = are_active(run, [(MOTIONS[column], "moment_x" if row > 2 else "force_x",
                                   float(np.nanmedian(np.abs(mass))))
                                  for (row, column), (_, mass, _) in entries.items()])
        entries = {key: entries[key] for key, is_active in zip(entries, active) if is_active}
        if entries:
            content += [run_heading(run, runs), *_added_mass_of(run, entries)]
    explanation = note("With the motion x about Motion/Center, the liquid's load on the tank is "
                       "−A x″ − B x′ − C x. A is the added mass, B the damping, and C the "
                       "stiffness, which holds the free surface's static effect. A and B are "
                       "symmetric, and their entries that are zero are left out.")
    return [explanation, *content] if content else []


def _added_mass_of(run: Run, entries: dict[tuple[int, int], list[np.ndarray]]) -> list[Html]:
    def unit(row: int, column: int) -> str:
        return per_width(("kg", "kg m", "kg m²")[int(row > 2) + int(column > 2)], [run])

    frequency = next(iter(entries.values()))[0]
    content = []
    if len(frequency) > 1:
        drawn = sorted(entries, key=lambda key: key[0] != key[1])[:_MOST_PANELS]
        figure = new_figure(PAGE_WIDTH, 1.45 * len(drawn) + 0.8)
        grid = figure.subplots(len(drawn), 2, squeeze=False, sharex=True)
        marks = resonances_of(run, [])
        for panels, (row, column) in zip(grid, drawn):
            hertz, mass, damping = entries[row, column]
            for axes, values, letter, per in zip(panels, (mass, damping), "AB", ("", "/s")):
                plot_trace(axes, hertz, values, **line_style(0))
                axes.set_title(f"{letter}: {MOTIONS[row]}, {MOTIONS[column]}", loc="right")
                axes.set_ylabel(f"[{unit(row, column)}{per}]")
                _mark(axes, run, [mark for mark in marks if MOTIONS[column] in mark.drives])
            _steady_limits(panels[0], mass)
            if np.abs(damping).max() <= 1e-9 * np.abs(hertz * mass).max():
                panels[1].set_ylim(-1, 1)
        for axes in grid[-1]:
            axes.set_xlabel("frequency [Hz]")
        figure.align_ylabels()
        content.append(image(figure, "Added mass and damping against frequency"))

    ends = sorted({0, len(frequency) - 1})
    return [*content, table(
        ["Load", "Motion", "Unit of A", *(f"{letter} at {number(frequency[end])} Hz"
                                          for end in ends for letter in "AB"), "C"],
        ([MOTIONS[row], MOTIONS[column], unit(row, column),
          *(number(values[end]) for end in ends for values in entry[1:]),
          number(run.number("stiffness", int(row), int(column)) if row > 2 else 0.0)]
         for (row, column), entry in entries.items()), text_columns=3)]


def _steady_limits(axes: Axes, values: np.ndarray) -> None:
    """Keep a constant from showing its rounding, and an undamped peak from hiding all else."""
    typical = float(np.nanmedian(np.abs(values)))
    if np.ptp(values) < 1e-3 * typical:
        axes.set_ylim(sorted((0.0, 1.5 * values[0])))
    elif np.abs(values).max() > 100 * typical > 0:
        axes.set_ylim(-20 * typical, 20 * typical)


def _mark(axes: Axes, run: Run, marks: Sequence[Resonance], colour: str = GREY) -> None:
    limits = axes.get_xlim()
    for mark in marks[:_MOST_MARKS]:
        axes.axvline(mark.frequency, color=colour, linestyle=":", linewidth=1, zorder=1)
    if (coarse := run.number("mesh_frequency")) is not None and coarse < limits[1]:
        axes.axvspan(coarse, limits[1], color=GREY, alpha=0.15, linewidth=0)
    axes.set_xlim(limits)


def _panels(own: Sequence[Curve], runs: Sequence[Run],
            marks: dict[Run, list[Resonance]]) -> list[Html]:
    all_names = list(dict.fromkeys(curve.name for curve in own))
    chosen = np.linspace(0, len(all_names) - 1, min(len(all_names), _MOST_PANELS))
    names = [all_names[round(index)] for index in chosen]

    figure = new_figure(PAGE_WIDTH, 1.6 * len(names) + 0.8)
    grid = figure.subplots(len(names), 2, squeeze=False, sharex=True, width_ratios=[5, 3])
    for (left, right), name in zip(grid, names):
        shown = [curve for curve in own if curve.name == name]
        for curve in shown:
            style = line_style(runs.index(curve.run))
            plot_trace(left, curve.frequency, curve.amplitude, **style)

            # A gap, and no line across the panel, where the phase wraps around.
            wraps = 1 + np.flatnonzero(np.abs(np.diff(curve.phase)) > 200)
            right.plot(np.insert(curve.frequency, wraps, np.nan),
                       np.insert(curve.phase, wraps, np.nan), **style)
        for curve in shown:
            excited = [mark for mark in marks[curve.run] if curve.drive in mark.drives]
            colour = line_style(runs.index(curve.run))["color"] if len(runs) > 1 else GREY
            for axes in (left, right):
                _mark(axes, curve.run, excited, colour)
        top = max(curve.amplitude[curve.top] for curve in shown)
        typical = min(float(np.nanmedian(curve.amplitude)) for curve in shown)
        if top > 100 * typical > 0:
            left.set(yscale="log", ylim=(typical / 30, 2 * top))
        else:
            left.set_ylim(bottom=0)
        left.set_title(printable(name), parse_math=False, loc="right")
        left.set_ylabel(f"[{shown[0].unit}]")
        right.set(ylabel="phase [°]", ylim=(-195, 195), yticks=[-180, -90, 0, 90, 180])
    for axes in grid[-1]:
        axes.set_xlabel("frequency [Hz]")
    add_run_legend(grid[0, 0], list(dict.fromkeys(curve.run for curve in own)), runs)
    figure.align_ylabels()

    content = [image(figure, f"Amplitude and phase under {own[0].drive}")]
    if len(names) < len(all_names):
        content.append(note(f"{len(names)} of {len(all_names)} are drawn. The table has all."))
    return content


def _peaks(own: Sequence[Curve], runs: Sequence[Run]) -> Html:
    labels = ["Run"] * (len(runs) > 1)
    largest = "Largest amplitude" if any(len(each.frequency) > 1 for each in own) else "Amplitude"
    return table(["Quantity", *labels, "Unit", largest, "At [Hz]", "Phase [°]"],
                 ([curve.name, *[curve.run.label] * len(labels), curve.unit,
                   *(number(values[curve.top])
                     for values in (curve.amplitude, curve.frequency, curve.phase))]
                  for curve in own), text_columns=2 + len(labels))
