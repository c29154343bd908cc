"""The period against unknowns per wavelength for each basis, and the wave on six unknowns."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from ..plotting import COLOURS, GREY, line_style, new_figure
from ..results import Run
from .findings import FIGURE_WIDTH, MARKERS, Cell, Findings, label_counts
from .runner import Runner
from .travelling_wave import (AMPLITUDE, BASES, CUBIC_SPLINES, LINEAR, WAVENUMBER, Basis, Wave,
                              period_error)

# The paper's rule leaves a time error that hides the spatial one of the better bases.
_TIME_STEPPING = {"midpoint rule, 10 steps a period per unknown": (2, None),
                  "order 4, 200 steps a period": (4, 200)}


def study(runner: Runner, unknowns: Sequence[int] = (4, 6, 8, 12, 16, 24)) -> Findings:
    def series(basis: Basis, order: int, steps: int | None) -> list[Wave]:
        return [Wave(basis, count // basis.unknowns_per_cell, order=order, steps=steps)
                for count in unknowns]

    profiles = [Wave(basis, 6, steps=200, gauges=96) for basis in (LINEAR, CUBIC_SPLINES)]
    waves = [wave for stepping in _TIME_STEPPING.values() for basis in BASES
             for wave in series(basis, *stepping)] + profiles
    runs = runner.run({wave: wave.case() for wave in waves})

    figure = new_figure(FIGURE_WIDTH, 6.6)
    grid = figure.subplots(2, 2, sharey="row", height_ratios=[3, 2])
    for axes, (title, stepping) in zip(grid[0], _TIME_STEPPING.items()):
        for index, basis in enumerate(BASES):
            axes.semilogy(unknowns,
                          [abs(period_error(runs[wave])) for wave in series(basis, *stepping)],
                          label=basis.title, marker=MARKERS[index], **line_style(index))
        axes.set_title(title)
        label_counts(axes, unknowns, "unknowns per wavelength")
    grid[0, 0].set_ylabel("|period / exact − 1|")
    grid[0, 0].legend(loc="lower left")
    for axes, wave in zip(grid[1], profiles):
        _draw_profile(axes, wave, runs[wave])
    grid[1, 0].set_ylabel("elevation / amplitude")
    grid[1, 1].legend(loc="lower center")

    rows: list[dict[str, Cell]] = [
        {"basis": wave.basis.title, "unknowns_per_wavelength": wave.unknowns_per_wavelength,
         "time_order": wave.order, "steps_per_period": wave.steps_per_period,
         "period_error": period_error(run)} for wave, run in runs.items()]
    return Findings(rows, figure)


def _draw_profile(axes: Axes, wave: Wave, run: Run) -> None:
    order = np.argsort(wave.gauge_positions)
    x = np.array(wave.gauge_positions)[order]
    elevation = np.array([run.gauges[f"eta_{index + 1}"] for index in order]) / AMPLITUDE
    axes.plot(x, np.cos(WAVENUMBER * x), color=GREY, alpha=0.4, linewidth=5, label="exact")
    axes.plot(x, elevation[:, 0], color=COLOURS[0], label="at the start")
    axes.plot(x, elevation[:, -1], "--", color=COLOURS[1], label=f"after {wave.periods} periods")
    axes.set(title=f"{wave.basis.title} on {wave.unknowns_per_wavelength} unknowns",
             xlabel="x / wavelength", xlim=(-0.5, 0.5))
