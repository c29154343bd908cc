"""What the figures share that show several runs at once."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from ..plotting import add_legend, line_style
from ..results import Run


def add_run_legend(axes: Axes, shown: Sequence[Run], runs: Sequence[Run]) -> None:
    """Name the runs shown. A run has the style of its place among all, in every figure."""
    if len(runs) > 1:
        longest = max(len(run.label) for run in shown)
        add_legend(axes, [Line2D([], [], **line_style(runs.index(run))) for run in shown],
                   [run.label for run in shown], columns=max(1, 80 // (longest + 9)))


def per_width(unit: str, runs: Sequence[Run]) -> str:
    """Return the unit of an energy, mass or load, which in 2D is per metre of width."""
    return " or ".join(sorted({f"{unit}/m" if run.is_2d else unit for run in runs}))
