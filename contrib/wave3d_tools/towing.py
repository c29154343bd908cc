"""Runs of prm/wigley.prm with another body or speed, and the steady values that they reach."""

import argparse
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from .bodies import Spheroid, Wigley, factor
from .comparison import Solver, shipped_deck
from .results import Run

GRAVITY = 9.81
DENSITY = 1000


@dataclass(frozen=True)
class Tow:
    run: Run
    speed: float

    def steady(self, trace: np.ndarray) -> float:
        """Return the mean over the last period 8 pi U / g of the swing that the start leaves."""
        time = self.run.loads["time"]
        start = time[-1] - 8 * np.pi * self.speed / GRAVITY + (time[-1] - time[-2]) / 2
        return float(trace[time > start].mean())

    @property
    def drag(self) -> np.ndarray:
        """The trace of the force on both halves of the body, over rho U^2 / 2."""
        return 2 * self.run.loads["force_x"] / (DENSITY * self.speed**2 / 2)

    @property
    def levels(self) -> np.ndarray:
        """The steady elevation at each gauge, over U^2 / (2 g)."""
        traces = [trace for name, trace in self.run.gauges.items() if name != "time"]
        return np.array([self.steady(trace) for trace in traces]) * 2 * GRAVITY / self.speed**2


def add_mesh_options(parser: argparse.ArgumentParser, fineness: list[float]) -> None:
    parser.add_argument("--fineness", type=factor, nargs="+", default=fineness, metavar="FACTOR",
                        help="of each mesh, as for mesh-wigley (default: %(default)s)")
    parser.add_argument("--room", type=factor, default=1, metavar="FACTOR",
                        help="multiplies the channel's length, width and depth (default: 1)")


def tow(solver: Solver, name: str, body: Wigley | Spheroid, froude: float, fineness: float,
        room: float, settings: Mapping[str, object]) -> Tow:
    name = f"{name}_{froude:g}_{fineness:g}"
    mesh = solver.scratch / f"{name}.msh"
    mesh.write_text(body.mesh(fineness, room))
    speed = froude * np.sqrt(GRAVITY * body.length)

    # The steady state is the same for any step, but iterations grow with the cells passed in one.
    steps = max(16, round(64 * froude * fineness))
    return Tow(solver.run(shipped_deck("wigley"), {
        "Time/Step": f"period / {steps}",
        "Constants": f"speed = {speed}, period = {2 * np.pi * speed / GRAVITY}",
        "Tank/Mesh file": mesh, "Output/Panels": "", "Output/Gauges": "", **settings}, name), speed)
