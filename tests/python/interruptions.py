"""Interrupts runs, and compares what is left of them with unbroken ones."""

import struct
import subprocess
import sys
import time
import zlib
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

from support import ENVIRONMENT, MPIEXEC, SOURCE, ProgramTest, Results, command, execute

sys.path.insert(0, str(SOURCE / "contrib"))
from wave3d_tools.vtk import _decode, read_series  # noqa: E402

PATIENCE = 120  # seconds after which a run counts as hanging
STEP = 0.02

# A resumed run derives the flow from the surface anew, where an unbroken one updates it.
ROUNDING = 1e-10

# More steps than any test waits for, so that only the test can end the run.
ENDLESS = {"Time/End": 1e5}

TANK = f"""
set Tank/Shape = box with cylinder
set Tank/Cells = 4, 2, 2
set Initial state/Elevation = 0.01 * x + 0.004 * y
set Time/Step = {STEP}
set Time/End = 0.4
set Output/Gauges = 0.3, 0.3; -0.5, 0.1
set Output/Pressure sensors = 0.5, 0, -0.2
set Output/Snapshot interval = 0.3
set Output/Snapshot fields = surface, volume
"""


def until(step):
    return {"Time/End": f"{step * STEP:.12g}"}


def contents(folder):
    """The bytes of every file below a folder."""
    return {str(path.relative_to(folder)): path.read_bytes()
            for path in Path(folder).rglob("*") if path.is_file()}


def checkpoint_step(folder):
    """The step of the latest checkpoint, or -1. A run may be replacing it just now."""
    for name in ("checkpoint.bin", "checkpoint.previous.bin"):
        try:
            return struct.unpack_from("<Q", (folder / name).read_bytes(), 20)[0]
        except FileNotFoundError:
            pass
    return -1


def with_checksum(content):
    return content + struct.pack("<I", zlib.crc32(content))


def wrap_last_rank(words, ranks, script):
    """Launch `words` on several ranks, the last of which first runs a shell command."""
    return [MPIEXEC, "-n", str(ranks - 1), *words, ":",
            "-n", "1", "sh", "-c", script + ' && exec "$@"', "sh", *words]


def pieces(snapshot):
    if snapshot.suffix == ".vtu":
        return [snapshot]
    return [snapshot.parent / piece.get("Source")
            for piece in ElementTree.parse(snapshot).iter("Piece")]


def fields(snapshot):
    """The values of each field, sorted so that they do not depend on the ranks."""
    parts = {}
    for piece in pieces(snapshot):
        for array in ElementTree.parse(piece).iterfind(".//PointData/DataArray"):
            parts.setdefault(array.get("Name"), []).append(_decode(array, "UInt32"))
    return {name: np.sort(np.concatenate(values)) for name, values in parts.items()}


def leaves(value, path=""):
    """The scalars of a JSON value, by their paths."""
    if not isinstance(value, (dict, list)):
        return {path: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {name: leaf for key, item in items
            for name, leaf in leaves(item, f"{path}/{key}").items()}


class InterruptionTest(ProgramTest):
    """A test with a small deck, `self.deck`, whose results go to `self.output`."""

    def setUp(self):
        super().setUp()
        self.deck = self.write("tank.prm", TANK)
        self.output = self.scratch / "results"
        self.log = self.scratch / "log"

    def expect(self, status, keys=None, flags=(), ranks=1, **options):
        done = execute(command(self.deck, keys, self.output, flags, ranks), PATIENCE, **options)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def message_of(self, done):
        """The one error message of a run. mpirun adds its own lines."""
        messages = [line for line in done.stderr.splitlines() if line.startswith("Error")]
        self.assertEqual(len(messages), 1, done.stderr)
        self.assertNotRegex(done.stderr, "Stacktrace|terminate called|Segmentation|MPI_ABORT")
        if done.args[0] != MPIEXEC:
            self.assertRegex(done.stderr, r"\A(Warning: .*\n)*Error: .*\n\Z")
        return messages[0]

    def start(self, words, **options):
        """Start a run in the background. What it prints goes to `self.log`."""
        with self.log.open("w") as log:
            process = subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=log, stderr=log,
                                       **{"env": ENVIRONMENT, **options})
        self.addCleanup(self.end, process)
        return process

    def start_ranks(self, keys, ranks, flags=()):
        """Start mpirun, and return it with the process id of its last rank."""
        file = self.write("pid", "")
        words = command(self.deck, keys, self.output, flags)
        process = self.start(wrap_last_rank(words, ranks, "echo $$ > pid"), cwd=self.scratch)
        self.wait_for(process, lambda: file.read_text().endswith("\n"))
        return process, int(file.read_text())

    @staticmethod
    def end(process):
        process.terminate()  # unlike SIGKILL, this lets mpirun end its ranks
        try:
            process.wait(10)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()

    def wait_for(self, process, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            if process.poll() is not None or time.monotonic() > deadline:
                self.fail("The run has ended or hangs:\n" + self.log.read_text())
            time.sleep(0.001)

    def wait_for_steps(self, process):
        self.wait_for(process, (self.output / "snapshots" / "surface_000001.vtu").exists)

    def resume_and_compare(self, keys=None, ranks=1, tolerance=ROUNDING):
        """Go on some steps past the checkpoint, and compare with a run that was never broken."""
        step = checkpoint_step(self.output)
        keys = {**(keys or {}), **until(step + 20)}
        done = self.expect(0, keys, ["--resume"], ranks)
        self.assertIn(f"Resuming from step {step},", done.stdout)
        self.assert_unbroken(keys, tolerance)
        return done

    def assert_unbroken(self, keys=None, tolerance=ROUNDING):
        found, expected = Results(self.output), self.solve(keys, self.deck)
        for path in expected.folder.glob("*.csv"):
            self.assert_same_trace(found, expected, path.stem, tolerance)
        self.assert_same_snapshots(found.folder, expected.folder)
        self.assert_same_summary(found, expected, tolerance)

    def assert_same_trace(self, found, expected, name, tolerance):
        table, expected_table = found.table(name), expected.table(name)
        self.assertEqual(list(table), list(expected_table))
        times = expected_table.pop("time")
        np.testing.assert_array_equal(table["time"], times)
        margin = tolerance * max(abs(column).max() for column in expected_table.values())
        for key, column in expected_table.items():
            np.testing.assert_allclose(table[key], column, rtol=0, atol=margin, err_msg=key)
            # Where a column is level, rounding decides which row is its peak.
            peak = found.summary["peaks"][key]
            self.assertAlmostEqual(abs(peak["value"]), abs(column).max(), delta=margin)
            self.assertAlmostEqual(peak["value"], np.interp(peak["time"], times, column),
                                   delta=margin)

    def assert_same_snapshots(self, found, expected):
        listed = set()
        for series in expected.glob("*.pvd"):
            self.assertEqual((found / series.name).read_text(), series.read_text())
            for entry, model in zip(read_series(found / series.name), read_series(series)):
                listed |= {entry.path, *pieces(entry.path)}
                values = fields(entry.path)
                for name, field in fields(model.path).items():
                    np.testing.assert_allclose(values[name], field, rtol=0, err_msg=name,
                                               atol=1e-6 * abs(field).max())  # single precision
        self.assertEqual(set(found.glob("snapshots/*")), listed)

    def assert_same_summary(self, found, expected, tolerance):
        # The peaks are compared with the traces; the rest describes the job and not its result.
        apart = ("/peaks", "/seconds", "/peak_memory_mb", "/warnings", "/ranks", "/solver",
                 "/mean_iterations", "/effort")
        values, expected_values = (
            {key: value for key, value in leaves(run.summary).items() if not key.startswith(apart)}
            for run in (found, expected))
        self.assertEqual(list(values), list(expected_values))
        for key, value in expected_values.items():
            if key == "/energy_drift":
                self.assertAlmostEqual(values[key], value, delta=ROUNDING)
            elif isinstance(value, float):
                # An error norm is a small difference of large numbers.
                margin = tolerance * (1 if key.startswith("/error") else abs(value))
                self.assertAlmostEqual(values[key], value, delta=margin, msg=key)
            else:
                self.assertEqual(values[key], value, key)
