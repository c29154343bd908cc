"""What response curves cost beside the runs that they replace."""

import json
from dataclasses import replace

import numpy as np

from wave3d_tools.errors import ResultsError
from wave3d_tools.vtk import read_surface

from . import baffled
from .cases import CHECKOUT
from .errors import BenchmarkError
from .runs import Run, Runner
from .tables import figure, ratio, table

BERKHOFF = CHECKOUT / "prm" / "berkhoff.prm"
BERKHOFF_AMPLITUDE = 0.0232  # of that deck's waves, in m

# The range holds nine resonances.
CURVES = {"Analysis": "response", "Response/Frequencies": "0.05, 1.5, 1000",
          "Fluid/Damping ratio": "0.01"}

# The deck ends before the waves across the basin have settled, and its step shortens them a little.
SETTLED = {"Time/Order": "4", "Time/Step": "0.1", "Time/End": "120"}


def own_seconds(run: Run) -> float:
    """The time without that of starting MPI and loading the libraries."""
    return json.loads((run.folder / "summary.json").read_text())["seconds"]["total"]


def rms_difference(transient: Run, response: Run) -> float:
    """That of the amplitudes at the drawn points of the surface, over the incident amplitude."""
    try:
        first, second = (read_surface(run.folder / "amplitude.vtu", "amplitude").welded()
                         for run in (transient, response))
    except ResultsError as error:
        raise BenchmarkError(str(error)) from error
    return float(np.sqrt(np.mean((first.values / BERKHOFF_AMPLITUDE - second.values)**2)))


def row(name: str, ranks: int, other: Run, run: Run, difference: str = "") -> list[str]:
    return [name, str(ranks), figure(other.seconds), figure(run.seconds),
            ratio(run.seconds, other.seconds), ratio(own_seconds(run), own_seconds(other)),
            difference]


def response(runner: Runner) -> str:
    rows = []
    for ranks in (1, 2):
        on = replace(runner, ranks=ranks)
        rows.append(row("the baffled tank, beside its modes", ranks,
                        on.wave3d(f"response-modes-on-{ranks}", baffled.DECK, baffled.FOR_MODES),
                        on.wave3d(f"response-curves-on-{ranks}", baffled.DECK, CURVES)))
    for ranks in (1, 2):
        on = replace(runner, ranks=ranks)
        transient = on.untimed().wave3d(f"response-steps-on-{ranks}", BERKHOFF, {})
        shoal = on.wave3d(f"response-shoal-on-{ranks}", BERKHOFF, {"Analysis": "response"})
        rows.append(row("the Berkhoff shoal, beside its transient run", ranks, transient, shoal,
                        f"{rms_difference(transient, shoal):.4f}"))
    settled = on.untimed().wave3d("response-settled", BERKHOFF, SETTLED)
    rows.append(row("the same, run for 120 s at order 4", on.ranks, settled, shoal,
                    f"{rms_difference(settled, shoal):.4f}"))
    return table("Response curves", ["case", "ranks", "other [s]", "response [s]", "ratio",
                                     "without the start", "rms difference"], rows,
                 ["The baffled tank has 1000 frequencies and six motions. The difference is that "
                  "of the amplitudes over the whole surface, in incident amplitudes."])
