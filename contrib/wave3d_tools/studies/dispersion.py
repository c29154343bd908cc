"""Phase speed against depth, on 8 by 8 cubic splines."""

from collections.abc import Sequence

import numpy as np

from ..plotting import COLOURS, GREY, INK, new_figure
from .findings import FIGURE_WIDTH, Cell, Findings
from .runner import Runner, measured
from .travelling_wave import CUBIC_SPLINES, GRAVITY, WAVENUMBER, Wave, exact_period

_STEPS = 400


def study(runner: Runner,
          depths: Sequence[float] = (0.1, 0.2, 0.35, 0.5, 0.75, 1, 1.5, 2, 3, 4, 6, 8, 10, 12)
          ) -> Findings:
    """Depths are given as kH."""
    runs = runner.run({kh: Wave(CUBIC_SPLINES, 8, steps=_STEPS, depth=kh / WAVENUMBER).case()
                       for kh in depths})
    # The wavelength is one metre.
    speeds = np.array([1 / measured(run, "period") for run in runs.values()])
    exact = np.array([1 / exact_period(kh / WAVENUMBER) for kh in depths])
    errors = speeds / exact - 1

    figure = new_figure(FIGURE_WIDTH, 3.4)
    left, right = figure.subplots(1, 2, sharex=True)
    kh = np.linspace(0, max(depths), 400)
    left.plot(kh, np.sqrt(GRAVITY / WAVENUMBER * np.tanh(kh)), color=INK, label="linear theory")
    left.plot(depths, speeds, "o", color=COLOURS[0], label="wave3d")
    left.set(xlabel="kH", ylabel="phase speed [m/s]")
    left.legend(loc="lower right")
    half_turn = np.pi / _STEPS
    right.axhline(100 * (np.arctan(half_turn) / half_turn - 1), color=GREY, linestyle="--",
                  label="error of the midpoint rule alone")
    right.plot(depths, 100 * errors, "o-", color=COLOURS[0], label="wave3d")
    right.set(xlabel="kH", ylabel="error in the phase speed [%]")
    right.legend()

    rows: list[dict[str, Cell]] = [
        {"kH": kh, "phase_speed": speed, "exact_phase_speed": theory, "error": error}
        for kh, speed, theory, error in zip(depths, speeds, exact, errors)]
    return Findings(rows, figure)
