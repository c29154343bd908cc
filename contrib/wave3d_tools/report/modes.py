"""Natural modes: their table, their shapes, and the spring-mass model that they make."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from ..plotting import COLOURS, GREY, INK, line_style, new_figure
from ..results import Run
from ..surface_plots import gallery
from ..tables import Table
from ..text import MISSING, number
from ..vtk import read_surface
from .markup import PAGE_WIDTH, Html, image, note, run_heading, table
from .overlay import add_run_legend, per_width

_MOST_SHAPES = 24
_MOST_DRAWN_MASSES = 4
_SAME_FREQUENCY = 1e-5
_NEGLIGIBLE_MASS = 1e-6  # of all sloshing mass


class Oscillator(NamedTuple):
    """A mass on a spring, standing for all modes of one frequency."""

    modes: str
    angular_frequency: float
    mass: float
    height: float
    damping_ratio: float = 0.0
    pendulum_length: float = 0.0


def frequencies(runs: Sequence[Run]) -> list[Html]:
    shown = [run for run in runs if run.modes]
    content = []
    if len(shown) > 1:
        figure = new_figure(PAGE_WIDTH, 3.2)
        axes = figure.subplots()
        for run in shown:
            axes.plot(run.modes["mode"], run.modes["frequency"], marker="o",
                      **line_style(runs.index(run)))
        axes.set(xlabel="mode", ylabel="frequency [Hz]")
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        add_run_legend(axes, shown, runs)
        content.append(image(figure, "Natural frequencies of all runs"))
    for run in shown:
        content += [run_heading(run, runs), _mode_table(run)]
    return content


def shapes(runs: Sequence[Run]) -> list[Html]:
    content = []
    for run in (run for run in runs if run.modes):
        hertz = dict(zip(run.modes["mode"], run.modes["frequency"]))
        pictures = [(f"mode {mode:.0f}, {number(hertz.get(mode))} Hz",
                     replace(surface, values=surface.values / (surface.peak or 1.0)).welded())
                    for mode, path in run.snapshots[:_MOST_SHAPES]
                    if (surface := run.attempt(read_surface, path))]
        if pictures:
            figure = gallery(pictures, "relative elevation", PAGE_WIDTH)
            content += [run_heading(run, runs), image(figure, "Mode shapes", "png")]
        if len(run.snapshots) > _MOST_SHAPES:
            content.append(note(f"The lowest {_MOST_SHAPES} are drawn. surface.pvd has all."))
    return content


def spring_mass_model(runs: Sequence[Run]) -> list[Html]:
    content = []
    for run in (run for run in runs if run.modes):
        models = {direction: oscillators(run.modes, direction) for direction in directions(run)}
        figure = new_figure(PAGE_WIDTH, 3.6)
        rows = []
        for axes, (direction, model) in zip(figure.subplots(1, len(models), squeeze=False)[0],
                                            models.items()):
            mass, height = (run.number("rigid", f"{key}_{direction}") for key in ("mass", "height"))
            rigid = [] if mass is None or height is None else [Oscillator("", 0.0, mass, height)]
            _draw_model(axes, rigid + model, per_width("kg", [run]))
            axes.set_title(f"motion along {direction}")
            rows += [[direction, *_model_row(run, part)] for part in rigid + model]
        content += [run_heading(run, runs), image(figure, "Masses and springs at their heights"),
                    table(["Along", "Part", f"Mass [{per_width('kg', [run])}]", "Of the liquid",
                           f"Stiffness [{'N/m²' if run.is_2d else 'N/m'}]", "Period [s]",
                           "Height z [m]"], rows, text_columns=2)]
    explanation = note("To a tank that moves sideways, the liquid is a rigid mass plus one mass on "
                       "a spring for each frequency. Modes of equal frequency are added up, and "
                       "those that this motion does not excite are left out. The heights give the "
                       "total moment, bottom pressure included, and can lie outside the liquid.")
    return [explanation, *content] if content else []


def pendulum_model(runs: Sequence[Run]) -> list[Html]:
    content = []
    for run in (run for run in runs if "pendulum_length" in run.modes):
        rows = [[direction, _name(part), number(part.mass), number(part.pendulum_length),
                 number(part.height), number(part.height - part.pendulum_length)]
                for direction in directions(run) for part in oscillators(run.modes, direction)]
        if rows:
            content += [run_heading(run, runs),
                        table(["Along", "Part", f"Mass [{per_width('kg', [run])}]", "Length [m]",
                               "Hinge at z [m]", "Mass at z [m]"], rows, text_columns=2)]
    explanation = note("The same masses as pendulums, beside the same rigid mass. A pendulum pulls "
                       "at its hinge, and keeps its length when the acceleration along z changes.")
    return [explanation, *content] if content else []


def oscillators(modes: Table, direction: str,
                tolerance: float = _SAME_FREQUENCY) -> list[Oscillator]:
    """Join modes of equal frequency, since how their mass is split among them is arbitrary."""
    omega, mass = modes["angular_frequency"], modes[f"mass_{direction}"]
    excited = np.flatnonzero(is_excited(modes, direction))

    def mean(column: str, group: np.ndarray) -> float:
        return np.average(modes[column][group], weights=mass[group]) if column in modes else 0.0

    return [Oscillator(" + ".join(f"{mode:.0f}" for mode in modes["mode"][group]),
                       omega[group].mean(), mass[group].sum(), mean(f"height_{direction}", group),
                       mean("damping_ratio", group), mean("pendulum_length", group))
            for group in equal_frequencies(modes, excited, tolerance)]


def equal_frequencies(modes: Table, rows: np.ndarray, tolerance: float) -> list[np.ndarray]:
    """Split some rows of the table into groups of one frequency each."""
    omega = modes["angular_frequency"][rows]
    breaks = 1 + np.flatnonzero(np.diff(omega) > tolerance * omega[1:])
    return [group for group in np.split(rows, breaks) if len(group)]


def directions(run: Run) -> str:
    return "x" if run.is_2d else "xy"


def is_excited(modes: Table, direction: str) -> np.ndarray:
    return modes[f"mass_{direction}"] > _NEGLIGIBLE_MASS * np.nansum(modes["mass_x"]
                                                                     + modes["mass_y"])


def _mode_table(run: Run) -> Html:
    modes = run.modes
    columns = {"Mode": [f"{mode:.0f}" for mode in modes["mode"]]}
    for name, title in (("angular_frequency", "ω [rad/s]"), ("frequency", "Frequency [Hz]"),
                        ("period", "Period [s]")):
        columns[title] = [number(value, 6) for value in modes[name]]
    if np.any(modes.get("damping_ratio", 0.0) > 0):
        columns["Damping [%]"] = [number(100 * value, 3) for value in modes["damping_ratio"]]
    for direction in directions(run):
        excited = is_excited(modes, direction)
        masses = np.where(excited, modes[f"mass_{direction}"], 0.0)
        heights = np.where(excited, modes[f"height_{direction}"], np.nan)
        columns[f"Mass, {direction} [{per_width('kg', [run])}]"] = list(map(number, masses))
        columns[f"Height, {direction} [m]"] = list(map(number, heights))
    return table(list(columns), zip(*columns.values()))


def _model_row(run: Run, part: Oscillator) -> list[str]:
    liquid = run.number("liquid_mass")
    share = f"{number(100 * part.mass / liquid, 3)} %" if liquid else MISSING
    spring = [MISSING, MISSING]
    if part.modes:
        spring = [number(part.mass * part.angular_frequency**2),
                  number(2 * np.pi / part.angular_frequency)]
    return [_name(part), number(part.mass), share, *spring, number(part.height)]


def _name(part: Oscillator) -> str:
    return f"mode {part.modes}" if part.modes else "rigid"


def _draw_model(axes: Axes, parts: Sequence[Oscillator], unit: str) -> None:
    """Draw the heaviest parts side by side, each at its height and tied to a post of the tank."""
    drawn = sorted(parts, key=lambda part: -abs(part.mass))[:_MOST_DRAWN_MASSES]
    drawn.sort(key=lambda part: part.angular_frequency)
    heaviest = max((abs(part.mass) for part in drawn), default=0.0) or 1.0
    reach = max((abs(part.height) for part in drawn), default=0.0) or 1.0
    coil = np.array([0, 0, 1, -1, 1, -1, 1, -1, 0, 0, 0, 0, 0])
    for place, part in enumerate(drawn):
        wall = place - 0.5
        axes.plot([wall, wall], part.height + reach * np.array([-0.1, 0.1]), color=GREY,
                  linewidth=4, solid_capstyle="butt")
        axes.plot(np.linspace(wall, place, len(coil)),
                  part.height + (0.04 * reach if part.modes else 0.0) * coil,
                  color=INK, linewidth=1.0 if part.modes else 3.0, solid_capstyle="butt")
        axes.plot(place, part.height, "o", color=COLOURS[0] if part.modes else INK,
                  markersize=5 + 25 * (abs(part.mass) / heaviest) ** 0.5)
    axes.set_xticks(range(len(drawn)),
                    [f"{_name(part)}\n{number(part.mass)} {unit}" for part in drawn])
    axes.set(xlim=(-0.7, _MOST_DRAWN_MASSES - 0.6), ylabel="height z [m]")
    axes.margins(y=0.15)
    axes.grid(False, axis="x")
