"""The showcase: a hump of water released in a square tank with a cylinder."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure

from ..decks import parse_deck
from ..plotting import COLOURS, INK, add_legend, new_figure, plot_trace
from ..results import Run
from ..scene import Scene
from ..surface import Surface
from ..surface_plots import draw_edges
from ..vtk import read_surface
from .findings import FIGURE_WIDTH, Cell, Findings
from .runner import Case, Runner, measured

_TIMES = (0.0, 0.3, 0.6, 1.0, 2.0)
# The picture for the README. The deck's own cells are so slender that they would show in it.
_PORTRAIT = {"Tank/Cells": "48, 32, 32", "Time/End": "2.3"}


def study(runner: Runner, changes: Mapping[str, object] | None = None) -> Findings:
    deck = parse_deck((runner.decks / "sloshing.prm").read_text(encoding="utf-8"))
    decks = {"sloshing": deck, "sloshing_portrait": deck | _PORTRAIT}
    run, portrait = runner.run({name: Case(name, {**values, **(changes or {})})
                                for name, values in decks.items()}).values()

    total = run.energy["total"]
    rows: list[dict[str, Cell]] = [{
        "cells": int(measured(run, "cells")), "unknowns": int(measured(run, "unknowns")),
        "steps": int(measured(run, "steps")), "volume": measured(run, "volume"),
        "total_energy": float(total[0]), "energy_drift": measured(run, "energy_drift"),
        "largest_kinetic_share": float((run.energy["kinetic"] / total).max()),
        "seconds": measured(run, "seconds", "total")}]
    return Findings(rows, _overview(run), {"showcase": _portrait(portrait)})


def _nearest(run: Run, times: Sequence[float]) -> list[tuple[float, Surface]]:
    written = np.array([snapshot.time for snapshot in run.snapshots])
    chosen = [run.snapshots[np.abs(written - time).argmin()] for time in times]
    return [(time, read_surface(path)) for time, path in chosen]


def _obstacle_radius(run: Run) -> float:
    return float(run.parameters["Tank/Obstacle radius"])


def _overview(run: Run) -> Figure:
    figure = new_figure(FIGURE_WIDTH, 7.2)
    pictures, traces = figure.subfigures(2, height_ratios=[2, 1])
    mesh, *views = pictures.subplots(2, 3).ravel()
    snapshots = _nearest(run, _TIMES)

    first = snapshots[0][1]
    draw_edges(mesh, first, linewidth=0.3)
    mesh.set(title="mesh from above", xlabel="x [m]", ylabel="y [m]")
    scene = Scene(first, 0.6 * first.peak)
    for axes, (time, surface) in zip(views, snapshots):
        scene.draw(axes, surface.welded(), *scene.column(_obstacle_radius(run), top=0.06))
        axes.set_title(f"t = {time:g} s, heights × {scene.exaggeration:.0f}")

    axes = traces.subplots()
    styles = {"total": (INK, "-"), "kinetic": (COLOURS[0], "-"), "potential": (COLOURS[1], "--")}
    lines = [plot_trace(axes, run.energy["time"], 1e3 * run.energy[term], color=colour,
                        linestyle=dashes) for term, (colour, dashes) in styles.items()]
    add_legend(axes, lines, list(styles))
    axes.set(xlabel="time [s]", ylabel="energy [mJ]")
    return figure


def _portrait(run: Run) -> Figure:
    surface = read_surface(run.snapshots[-1].path).welded()
    scene = Scene(surface, surface.peak, relief=0.06)
    figure = new_figure(7.0, 4.6)
    scene.draw(figure.subplots(), surface, *scene.column(_obstacle_radius(run), top=0.08))
    return figure
