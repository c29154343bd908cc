"""The two tanks on which wave3d meets the peer.

wave3d reads the decks. The peer reads the same problems from here, and
tests/python/test_benchmark.py holds the two descriptions together.
"""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

CHECKOUT = Path(__file__).resolve().parents[2]

GRAVITY = 9.81
STEP = 0.005
STEPS = 1000
GAUGES = ((0.3, 0.3), (-0.35, -0.35))
HUMP_HEIGHT = 0.02
HUMP_CENTER = (0.3, 0.3)
HUMP_RADIUS = 0.1
OBSTACLE_RADIUS = 0.2

Point = tuple[float, float, float]


def around_cylinder(turn: float, outward: float, up: float) -> Point:
    """Map the unit cube to the showcase's liquid: four patches, each from an arc to a wall."""
    quarter, along = divmod(4 * turn, 1)
    angle = (along - 0.5) * math.pi / 2
    on_cylinder = OBSTACLE_RADIUS * complex(math.cos(angle), math.sin(angle))
    on_wall = complex(0.5, along - 0.5)
    plan = ((1 - outward) * on_cylinder + outward * on_wall) * 1j ** int(quarter)
    return plan.real, plan.imag, up - 1


def over_slope(along: float, across: float, up: float) -> Point:
    """Map the unit cube to the liquid over the sloping bottom."""
    x = along - 0.5
    return x, across - 0.5, (up - 1) * (0.75 + 0.5 * x)


@dataclass(frozen=True)
class Case:
    """A tank, as a deck and as a block of cells under a map from the unit cube."""

    name: str
    deck: Path
    runs: tuple[tuple[str, int], ...]  # wave3d's Solver/Method and degree, for each of its runs
    chart: Callable[[float, float, float], Point]
    cells: tuple[int, int, int]
    closed: bool  # whether the first direction closes on itself
    geometry_degree: int
    reference: Path | dict[str, str]  # a stored trace, or the settings of a finer wave3d run


SHOWCASE = Case(
    name="showcase",
    deck=CHECKOUT / "prm" / "sloshing.prm",
    runs=(("auto", 2), ("auto", 4), ("amg", 2), ("block amg", 2)),
    chart=around_cylinder,
    cells=(4 * 32, 8, 32),
    closed=True,
    geometry_degree=2,
    reference=CHECKOUT / "tests" / "reference" / "sloshing.csv",
)

SLOPE = Case(
    name="slope",
    deck=Path(__file__).resolve().with_name("slope.prm"),
    runs=(("auto", 2),),
    chart=over_slope,
    cells=(32, 32, 32),
    closed=False,
    geometry_degree=1,
    reference={"Discretization/Degree": "3", "Tank/Cells": "48, 48, 48"},
)

CASES = {case.name: case for case in (SHOWCASE, SLOPE)}
