"""The error after one period against mesh size, with observed orders."""

from collections.abc import Sequence

from ..plotting import line_style, new_figure
from .findings import FIGURE_WIDTH, MARKERS, Cell, Findings, label_counts, observed_orders
from .runner import Runner, measured
from .travelling_wave import BASES, CUBIC_SPLINES, Wave

_NORMS = ("gradient", "potential", "elevation", "energy_norm")
_PANELS = {"energy_norm": "error in the energy norm", "gradient": "error in the gradient alone"}


def study(runner: Runner, meshes: Sequence[int] = (4, 8, 16, 32)) -> Findings:
    # On the finest cubic mesh the midpoint rule's error is the larger, so order 4 is run as well.
    series = [[Wave(basis, cells, steps=1000, periods=1, order=order) for cells in meshes]
              for basis, order in [*((basis, 2) for basis in BASES), (CUBIC_SPLINES, 4)]]
    runs = runner.run({wave: wave.case() for waves in series for wave in waves})

    def error(wave: Wave, norm: str) -> float:
        return measured(runs[wave], "error", norm)

    def orders(waves: Sequence[Wave], norm: str) -> list[float | None]:
        return observed_orders(meshes, [error(wave, norm) for wave in waves])

    rows: list[dict[str, Cell]] = [
        {"basis": wave.basis.title, "time_order": wave.order, "cells": wave.cells,
         **{norm: error(wave, norm) for norm in _NORMS},
         **{f"{norm}_order": orders(waves, norm)[index] for norm in _PANELS}}
        for waves in series for index, wave in enumerate(waves)]

    figure = new_figure(FIGURE_WIDTH, 4.8)
    for axes, (norm, label) in zip(figure.subplots(1, len(_PANELS)), _PANELS.items()):
        for index, waves in enumerate(series):
            name = waves[0].basis.title + (", time order 4" if waves[0].order == 4 else "")
            slopes = ", ".join(f"{order:.1f}" for order in orders(waves, norm)[1:])
            axes.semilogy(meshes, [error(wave, norm) for wave in waves], label=f"{name}: {slopes}",
                          marker=MARKERS[index], **line_style(index))
        axes.set_ylabel(label)
        axes.legend(title="observed orders", loc="upper center", bbox_to_anchor=(0.5, -0.17))
        label_counts(axes, meshes, "cells per wavelength")
    return Findings(rows, figure)
