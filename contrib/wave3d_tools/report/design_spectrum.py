"""The peaks under a design spectrum, and each mode's share in them."""

from collections.abc import Sequence

import numpy as np

from ..plotting import COLOURS, new_figure
from ..results import Run
from ..tables import Table
from ..text import number, printable
from .markup import PAGE_WIDTH, Html, image, note, run_heading, table, tag
from .response import are_active, unit_of

_MOST_COLUMNS = 4


def parts_by_drive(run: Run) -> dict[str, dict[str, Table]]:
    """Return the rows of each quantity that is not zero, the highest elevation first."""
    columns, found = run.spectrum_peaks, {}
    for drive in dict.fromkeys(columns.get("drive", ())):
        own = columns["drive"] == drive
        names = sorted(dict.fromkeys(columns["quantity"][own]), key=lambda n: n != "elevation")
        rows = {str(name): {key: values[own & (columns["quantity"] == name)]
                            for key, values in columns.items()} for name in names}
        active = are_active(run, [(drive, name.replace("elevation", "eta"), parts["peak"][-1])
                                  for name, parts in rows.items()])
        found[str(drive)] = {name: rows[name] for name, is_active in zip(rows, active) if is_active}
    return {drive: quantities for drive, quantities in found.items() if quantities}


def peaks(runs: Sequence[Run]) -> list[Html]:
    content = []
    for run in runs:
        if drives := parts_by_drive(run):
            content.append(run_heading(run, runs))
        for drive, quantities in drives.items():
            names = list(quantities)
            content += [tag("h3", drive.capitalize()), *_plot(run, drive, quantities[names[0]]),
                        *(_table(run, {name: quantities[name]
                                       for name in names[first:first + _MOST_COLUMNS]})
                          for first in range(0, len(names), _MOST_COLUMNS))]
    explanation = note("The modes are those that the shaking excites, in the complete quadratic "
                       "combination. The rigid part is the load under a level surface at the "
                       "ground's own acceleration. In brackets is each part's share of the total's "
                       "square. The elevation is that where it is highest.")
    return [explanation, *content] if content else []


def _plot(run: Run, drive: str, parts: Table) -> list[Html]:
    try:
        period, acceleration = np.array([run.summary["spectrum"][key]
                                         for key in ("period", "acceleration")], dtype=float)
    except (LookupError, TypeError, ValueError):
        return []
    figure = new_figure(PAGE_WIDTH, 3.0)
    axes = figure.subplots()
    axes.plot(period, acceleration, color=COLOURS[0])
    axes.plot(parts["period"], parts["acceleration"], "o", color=COLOURS[1], clip_on=False,
              zorder=3)
    for mode, x, y in zip(parts["mode"], parts["period"], parts["acceleration"]):
        if np.isfinite(y) and mode in ("1", "2", "3", "rigid"):
            axes.annotate(printable(str(mode)), (x, y), xytext=(5, 5), textcoords="offset points",
                          parse_math=False)
    longest = max(2 * np.nanmax(parts["period"]), 1.0)
    axes.set(xlabel="period [s]", ylabel="acceleration [m/s²]", ylim=(0, None),
             xlim=(0, min(longest, period[-1])))
    return [image(figure, f"The spectrum, with the modes that {drive} excites")]


def _table(run: Run, quantities: dict[str, Table]) -> Html:
    first = next(iter(quantities.values()))
    columns = {"Mode": list(map(str, first["mode"])),
               "Period [s]": list(map(number, first["period"])),
               "Damping [%]": [number(100 * ratio, 3) for ratio in first["damping_ratio"]],
               "Acceleration [m/s²]": list(map(number, first["acceleration"]))}
    for name, parts in quantities.items():
        columns[f"{name} [{unit_of(name, run)}]"] = [
            number(peak) + ("" if mode == "total" else f" ({round(100 * share, 1) + 0.0:.1f} %)")
            for mode, peak, share in zip(parts["mode"], parts["peak"], parts["share"])]
    return table(list(columns), zip(*columns.values()))
