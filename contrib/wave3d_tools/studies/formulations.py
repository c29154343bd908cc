"""The period against mesh size, for all four formulations."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..plotting import COLOURS, new_figure
from .findings import FIGURE_WIDTH, Cell, Findings, label_counts
from .runner import Runner, measured
from .travelling_wave import AMPLITUDE, ELEMENT_MESHES, Basis, Wave, period_error

# Three of the curves coincide, so their markers fit inside each other.
_STYLES = {"monolithic": {"color": COLOURS[0], "marker": "o", "markersize": 12, "mfc": "white"},
           "reduced": {"color": COLOURS[2], "marker": "+", "markersize": 9, "linestyle": ""},
           "segregated multiplier": {"color": COLOURS[3], "marker": "x", "linestyle": ""},
           "segregated": {"color": COLOURS[1], "marker": "s", "linestyle": "--"}}


def study(runner: Runner, meshes: Mapping[Basis, Sequence[int]] = ELEMENT_MESHES) -> Findings:
    waves = [Wave(basis, cells, formulation) for basis in meshes
             for cells in meshes[basis] for formulation in _STYLES]
    runs = runner.run({wave: wave.case() for wave in waves})

    rows: list[dict[str, Cell]] = []
    for wave, run in runs.items():
        monolithic = runs[replace(wave, formulation="monolithic")]
        gap = np.abs(run.gauges["eta_1"] - monolithic.gauges["eta_1"]).max()
        rows.append({"basis": wave.basis.title, "cells": wave.cells,
                     "formulation": wave.formulation, "period": measured(run, "period"),
                     "period_error": period_error(run),
                     "gap_to_monolithic": float(gap / AMPLITUDE)})

    figure = new_figure(FIGURE_WIDTH, 3.8)
    panels = figure.subplots(1, len(meshes), squeeze=False, sharey=True)[0]
    for axes, (basis, counts) in zip(panels, meshes.items()):
        for formulation, style in _STYLES.items():
            errors = [period_error(runs[Wave(basis, cells, formulation)]) for cells in counts]
            axes.semilogy(counts, np.abs(errors), label=formulation, **style)
        axes.set_title(basis.title)
        label_counts(axes, counts, "cells per wavelength")
    panels[0].set_ylabel("|period / exact − 1|")
    panels[0].legend(loc="lower left")
    return Findings(rows, figure)
