"""The case that most studies vary: an Airy wave, one metre long, in a periodic channel."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from ..results import Run
from .runner import Case, measured

GRAVITY = 9.81
AMPLITUDE = 0.01
WAVENUMBER = 2 * math.pi
EXACT_ENERGY = GRAVITY * AMPLITUDE**2 / 2  # at the paper's density, which is 1


class Basis(NamedTuple):
    family: str
    degree: int

    @property
    def title(self) -> str:
        return f"{'splines' if self.family == 'nurbs' else 'Lagrange'} {self.degree}"

    @property
    def unknowns_per_cell(self) -> int:
        """Along the wave."""
        return 1 if self.family == "nurbs" else self.degree


LINEAR, QUADRATIC = Basis("lagrange", 1), Basis("lagrange", 2)
QUADRATIC_SPLINES, CUBIC_SPLINES = Basis("nurbs", 2), Basis("nurbs", 3)
BASES = (LINEAR, QUADRATIC, QUADRATIC_SPLINES, CUBIC_SPLINES)

# Cells across the square, in the paper's comparison of the formulations.
ELEMENT_MESHES = {LINEAR: (6, 12, 24, 48), QUADRATIC: (3, 6, 12, 24)}


def exact_period(depth: float = 1.0) -> float:
    return 2 * math.pi / math.sqrt(GRAVITY * WAVENUMBER * math.tanh(WAVENUMBER * depth))


def period_error(run: Run) -> float:
    return measured(run, "period") / measured(run, "exact_period") - 1


@dataclass(frozen=True)
class Wave:
    """One run on `cells` by `cells`."""

    basis: Basis
    cells: int
    formulation: str = "monolithic"
    steps: int | None = None  # per period; by default the paper's ten for each unknown along x
    periods: int = 10
    order: int = 2
    depth: float = 1.0
    gauges: int = 1  # evenly spaced from x = 0 round the channel

    @property
    def unknowns_per_wavelength(self) -> int:
        return self.cells * self.basis.unknowns_per_cell

    @property
    def steps_per_period(self) -> int:
        return self.steps or 10 * self.unknowns_per_wavelength

    @property
    def gauge_positions(self) -> list[float]:
        return [(index / self.gauges + 0.5) % 1 - 0.5 for index in range(self.gauges)]

    def case(self) -> Case:
        period = exact_period(self.depth)
        name = (f"{self.formulation.replace(' ', '-')}_{self.basis.family}{self.basis.degree}"
                f"_cells{self.cells}_order{self.order}_steps{self.periods}x{self.steps_per_period}")
        name += f"_depth{self.depth:.4g}" if self.depth != 1 else ""
        name += f"_gauges{self.gauges}" if self.gauges != 1 else ""
        return Case(name, {
            "Dimension": 2,
            "Fluid/Gravity": GRAVITY,
            "Fluid/Density": 1,
            "Tank/Depth": self.depth,
            "Tank/Cells": f"{self.cells}, {self.cells}",
            "Tank/Periodic": "x",
            "Discretization/Formulation": self.formulation,
            "Discretization/Basis": self.basis.family,
            "Discretization/Degree": self.basis.degree,
            "Initial state/Wave amplitude": AMPLITUDE,
            "Time/Step": period / self.steps_per_period,
            "Time/End": period * self.periods,
            "Time/Order": self.order,
            "Solver/Tolerance": 1e-12,
            "Output/Gauges": "; ".join(map(str, self.gauge_positions)),
        })
