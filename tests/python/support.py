"""Runs the wave3d executable for the tests, and reads what it writes."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np

SOURCE = Path(__file__).resolve().parents[2]
WAVE3D = os.environ.get("WAVE3D", str(SOURCE / "build" / "wave3d"))
MPIEXEC = os.environ.get("WAVE3D_MPIEXEC", "mpirun")
GRAVITY = 9.81
DENSITY = 1000.0

# Lets Open MPI run in a container and on fewer cores than ranks. Other MPIs ignore these.
ENVIRONMENT = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
    "OMPI_MCA_hwloc_base_binding_policy": "none",
    "OMPI_MCA_mpi_yield_when_idle": "1",
    **os.environ,
}


def command(deck, keys=None, output=None, flags=(), ranks=1):
    """The command line for a deck with the overrides in the dictionary `keys`."""
    words = [MPIEXEC, "-n", str(ranks)] if ranks > 1 else []
    words += [WAVE3D, str(deck), *flags]
    for key, value in (keys or {}).items():
        words += ["--set", f"{key}={value}"]
    return words + (["--output", str(output)] if output else [])


def execute(words, timeout=300, **options):
    """Run a command to its end, whatever its exit status."""
    return subprocess.run(words, env=ENVIRONMENT, timeout=timeout, stdin=subprocess.DEVNULL,
                          capture_output=True, text=True, errors="replace", **options)


class Results:
    """The folder that a run has written."""

    def __init__(self, folder):
        self.folder = Path(folder)

    @property
    def summary(self):
        return json.loads((self.folder / "summary.json").read_text())

    def table(self, name):
        """The columns of `name`.csv, by their names."""
        header, *rows = (self.folder / f"{name}.csv").read_text().splitlines()
        names = header.split(",")
        values = np.array([row.split(",") for row in rows], dtype=float).reshape(-1, len(names))
        return dict(zip(names, values.T))


class ProgramTest(unittest.TestCase):
    """A test with a scratch folder of its own."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="wave3d-")
        self.addCleanup(scratch.cleanup)
        self.scratch = Path(scratch.name)

    def write(self, name, text):
        path = self.scratch / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def solve(self, keys=None, deck=None, ranks=1, output=None, flags=()):
        """Run a deck, by default one with no keys, and expect it to finish."""
        deck = deck or self.write("case.prm", "set Dimension = 3\n")
        output = output or tempfile.mkdtemp(dir=self.scratch)
        done = execute(command(deck, keys, output, flags, ranks))
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return Results(output)
