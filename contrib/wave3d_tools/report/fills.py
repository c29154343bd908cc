"""The modes of a closed tank against its fill."""

from collections.abc import Sequence

import numpy as np
from matplotlib.lines import Line2D

from ..plotting import GREY, add_legend, line_style, new_figure
from ..results import Run
from ..tables import Table
from ..text import number
from .markup import PAGE_WIDTH, Html, image, note, run_heading, table
from .modes import Oscillator, directions, oscillators
from .overlay import per_width

_RANKS = ("first", "second")
_SAME_FREQUENCY = 1e-3  # A mesh rarely keeps the pairs of a round tank exactly equal.
_LEAST_MASS = 1e-3  # of the heaviest mode at that fill

Branch = list[Oscillator | None]


def against_fill(runs: Sequence[Run]) -> list[Html]:
    content = []
    for run in (run for run in runs if run.fills):
        levels = split_by_fill(run.fills)
        curves = branches(levels, directions(run))
        content += [run_heading(run, runs), _plots(run, levels, curves),
                    _table(run, levels, curves)]
    explanation = note("The lines follow the first and the second mode that sideways motion "
                       "excites, with modes of equal frequency added up. Grey dots are all modes. "
                       "fills.csv has every number.")
    return [explanation, *content] if content else []


def split_by_fill(fills: Table) -> list[Table]:
    """Return the modes of each fill, by ascending fill. A fill that is listed twice counts once."""
    groups = np.split(np.arange(len(fills["mode"])), 1 + np.flatnonzero(fills["mode"][1:] == 1))
    by_fill = {fills["fill"][rows[0]]: rows for rows in groups}
    return [{name: column[by_fill[fill]] for name, column in fills.items()}
            for fill in sorted(by_fill)]


def branches(levels: Sequence[Table], along: str) -> dict[str, Branch]:
    """Follow modes by their rank among the excited ones, since their numbers swap with the fill."""
    models = {direction: [_heavy(oscillators(modes, direction, _SAME_FREQUENCY))
                          for modes in levels] for direction in along}
    if len(along) == 2 and all(map(_start_alike, models["x"], models["y"])):
        models = {"x or y": models["x"]}
    return {f"{rank} along {direction}": [model[index] if index < len(model) else None
                                          for model in series]
            for direction, series in models.items() for index, rank in enumerate(_RANKS)
            if any(index < len(model) for model in series)}


def _heavy(model: Sequence[Oscillator]) -> list[Oscillator]:
    heaviest = max((part.mass for part in model), default=0.0)
    return [part for part in model if part.mass > _LEAST_MASS * heaviest]


def _start_alike(first: Sequence[Oscillator], second: Sequence[Oscillator]) -> bool:
    return bool(first and second) and np.allclose(
        [first[0].angular_frequency, first[0].mass],
        [second[0].angular_frequency, second[0].mass], rtol=5e-3, atol=0)


def _values(branch: Branch) -> np.ndarray:
    """Return the period, mass, height and damping in per cent, in a row for each fill."""
    return np.array([[2 * np.pi / part.angular_frequency, part.mass, part.height,
                      100 * part.damping_ratio] if part else [np.nan] * 4 for part in branch])


def _titles(run: Run) -> list[str]:
    titles = ["period [s]", f"sloshing mass [{per_width('kg', [run])}]", "height z [m]"]
    return titles + ["damping ratio [%]"] * bool(np.any(run.fills["damping_ratio"] > 0))


def _plots(run: Run, levels: Sequence[Table], curves: dict[str, Branch]) -> Html:
    titles = _titles(run)
    figure = new_figure(PAGE_WIDTH, 6.4)
    panels = figure.subplots(2, 2).ravel()
    panels[0].plot(100 * run.fills["fill"], run.fills["period"], ".", color=GREY, markersize=3)
    panels[3].plot(100 * run.fills["fill"], 100 * run.fills["damping_ratio"], ".", color=GREY,
                   markersize=3)
    panels[3].set_visible(len(titles) == 4)
    percent = [100 * modes["fill"][0] for modes in levels]
    for column, title in enumerate(titles):
        for index, branch in enumerate(curves.values()):
            panels[column].plot(percent, _values(branch)[:, column],
                                marker="o" if len(levels) < 15 else "", **line_style(index))
        panels[column].set(xlabel="fill [% of the volume]", ylabel=title)
    if curves:
        add_legend(panels[0], [Line2D([], [], **line_style(index)) for index in range(len(curves))],
                   list(curves), columns=2)
    return image(figure, "Period, sloshing mass, height and damping against fill")


def _table(run: Run, levels: Sequence[Table], curves: dict[str, Branch]) -> Html:
    columns = {"Fill [%]": [number(100 * modes["fill"][0], 6) for modes in levels],
               "Depth [m]": [number(modes["depth"][0]) for modes in levels],
               f"Liquid [{per_width('kg', [run])}]": [number(modes["liquid_mass"][0])
                                                      for modes in levels]}
    for name, branch in curves.items():
        if name.startswith(_RANKS[0]):
            for title, values in zip(_titles(run), _values(branch).T):
                columns[f"{name.capitalize()}: {title}"] = list(map(number, values))
    return table(list(columns), zip(*columns.values()), text_columns=0)
