"""The baffled tank on tetrahedra, as both wave3d and the peer solve it."""

import math

from .cases import CHECKOUT

DECK = CHECKOUT / "prm" / "baffled_tank.prm"
GEOMETRY = CHECKOUT / "prm" / "meshes" / "baffled_tank.geo"

MODES = 6

STEP = 0.005
STEPS = 8000
GAUGE = (1.0, 0.5)
SURGE_AMPLITUDE = 0.05  # m/s^2
SURGE_FREQUENCY = 2.5  # rad/s

FOR_MODES = {"Modes/Count": str(MODES), "Output/Snapshot fields": "surface"}
FOR_SHAKING = {
    "Analysis": "transient",
    "Motion/Surge/Quantity": "acceleration",
    "Motion/Surge/Formula": f"{SURGE_AMPLITUDE} * sin({SURGE_FREQUENCY} * t)",
    "Time/Step": str(STEP),
    "Time/End": f"{STEPS * STEP:.12g}",
    "Output/Gauges": f"{GAUGE[0]}, {GAUGE[1]}",
}


def mean_acceleration(start: float, end: float) -> float:
    change = math.cos(SURGE_FREQUENCY * start) - math.cos(SURGE_FREQUENCY * end)
    return SURGE_AMPLITUDE * change / (SURGE_FREQUENCY * (end - start))
