"""What a current adds to the cost of a step, and the time of the Kelvin wake."""

from pathlib import Path

from .cases import CHECKOUT
from .runs import Runner
from .tables import figure, table

KELVIN = CHECKOUT / "prm" / "kelvin_wake.prm"
WIGLEY = CHECKOUT / "prm" / "wigley.prm"

# While the wake grows, which is when a step with a current takes most iterations.
GROWING = {"Time/End": "8"}
SHOAL = {"Tank/Bathymetry": "3 - 0.5 * exp(-((x - 12) / 5)^2)", "Tank/Depth": "1"}
STILL = {"Current/Speed": "0", "Current/Ramp time": ""}
HUMP = {"Initial state/Elevation": "0.01 * exp(-x^2 - y^2)"}

# With what each changes in its deck, and what it changes besides in still water.
CASES: list[tuple[str, Path, dict[str, str], dict[str, str]]] = [
    ("Kelvin wake", KELVIN, GROWING, {}),
    ("over a shoal", KELVIN, GROWING | SHOAL, {}),
    ("nonlinear", KELVIN, {"Theory": "nonlinear", "Time/End": "4"}, {}),
    ("Wigley hull", WIGLEY, {}, HUMP)]


def currents(runner: Runner) -> str:
    rows = []
    for name, deck, keys, still_keys in CASES:
        stem = "currents-" + name.lower().replace(" ", "-")
        flowing = runner.wave3d(stem, deck, keys)
        still = runner.wave3d(f"{stem}-still", deck, keys | STILL | still_keys)
        rows.append([name, flowing.solver, figure(flowing.iterations),
                     figure(1e3 * flowing.seconds_per_step),
                     figure(flowing.seconds_per_step / still.seconds_per_step),
                     figure(flowing.memory_mb), figure(flowing.memory_mb / still.memory_mb)])
    whole = runner.wave3d("currents-whole-wake", KELVIN, {})
    return table("Currents", ["case", "method", "iterations", "step [ms]", "over still water",
                              "memory [MB]", "over still water"], rows,
                 [f"prm/kelvin_wake.prm takes {figure(whole.seconds)} s on {runner.ranks} ranks."])
