"""A basin over a seabed on many ranks, and what its counts say of more."""

import math
from dataclasses import dataclass, replace
from pathlib import Path

from .cases import CHECKOUT
from .messages import Traffic, busiest_per_step, monitoring_options, read_traffic
from .runs import Run, Runner
from .scaling import empty_run
from .tables import figure, ratio, table

BASIN = Path(__file__).resolve().with_name("basin.prm")
RANKS = (1, 2, 4, 16, 64)
CELLS_ACROSS = 256

# A cluster's network, and the unknowns by which a rank's local solves overlap on each side.
LATENCY = 2e-6
BANDWIDTH = 1e10
OVERLAP = 6


@dataclass(frozen=True)
class Point:
    """The basin on one number of ranks."""

    ranks: int
    run: Run
    memory_mb: float  # of the largest rank, above an empty run's
    traffic: Traffic  # of the busiest rank, in a step


def measure_point(runner: Runner, ranks: int) -> Point:
    # More ranks than cores must give way to each other while they wait.
    launcher = [*runner.mpiexec, "--mca", "mpi_yield_when_idle", "1" if ranks > 2 else "0"]
    runner = replace(runner if ranks <= 2 else runner.untimed(), ranks=ranks, mpiexec=launcher)

    def counted(each: Runner, name: str, settings: dict[str, str]) -> tuple[Run, list[Traffic]]:
        stem = each.output / f"basin-{name}-on-{ranks}" / "sent"
        each = replace(each, mpiexec=[*launcher, *monitoring_options(stem)])
        return each.wave3d(stem.parent.name, BASIN, settings), read_traffic(stem, ranks)

    run, stepped = counted(runner, "steps", {})
    _, set_up = counted(runner.untimed(), "set-up", {"Time/End": "0"})
    return Point(ranks, run, run.memory_mb - empty_run(runner).memory_mb,
                 busiest_per_step(stepped, set_up, run.steps))


def estimate_step(points: list[Point], ranks: int, cells_across: int) -> float:
    """The seconds of a step, for a basin of so many cells each way on a cluster.

    The work is that of one rank, shared out, with the overlap and the iterations of the most ranks
    measured. Messages grow with each doubling of the ranks as they did between the last two
    points, and bytes with the side of a rank's part.
    """
    one, before, last = points[0], points[-2], points[-1]
    side = cells_across / math.sqrt(ranks)
    work = (one.run.seconds_per_step * ((side + 2 * OVERLAP) / CELLS_ACROSS) ** 2
            * max(1, last.run.iterations / one.run.iterations))
    more = (last.traffic.messages - before.traffic.messages) / math.log2(last.ranks / before.ranks)
    messages = last.traffic.messages + max(0, more) * math.log2(ranks / last.ranks)
    sent = last.traffic.bytes * side / (CELLS_ACROSS / math.sqrt(last.ranks))
    return work + LATENCY * messages + sent / BANDWIDTH


def basin(runner: Runner) -> str:
    points = [measure_point(runner, ranks) for ranks in RANKS]
    one = points[0]

    def timed(point: Point, seconds: float) -> str:
        return figure(seconds) if point.ranks <= 2 else "-"

    measured = table(
        f"A basin of {one.run.unknowns} unknowns over a seabed, {one.run.steps} steps",
        ["ranks", "set-up [s]", "step [ms]", "iterations", "memory [MB]", "smaller by",
         "messages", "sent [kB]"],
        [[str(point.ranks), timed(point, point.run.setup_seconds),
          timed(point, 1e3 * point.run.seconds_per_step), f"{point.run.iterations:.2f}",
          figure(point.memory_mb), ratio(one.memory_mb, point.memory_mb),
          f"{point.traffic.messages:.0f}", f"{point.traffic.bytes / 1e3:.0f}"]
         for point in points],
        ["Memory is the largest rank's, above an empty run's on as many ranks. Iterations, "
         "messages and bytes are those of a step, the last two of the rank that sends most."])
    estimated = table(
        "A step on a cluster, estimated from those counts [ms]", ["cells", "64 ranks", "1024"],
        [[f"{cells} x {cells} x 2",
          *(figure(1e3 * estimate_step(points, ranks, cells)) for ranks in (64, 1024))]
         for cells in (CELLS_ACROSS, 4 * CELLS_ACROSS, 16 * CELLS_ACROSS)],
        [f"This assumes {1e6 * LATENCY:g} us a message and {BANDWIDTH / 1e9:g} GB/s."])
    return f"{measured}\n\n{estimated}"


def large_basin(runner: Runner) -> str:
    run = runner.untimed().wave3d("large-basin", BASIN, {
        "Tank/Length": "400", "Tank/Width": "400", "Tank/Cells": "1000, 1000, 2",
        "Tank/Bathymetry": "1 - 0.001 * x", "Time/End": "0.5"})
    return table(f"A large basin on {runner.ranks} ranks",
                 ["unknowns", "steps", "set-up [s]", "time per step [s]", "memory [MB]"],
                 [[str(run.unknowns), str(run.steps), figure(run.setup_seconds),
                   figure(run.seconds_per_step), figure(run.memory_mb)]])


def berkhoff(runner: Runner) -> str:
    runs = [replace(runner.untimed(), ranks=ranks).wave3d(
        f"berkhoff-on-{ranks}", CHECKOUT / "prm" / "berkhoff.prm", {}) for ranks in (1, 2)]
    return table("The Berkhoff shoal", ["ranks", "time [s]", "iterations", "memory [MB]"],
                 [[str(ranks), figure(run.seconds), f"{run.iterations:.2f}", figure(run.memory_mb)]
                  for ranks, run in enumerate(runs, 1)])


PARTS = {"basin": basin, "large-basin": large_basin, "berkhoff": berkhoff}
