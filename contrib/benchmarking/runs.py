"""Runs wave3d and the peer under MPI, and measures both from outside in the same way."""

import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass, replace
from pathlib import Path

from . import cases
from .errors import BenchmarkError

FIXED_ENVIRONMENT = {
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    # The names under which DOLFINx caches compiled forms depend on Python's string hashes.
    "PYTHONHASHSEED": "0",
}

# Let Open MPI start in a container, and on two hardware threads of one core.
OPEN_MPI_DEFAULTS = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_hwloc_base_binding_policy": "none",
}

# A run longer than this varies little against its length, and is not repeated.
SHORT_RUN_SECONDS = 20


@dataclass(frozen=True)
class Run:
    """The measurements of one finished run."""

    seconds: float  # of the whole process, from the launcher's start to its end
    memory_mb: float  # peak resident memory of the largest rank
    stepping_seconds: float
    steps: int
    cells: int
    unknowns: int
    iterations: float  # mean per step
    solver: str
    version: str
    folder: Path
    setup_seconds: float = 0

    @property
    def seconds_per_step(self) -> float:
        return self.stepping_seconds / self.steps

    def seconds_for(self, steps: int) -> float:
        """The whole-process time, had the run gone on to so many steps at its mean pace."""
        return self.seconds + (steps - self.steps) * self.seconds_per_step

    def method_name(self, requested: str) -> str:
        """The method asked for, and the one that wave3d chose if that is another."""
        return requested if requested == self.solver else f"{requested} ({self.solver})"


def lasting(steps: int) -> dict[str, str]:
    """The setting that ends one of the benchmark's decks after so many steps."""
    return {"Time/End": f"{steps * cases.STEP:.12g}"}


def measure(command: list[str], folder: Path) -> Run:
    """Run a command that writes summary.json into the folder, and keep its output there."""
    folder.mkdir(parents=True, exist_ok=True)
    log_path, summary_path = folder / "benchmark.log", folder / "summary.json"
    summary_path.unlink(missing_ok=True)
    environment = {**OPEN_MPI_DEFAULTS, **os.environ, **FIXED_ENVIRONMENT}
    with log_path.open("w") as log:
        start = time.perf_counter()
        with subprocess.Popen(command, cwd=cases.CHECKOUT / "contrib", stdin=subprocess.DEVNULL,
                              stdout=log, stderr=log, env=environment) as process:
            # The usage's peak is the largest among the launcher and the ranks that it started.
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        seconds = time.perf_counter() - start
    if process.returncode != 0:
        raise BenchmarkError(f"{folder.name} ended with status {process.returncode}; "
                             f"see {log_path}.")
    try:
        summary = json.loads(summary_path.read_text())
        return Run(seconds=seconds, memory_mb=usage.ru_maxrss / 1024,
                   stepping_seconds=summary["seconds"]["solve"], steps=summary["steps"],
                   cells=summary["cells"], unknowns=summary["unknowns"],
                   iterations=summary["mean_iterations"], solver=summary["solver"],
                   version=summary["version"], folder=folder,
                   setup_seconds=summary["seconds"].get("setup", 0))
    except (OSError, KeyError, ValueError) as error:
        raise BenchmarkError(f"Cannot read {summary_path}: {error!r}") from error


@dataclass(frozen=True)
class Runner:
    """Starts one run at a time, each in a folder of its own under `output`."""

    executable: Path
    mpiexec: list[str]
    output: Path
    repeats: int
    ranks: int = 2

    def untimed(self) -> "Runner":
        """A runner for runs whose time is of no interest."""
        return replace(self, repeats=1)

    def wave3d(self, name: str, deck: Path, settings: dict[str, str]) -> Run:
        command = [str(self.executable), str(deck), "--overwrite"]
        for key, value in {"Output/Snapshot interval": "0", **settings}.items():
            command += ["--set", f"{key}={value}"]
        return self._fastest(name, command)

    def peer(self, case: cases.Case, method: str, steps: int) -> Run:
        command = [sys.executable, "-m", "benchmarking.peer", case.name, method]
        # DOLFINx caches the forms that it compiles, so the timed run finds them ready.
        self.untimed()._fastest(f"{case.name}-peer-warm-up", [*command, "--coarse", "--steps", "1"])
        return self._fastest(f"{case.name}-peer-{method}", [*command, "--steps", str(steps)])

    def module(self, name: str, words: list[str]) -> Run:
        """Run the module of this package that the first word names."""
        return self._fastest(name, [sys.executable, "-m", f"benchmarking.{words[0]}", *words[1:]])

    def _fastest(self, name: str, command: list[str]) -> Run:
        folder = self.output / name
        command = [*self.mpiexec, "-n", str(self.ranks), *command, "--output", str(folder)]
        print(f"Running {name}", file=sys.stderr)
        runs = [measure(command, folder)]
        while len(runs) < self.repeats and runs[0].seconds < SHORT_RUN_SECONDS:
            runs.append(measure(command, folder))
        return min(runs, key=lambda run: run.seconds)
