"""How wave3d alone scales: with ranks, with cells and steps, and to a large size."""

from dataclasses import replace
from pathlib import Path

from .cases import SHOWCASE
from .runs import Run, Runner, lasting
from .tables import figure, ratio, table

BOX = Path(__file__).resolve().with_name("box.prm")

# Steps of the showcase by each method: enough for the stepping to last seconds.
STEPS = {"auto": 1000, "amg": 100}


def empty_run(runner: Runner) -> Run:
    """A run of next to no work. Its memory is that of the libraries and of MPI."""
    return runner.untimed().wave3d(f"empty-on-{runner.ranks}", BOX,
                                   {"Tank/Cells": "2, 1, 1", **lasting(1)})


def ranks(runner: Runner) -> str:
    runners = [replace(runner, ranks=count) for count in (1, 2)]
    empty = [empty_run(each).memory_mb for each in runners]
    rows = []
    for method, full_length in STEPS.items():
        # Setting amg up on the refined mesh would take longer than all the rest together.
        lengths = [full_length, full_length // 5] if method == "auto" else [2 * full_length]
        for refinements, steps in enumerate(lengths):
            settings = {"Solver/Method": method, "Tank/Refinements": str(refinements),
                        **lasting(steps)}
            one, two = (each.wave3d(f"ranks-{method}-refined-{refinements}-on-{each.ranks}",
                                    SHOWCASE.deck, settings) for each in runners)
            memory = one.memory_mb - empty[0], two.memory_mb - empty[1]
            rows.append([two.method_name(method), str(two.unknowns), str(steps),
                         figure(one.stepping_seconds), figure(two.stepping_seconds),
                         ratio(one.stepping_seconds, two.stepping_seconds),
                         *map(figure, memory), ratio(*memory)])
    return table("The showcase on one rank and on two",
                 ["method", "unknowns", "steps", "stepping on 1 [s]", "on 2 [s]", "ratio",
                  "memory on 1 [MB]", "on 2 [MB]", "ratio"], rows,
                 [f"Memory is the largest rank's, above an empty run's {figure(empty[0])} MB on "
                  f"one rank and {figure(empty[1])} MB on two."])


def tenfold(runner: Runner) -> str:
    empty = empty_run(runner).memory_mb
    rows = []
    for method, steps in STEPS.items():
        variants = {"base": lasting(steps),
                    "cells": {"Tank/Cells": "64, 20, 64", **lasting(steps)},
                    "steps": lasting(10 * steps)}
        runs = [runner.wave3d(f"growth-{method}-{name}", SHOWCASE.deck,
                              {"Solver/Method": method, **settings})
                for name, settings in variants.items()]
        base = runs[0]
        rows += [[run.method_name(method), str(run.cells), str(run.steps),
                  figure(run.seconds), ratio(run.seconds, base.seconds),
                  figure(run.stepping_seconds), ratio(run.stepping_seconds, base.stepping_seconds),
                  figure(run.memory_mb - empty),
                  ratio(run.memory_mb - empty, base.memory_mb - empty)] for run in runs]
    return table("The showcase with ten times the cells, and ten times the steps",
                 ["method", "cells", "steps", "time [s]", "growth", "stepping [s]", "growth",
                  "memory [MB]", "growth"], rows,
                 [f"Memory is the largest rank's, above an empty run's {figure(empty)} MB."])


def cold_start(runner: Runner) -> str:
    rows = []
    for degree in (2, 3):
        settings = {"Solver/Method": "amg", "Discretization/Degree": str(degree),
                    "Tank/Cells": "8, 2, 8", **lasting(1)}
        counts = [runner.untimed().wave3d(f"cold-degree-{degree}-refined-{level}", SHOWCASE.deck,
                                          {"Tank/Refinements": str(level), **settings}).iterations
                  for level in range(3)]
        rows.append([str(degree), *(f"{count:g}" for count in counts),
                     ratio(counts[-1], counts[0])])
    return table("Iterations of amg's first step, on a showcase of 8, 2, 8 cells",
                 ["degree", "unrefined", "refined once", "twice", "growth"], rows)


def growth(runner: Runner) -> str:
    return f"{tenfold(runner)}\n\n{cold_start(runner)}"


def large(runner: Runner) -> str:
    run = runner.wave3d("large", BOX, {"Tank/Cells": "170, 170, 170", **lasting(10)})
    return table(f"A large box on {runner.ranks} ranks",
                 ["method", "unknowns", "steps", "set-up [s]", "time per step [s]", "memory [MB]"],
                 [[run.method_name("auto"), str(run.unknowns), str(run.steps),
                   figure(run.setup_seconds), figure(run.seconds_per_step),
                   figure(run.memory_mb)]])


PARTS = {"ranks": ranks, "growth": growth, "large": large}
