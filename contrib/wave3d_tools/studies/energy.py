"""Energy traces of the segregated and the monolithic formulation."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..plotting import COLOURS, INK, new_figure, plot_trace
from .findings import FIGURE_WIDTH, Cell, Findings
from .runner import Runner
from .travelling_wave import ELEMENT_MESHES, EXACT_ENERGY, Basis, Wave, exact_period

_FORMULATIONS = ("segregated", "monolithic")
_PERIODS_DRAWN = 2
_STYLES = {"total": {"color": INK},
           "kinetic": {"color": COLOURS[0], "linestyle": "--"},
           "potential": {"color": COLOURS[1], "linestyle": ":"}}


def study(runner: Runner, meshes: Mapping[Basis, Sequence[int]] = ELEMENT_MESHES) -> Findings:
    waves = [Wave(basis, cells, formulation) for basis in meshes
             for formulation in _FORMULATIONS for cells in meshes[basis]]
    runs = runner.run({wave: wave.case() for wave in waves})

    figure = new_figure(FIGURE_WIDTH, 3.9 * len(meshes))
    grid = figure.subplots(len(meshes) * len(_FORMULATIONS), len(next(iter(meshes.values()))),
                           squeeze=False, sharex=True, sharey=True)
    rows: list[dict[str, Cell]] = []
    for axes, (wave, run) in zip(grid.ravel(), runs.items()):
        ratio = {term: run.energy[term] / EXACT_ENERGY for term in _STYLES}
        rows.append({"basis": wave.basis.title, "formulation": wave.formulation,
                     "cells": wave.cells, "initial_energy_ratio": float(ratio["total"][0]),
                     "total_swing": float(np.ptp(ratio["total"])),
                     "kinetic_swing": float(np.ptp(ratio["kinetic"]))})

        drawn = slice(_PERIODS_DRAWN * wave.steps_per_period + 1)
        for term, style in _STYLES.items():
            plot_trace(axes, run.energy["time"][drawn] / exact_period(), ratio[term][drawn],
                       label=term, **style)
        axes.set_title(f"{wave.basis.title}, {wave.cells} × {wave.cells}")
        if axes in grid[:, 0]:
            axes.set_ylabel(f"{wave.formulation}\nenergy / exact total")
        axes.label_outer()
    for axes in grid[-1]:
        axes.set_xlabel("time / period")
    grid[0, -1].legend(loc="center", labelspacing=0.1, bbox_to_anchor=(0.5, 0.5))
    return Findings(rows, figure)
