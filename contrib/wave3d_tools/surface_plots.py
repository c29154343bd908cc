"""Flat pictures of the free surface: from the side for 2D tanks, from above for 3D ones."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from .plotting import COLOURS, INK, new_figure
from .surface import Surface, bounds


def axis_label(origin: np.ndarray, axis: int) -> str:
    start = origin[axis]
    shift = f" {'−' if start > 0 else '+'} {abs(start):,.12g}" if start else ""
    return f"{'xy'[axis]}{shift} [m]"


def draw_profile(axes: Axes, surface: Surface, limits: tuple[float, float],
                 to_scale: bool = False) -> None:
    x, values = surface.profile()
    margin = 0.1 * (limits[1] - limits[0])
    axes.fill_between(x, values, limits[0] - margin, color=COLOURS[5], alpha=0.3, linewidth=0)
    axes.plot(x, values, color=COLOURS[0])
    axes.set_ylim(limits[0] - margin, limits[1] + margin)
    axes.margins(x=0)
    axes.set_aspect("equal" if to_scale else "auto")


def draw_plan(axes: Axes, surface: Surface, colours: ScalarMappable) -> None:
    axes.tripcolor(*surface.points.T, surface.values, triangles=surface.triangles(),
                   shading="gouraud", cmap=colours.cmap, norm=colours.norm)
    draw_edges(axes, surface, linewidth=0.8)


def draw_edges(axes: Axes, surface: Surface, linewidth: float) -> None:
    """Draw the walls of a welded surface, or the mesh of one that is not."""
    axes.add_collection(LineCollection(surface.points[surface.free_edges()], colors=INK,
                                       linewidths=linewidth, capstyle="round"))
    axes.margins(0.01)
    axes.autoscale_view()
    # A long flume at true scale would be a line.
    axes.set_aspect("equal" if surface.extent.max() < 12 * surface.extent.min() else "auto")
    axes.grid(False)
    axes.spines[:].set_visible(False)


def gallery(pictures: Sequence[tuple[str, Surface]], quantity: str, width: float,
            signed: bool = True, to_scale: bool = False) -> Figure:
    """Draw titled, welded surfaces of one tank in a grid, on one scale.

    With `to_scale`, a profile's heights have the scale of its lengths.
    """
    first = pictures[0][1]
    origin = first.near_origin
    top = max(surface.peak for _, surface in pictures) or 1.0
    limits = (-top if signed else 0.0, top)
    shape = 0.4 if first.is_profile else min(max(first.extent[1] / first.extent[0], 0.1), 1.5)
    if first.is_profile and to_scale:
        shape = min(max(2.4 * top / first.extent[0], 0.1), 1.5)
    columns = min(len(pictures), 3 if shape > 0.6 else 2 if shape > 0.25 else 1)
    rows = math.ceil(len(pictures) / columns)
    height = min(shape * (width - 1.8) / columns, 3.0 if first.is_profile else 4.5)

    figure = new_figure(width, rows * (height + 0.4) + 0.5)
    grid = figure.subplots(rows, columns, squeeze=False, sharex=True, sharey=True).ravel()
    colours = ScalarMappable(Normalize(*limits), "RdBu_r" if signed else "viridis")
    for index, (axes, (title, surface)) in enumerate(zip(grid, pictures)):
        if surface.is_profile:
            draw_profile(axes, surface.seen_from(origin), limits, to_scale)
        else:
            draw_plan(axes, surface.seen_from(origin), colours)
        axes.set_title(title)
        if index % columns == 0:
            axes.set_ylabel(quantity if surface.is_profile else axis_label(origin, 1))
        if index + columns >= len(pictures):
            axes.set_xlabel(axis_label(origin, 0))
            axes.tick_params(labelbottom=True)
    if first.is_profile:
        grid[0].set_xlim(*(bounds(surface for _, surface in pictures) - origin)[:, 0])
    for axes in grid[len(pictures):]:
        axes.set_visible(False)
    if not first.is_profile:
        bar = figure.colorbar(colours, ax=list(grid), label=quantity, aspect=30, pad=0.02,
                              shrink=min(1.0, 4.5 / figure.get_figheight()))
        bar.outline.set_visible(False)
    return figure
