"""The cost of the nonlinear theory, in runs of the showcase, and the rate of its kernel."""

import json
from dataclasses import dataclass, replace
from pathlib import Path

from . import machine
from .cases import CHECKOUT, SHOWCASE
from .errors import BenchmarkError
from .runs import Run, Runner, lasting
from .scaling import empty_run
from .tables import figure, ratio, table

WAVES = Path(__file__).resolve().with_name("waves.prm")
CELL_SIZE = 0.2  # of that deck, in m


@dataclass(frozen=True)
class Sizes:
    """What each run changes in its deck, and the cells of the two basins along x and y."""

    showcase: dict[str, str]
    bar: dict[str, str]
    berkhoff: dict[str, str]
    basins: tuple[tuple[int, int], tuple[int, int]]


# Both basins are large enough to get the same quadrature.
FULL = Sizes(showcase={}, bar={}, berkhoff={}, basins=((80, 50), (200, 200)))
QUICK = Sizes(showcase={"Tank/Cells": "4, 2, 4", **lasting(10)}, bar={"Time/End": "0.3"},
              berkhoff={"Tank/Cells": "64, 20, 1", "Time/End": "0.1"}, basins=((8, 4), (20, 16)))


@dataclass(frozen=True)
class Measurements:
    showcase: Run
    bar: dict[int, Run]  # by the number of ranks, as are the next two
    berkhoff: dict[int, Run]
    empty: dict[int, Run]
    basins: list[Run]
    kernel_operations: float  # of the Berkhoff run on one rank
    kernel_seconds: float
    peak_rate: float


def kernel_effort(run: Run) -> tuple[float, float]:
    """The operations of rank 0's kernel, and its seconds."""
    path = run.folder / "summary.json"
    try:
        effort = json.loads(path.read_text())["effort"]
        return effort["kernel_operations"], effort["kernel_seconds"]
    except KeyError as error:
        raise BenchmarkError(f"{path} does not count the kernel's work: {error!r}") from error


def measure(runner: Runner, sizes: Sizes) -> Measurements:
    peak_rate = machine.peak_rate(runner.output)
    on = {ranks: replace(runner, ranks=ranks) for ranks in (1, 2)}

    def on_both(name: str, settings: dict[str, str]) -> dict[int, Run]:
        return {ranks: each.wave3d(f"nonlinear-{name}-on-{ranks}", CHECKOUT / "prm" / f"{name}.prm",
                                   settings) for ranks, each in on.items()}

    showcase = on[2].wave3d("nonlinear-unit", SHOWCASE.deck, sizes.showcase)
    bar, berkhoff = on_both("bar", sizes.bar), on_both("berkhoff_nonlinear", sizes.berkhoff)
    basins = [on[2].wave3d(f"nonlinear-basin-{nx}-by-{ny}", WAVES, {
        "Tank/Length": f"{nx * CELL_SIZE:g}", "Tank/Width": f"{ny * CELL_SIZE:g}",
        "Tank/Cells": f"{nx}, {ny}, 1"}) for nx, ny in sizes.basins]
    return Measurements(showcase, bar, berkhoff,
                        {ranks: empty_run(each) for ranks, each in on.items()}, basins,
                        *kernel_effort(berkhoff[1]), peak_rate)


def tabulate(title: str, found: Measurements) -> str:
    def timed(name: str, run: Run) -> list[str]:
        return [f"{name} [s]", figure(run.seconds),
                f"{ratio(run.seconds, found.showcase.seconds)} showcases"]

    def memory(name: str, ranks: int) -> list[str]:
        run = found.berkhoff[ranks]
        above = run.memory_mb - found.empty[ranks].memory_mb
        return [f"{name} [MB]", figure(above),
                f"{ratio(ranks * above * 2**20 / 1e3, run.unknowns)} kB an unknown"]

    def step(run: Run, comparison: str) -> list[str]:
        return [f"a step on {run.cells} cells, {run.iterations:.1f} iterations [ms]",
                figure(1e3 * run.seconds_per_step), comparison]

    one, two = found.berkhoff[1], found.berkhoff[2]
    small, large = found.basins
    operations, seconds = found.kernel_operations, found.kernel_seconds
    return table(title, ["measure", "value", "that is"], [
        ["the showcase on 2 ranks [s]", figure(found.showcase.seconds), "the unit"],
        timed("the bar on 1 rank", found.bar[1]), timed("the bar on 2 ranks", found.bar[2]),
        timed("Berkhoff on 1 rank", one), timed("Berkhoff on 2 ranks", two),
        ["Berkhoff's speed-up", ratio(one.seconds, two.seconds),
         f"{ratio(one.stepping_seconds, two.stepping_seconds)} in the steps alone"],
        memory("Berkhoff's memory on 1 rank", 1), memory("Berkhoff's memory on each of 2", 2),
        step(small, "the base"),
        step(large, f"{ratio(large.seconds_per_step, small.seconds_per_step)} times the base"),
        ["one core's peak [GFlop/s]", figure(found.peak_rate / 1e9), ""],
        ["the kernel [GFlop/s]", ratio(operations / 1e9, seconds),
         f"{ratio(100 * operations, seconds * found.peak_rate)} % of the peak"],
        ["the kernel's time [s]", figure(seconds),
         f"{ratio(100 * seconds, one.seconds)} % of the run"],
    ], [f"Memory is the largest rank's, above an empty run's, for {one.unknowns} unknowns. The "
        f"steps are the mean of {small.steps} on 2 ranks, without the set-up, in a basin full of "
        "waves. The kernel is that of Berkhoff on 1 rank. The peak is that of a loop of fused "
        "multiply-adds in double precision; a build needs WAVE3D_NATIVE to use such instructions."])


def nonlinear(runner: Runner) -> str:
    return tabulate("The nonlinear theory", measure(runner, FULL))


def nonlinear_trial(runner: Runner) -> str:
    return tabulate("The nonlinear part on tiny runs, whose figures mean nothing",
                    measure(runner.untimed(), QUICK))
