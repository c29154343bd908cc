"""The look of all figures, and line plots."""

import io
import warnings
from collections.abc import Sequence
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .text import printable
from .traces import thin

INK = "#1d2b36"
GREY = "#7b8894"
# Okabe and Ito's palette, which readers with any kind of colour vision can tell apart.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", INK)
DASHES = ("-", "--", "-.", ":")

_STYLE = {
    "font.size": 9.5,
    "text.color": INK,
    "axes.labelcolor": INK,
    "axes.edgecolor": GREY,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.formatter.limits": (-4, 5),
    "axes.formatter.useoffset": False,
    "grid.color": "#e4e9ed",
    "xtick.color": GREY,
    "ytick.color": GREY,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
    "lines.linewidth": 1.3,
    "lines.markersize": 5,
    "legend.frameon": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "wave3d",
}


def new_figure(width: float, height: float) -> Figure:
    """Return a figure of this size in inches, whatever the user's matplotlibrc says."""
    matplotlib.rcdefaults()
    matplotlib.rcParams.update(_STYLE)
    return Figure(figsize=(width, height), layout="constrained")


def line_style(index: int) -> dict[str, Any]:
    """Return the style of one of several lines. Dashes keep coinciding lines visible."""
    return {"color": COLOURS[index % len(COLOURS)], "linestyle": DASHES[index % len(DASHES)]}


def plot_trace(axes: Axes, x: np.ndarray, y: np.ndarray, **style: Any) -> Artist:
    """Plot any number of samples."""
    axes.margins(x=0)
    return axes.plot(*thin(x, y), marker="o" if len(x) == 1 else "", **style)[0]


def add_legend(axes: Axes, lines: Sequence[Artist], labels: Sequence[str],
               columns: int = 5) -> None:
    """Put a legend above the axes. The labels are shown letter for letter."""
    # Matplotlib would hide a label that starts with _, and typeset what is between two $.
    legend = axes.legend(lines, ["label"] * len(lines), ncol=columns, loc="lower left",
                         bbox_to_anchor=(0, 1), borderaxespad=1.3, borderpad=0)
    for text, label in zip(legend.get_texts(), labels):
        text.set(text=printable(label), parse_math=False)


def render(figure: Figure, file_format: str, dpi: int = 130) -> bytes:
    """Return the figure as an "svg", "png" or "jpeg" file."""
    options: dict[str, Any] = {
        "svg": {"metadata": dict.fromkeys(["Creator", "Date", "Format", "Type"])},
        "png": {"metadata": {"Software": None}},
        "jpeg": {"pil_kwargs": {"quality": 85}},
    }
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        # The text of an SVG is drawn by the browser, which has more fonts than matplotlib.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure.savefig(buffer, format=file_format, dpi=dpi, **options[file_format])
    return buffer.getvalue()
