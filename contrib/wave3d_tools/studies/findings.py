"""What a study hands back: a table and figures, and how they are written."""

import csv
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from ..plotting import render
from ..text import number

Cell = str | int | float | None

FIGURE_WIDTH = 9.0
MARKERS = "osD^v"


@dataclass
class Findings:
    rows: Sequence[Mapping[str, Cell]]
    figure: Figure
    more_figures: Mapping[str, Figure] = field(default_factory=dict)

    def write(self, folder: Path, name: str) -> None:
        """Write NAME.csv with all digits, NAME.md to read, and NAME.png."""
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(self.rows[0]), lineterminator="\n")
            writer.writeheader()
            writer.writerows(self.rows)
        (folder / f"{name}.md").write_text(self.markdown(), encoding="utf-8")
        for stem, figure in {name: self.figure, **self.more_figures}.items():
            (folder / f"{stem}.png").write_bytes(render(figure, "png", dpi=150))

    def markdown(self) -> str:
        header = [name.replace("_", " ") for name in self.rows[0]]
        body = [[number(cell, 6) if cell is None or isinstance(cell, float) else str(cell)
                 for cell in row.values()] for row in self.rows]
        widths = [max(map(len, column)) for column in zip(header, *body)]
        return "".join("| " + " | ".join(map(str.ljust, line, widths)) + " |\n"
                       for line in [header, ["-" * width for width in widths], *body])


def observed_orders(counts: Sequence[int], errors: Sequence[float]) -> list[float | None]:
    """Return the order of convergence from each run's predecessor to it. The first has none."""
    return [None, *(round(math.log(errors[i - 1] / errors[i], counts[i] / counts[i - 1]), 2)
                    for i in range(1, len(counts)))]


def label_counts(axes: Axes, counts: Sequence[int], label: str) -> None:
    """Make x a logarithmic axis with ticks at the counts that were run."""
    axes.set(xscale="log", xlabel=label)
    axes.set_xticks(counts, [str(count) for count in counts])
    axes.xaxis.set_minor_locator(NullLocator())
