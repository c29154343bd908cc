"""wave3d beside the peer on the same cubic tetrahedra: modes on three meshes, and a shaken run."""

import csv
import subprocess
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from . import baffled, machine
from .errors import BenchmarkError
from .runs import Run, Runner
from .tables import figure, ratio, table

# Gmsh's factors on the cell size. The last gives ten times the elements of the one before.
SCALES = (1, 0.5, 0.215)
SHAKEN_SCALES = (1, 0.5)

# The peer's time for all steps is extrapolated from so many.
PEER_STEPS = 1000


def make_mesh(runner: Runner, scale: float) -> Path:
    path = runner.output / f"baffled-{scale}.msh"
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        subprocess.run(["gmsh", "-3", "-format", "msh22", "-clscale", str(scale),
                        str(baffled.GEOMETRY), "-o", str(path)], capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        raise BenchmarkError(f"Gmsh cannot make {path}: {error}") from error
    return path


def column(run: Run, file: str, name: str) -> list[float]:
    try:
        with (run.folder / file).open(newline="") as text:
            return [float(row[name]) for row in csv.DictReader(text)]
    except (OSError, KeyError, ValueError) as error:
        raise BenchmarkError(f"{run.folder / file} has no column {name}: {error}") from error


def difference(ours: Run, peer: Run, file: str, name: str) -> str:
    """The largest difference in the rows that both have, over the largest value."""
    pairs = list(zip(column(ours, file, name), column(peer, file, name)))
    return f"{max(abs(a - b) for a, b in pairs) / max(abs(b) for _, b in pairs):.0e}"


def on_each_rank_count(runner: Runner, run: Callable[[Runner, str], Run], name: str) -> list[Run]:
    return [run(replace(runner, ranks=ranks), f"{name}-{ranks}") for ranks in (1, 2)]


def wave3d(runner: Runner, name: str, mesh: Path, settings: dict[str, str]) -> list[Run]:
    keys = {"Tank/Mesh file": str(mesh), **settings}
    return on_each_rank_count(runner, lambda on, name: on.wave3d(name, baffled.DECK, keys), name)


def peer(runner: Runner, name: str, mesh: Path, steps: int) -> list[Run]:
    words = ["tetrahedra_peer", str(mesh), "--steps", str(steps)]
    return on_each_rank_count(runner, lambda on, name: on.module(name, words), f"{name}-peer")


def times(ours: list[Run], peers: list[Run], steps: int) -> list[str]:
    own, other = ([run.seconds_for(steps) if steps else run.seconds for run in runs]
                  for runs in (ours, peers))
    return [*map(figure, own + other), ratio(min(other), min(own))]


def compare(runner: Runner) -> str:
    machine.install_peer(with_tetrahedra=True)
    meshes = {scale: make_mesh(runner, scale) for scale in SCALES}
    # DOLFINx caches the forms that it compiles, so the timed runs find them ready.
    for steps in (0, 1):
        peer(runner.untimed(), "warm-up", meshes[SCALES[0]], steps)

    modes, shaken = [], []
    for scale, mesh in meshes.items():
        ours = wave3d(runner, f"modes-{scale}", mesh, baffled.FOR_MODES)
        peers = peer(runner, f"modes-{scale}", mesh, 0)
        modes.append([str(ours[0].cells), str(ours[0].unknowns), ours[0].solver,
                      *times(ours, peers, 0),
                      difference(ours[0], peers[0], "modes.csv", "angular_frequency")])

    for scale in SHAKEN_SCALES:
        peers = peer(runner, f"shaken-{scale}", meshes[scale], PEER_STEPS)
        for damping in ("off", "on"):
            ours = wave3d(runner, f"shaken-{scale}-{damping}", meshes[scale],
                          {**baffled.FOR_SHAKING, "Discretization/Short-wave damping": damping})
            shaken.append([str(ours[0].cells), damping, ours[0].solver,
                           *times(ours, peers, baffled.STEPS),
                           difference(ours[0], peers[0], "gauges.csv", "eta_1")])

    common = ["Method", "wave3d, 1 rank [s]", "2 ranks", "DOLFINx, 1 rank [s]", "2 ranks",
              "Best over best", "Difference"]
    return "\n\n".join([
        table(f"Baffled tank: {baffled.MODES} modes", ["Tetrahedra", "Unknowns", *common], modes),
        table(f"Baffled tank: {baffled.STEPS} steps under surge",
              ["Tetrahedra", "Short-wave damping", *common], shaken,
              [f"DOLFINx damps no short waves. Its time is extrapolated from {PEER_STEPS} steps, "
               "over which the gauges are compared."])])


PARTS = {"tetrahedra": compare}
