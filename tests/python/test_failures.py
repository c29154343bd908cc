"""A failure ends all ranks with one message and status 1, and earlier results stay."""

import os
import resource
import unittest

from interruptions import (ENDLESS, PATIENCE, InterruptionTest, checkpoint_step, contents, until,
                           wrap_last_rank)
from support import Results, command, execute

TRACES = ("energy.csv", "gauges.csv", "loads.csv", "pressures.csv")


class FailureTest(InterruptionTest):
    def assert_kept(self, before):
        after = contents(self.output)
        for name, content in before.items():
            if name in TRACES:
                self.assertTrue(after[name].startswith(content), name)
                self.assertTrue(after[name].endswith(b"\n"), name)
            elif name.startswith(("snapshots", "checkpoint")):
                self.assertEqual(after[name], content, name)

    def assert_summary_tells(self, message):
        summary = Results(self.output).summary
        self.assertEqual((summary["status"], "Error: " + summary["message"]), ("failed", message))

    def test_full_disk(self):
        self.expect(0)
        before = contents(self.output)
        # In turn too small for parameters.prm, for a snapshot, and for a trace.
        for size, name in ((2000, "parameters.prm"), (20_000, "volume_"), (100_000, "loads.csv")):
            with self.subTest(name):
                done = self.expect(
                    1, until(1000), ["--resume"],
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)))
                self.assertRegex(self.message_of(done), f"Cannot write .*{name}.*File too large")
                self.assert_kept(before)
                self.assertEqual(list(self.output.rglob("*.wave3d-tmp")), [])
        self.resume_and_compare()

    def test_a_checkpoint_that_cannot_be_written_leaves_the_last_one(self):
        self.expect(0)
        before = contents(self.output)
        in_the_way = self.output / "checkpoint.bin.wave3d-tmp"
        in_the_way.mkdir()
        message = self.message_of(self.expect(1, until(40), ["--resume"], ranks=2))
        self.assertRegex(message, "Cannot write .*checkpoint.bin")
        self.assert_summary_tells(message)
        self.assert_kept(before)
        in_the_way.rmdir()
        self.resume_and_compare()

    def test_a_file_in_the_place_of_the_folder(self):
        file = self.write("results", "mine")
        for self.output, ranks in ((file, 1), (file / "below", 3)):
            self.assertIn(str(self.output), self.message_of(self.expect(2, ranks=ranks)))
        self.assertEqual(file.read_text(), "mine")

    @unittest.skipIf(os.geteuid() == 0, "root may write anywhere")
    def test_a_folder_without_write_permission(self):
        self.expect(0)
        before = contents(self.output)
        self.output.chmod(0o555)
        self.addCleanup(self.output.chmod, 0o755)
        for flags in ([], ["--resume"]):
            self.assertIn("Permission denied", self.message_of(self.expect(1, until(40), flags)))
        self.assertEqual(contents(self.output), before)

    def test_a_solver_that_cannot_converge(self):
        self.deck.write_text("set Dimension = 2\nset Tank/Cells = 48\nset Time/End = 0.05\n"
                             "set Discretization/Degree = 1\n"
                             "set Initial state/Elevation = 0.01 * x\n")
        self.expect(0)
        before = contents(self.output)
        keys = {"Solver/Method": "block amg", "Solver/Tolerance": 1e-300, "Time/End": 0.1}
        message = self.message_of(self.expect(1, keys, ["--resume"], ranks=2))
        self.assertRegex(message, "did not converge.*Solver/Tolerance")
        self.assertEqual(contents(self.output)["checkpoint.bin"], before["checkpoint.bin"])
        self.assertIn("Resuming from step 5,",
                      self.expect(0, {"Time/End": 0.1}, ["--resume"]).stdout)

    def test_a_tolerance_below_rounding_is_not_called_met(self):
        keys = {"Solver/Method": "amg", "Solver/Tolerance": 1e-30}
        self.assertRegex(self.message_of(self.expect(1, keys)),
                         "did not converge.*Solver/Tolerance")

    def test_an_error_on_one_rank_only(self):
        piece = self.output / "snapshots" / "volume_000001.0002.vtu"
        piece.mkdir(parents=True)
        message = self.message_of(self.expect(1, {"Checkpoint/Interval": 1e-9}, ranks=3))
        self.assertIn(str(piece), message)
        self.assert_summary_tells(message)
        self.assertEqual(checkpoint_step(self.output), 14)
        piece.rmdir()
        self.resume_and_compare()

    def test_one_rank_runs_out_of_memory_while_the_other_waits_for_it(self):
        # wave3d does not look at this limit beforehand, so the rank fails in the assembly.
        keys = {"Tank/Cells": "24, 8, 24", "Discretization/Degree": 4, "Solver/Method": "amg"}
        done = execute(wrap_last_rank(command(self.deck, keys, self.output), 2,
                                      "export OPENBLAS_NUM_THREADS=1 && ulimit -d 250000"),
                       PATIENCE)
        self.assertEqual(done.returncode, 1, done.stderr)
        self.assertEqual(done.stderr.count("Error on rank 1: out of memory"), 1, done.stderr)

    def test_a_formula_that_fails_in_mid_run(self):
        keys = {"Motion/Surge/Quantity": "acceleration",
                "Motion/Surge/Formula": "0.1 * sqrt(0.21 - t)"}
        message = self.message_of(self.expect(1, keys, ranks=2))
        self.assertIn("Motion/Surge/Formula", message)
        self.assert_summary_tells(message)
        for name in TRACES:
            self.assertEqual(Results(self.output).table(name[:-4])["time"][-1], 0.2)

    def test_two_runs_cannot_share_a_folder(self):
        keys = {"Checkpoint/Interval": 1e-9, "Output/Snapshot fields": "surface"}
        first = self.start(command(self.deck, {**keys, **ENDLESS}, self.output))
        self.wait_for_steps(first)
        done = self.expect(1, flags=["--overwrite"], ranks=2)
        self.assertIn("another run is writing there", self.message_of(done))
        first.terminate()
        self.assertEqual(first.wait(PATIENCE), 3)
        self.resume_and_compare({"Output/Snapshot fields": "surface"})


if __name__ == "__main__":
    unittest.main()
