"""When checkpoints are written, which ones are taken, and what may change on resuming."""

import shutil
import struct
import unittest

import numpy as np

from interruptions import (ENDLESS, InterruptionTest, checkpoint_step, contents, until,
                           with_checksum)
from support import SOURCE, Results, command

AT_ONCE = {"Checkpoint/Wall time limit": 1e-9}  # stops after one step
EVERY_STEP = {"Checkpoint/Interval": 1e-9}


class ResumeTest(InterruptionTest):
    def test_starts_afresh_without_a_checkpoint_and_leaves_one_at_the_end(self):
        self.assertIn("starting from step 0", self.expect(0, flags=["--resume"]).stdout)
        self.assertEqual(checkpoint_step(self.output), 20)
        self.assertFalse((self.output / "checkpoint.previous.bin").exists())

        self.assertIn("Resuming from step 20,", self.expect(0, flags=["--resume"]).stdout)
        self.assert_unbroken()

    def test_checkpoints_follow_the_interval(self):
        process = self.start(command(self.deck, {**ENDLESS, "Checkpoint/Interval": 0.02},
                                     self.output))
        self.wait_for(process, (self.output / "checkpoint.previous.bin").exists)
        process.kill()
        process.wait()
        self.resume_and_compare()

    def test_stops_for_the_wall_time_limit_but_always_gets_on(self):
        for step, ranks in ((1, 1), (2, 2)):
            done = self.expect(3, AT_ONCE, ["--resume"], ranks)
            self.assertIn(f"after step {step} before the wall time limit", done.stdout)
            summary = Results(self.output).summary
            self.assertEqual((summary["status"], summary["steps"]), ("stopped", step))
        self.resume_and_compare()

    def test_an_endless_run_stops_near_its_limit(self):
        self.expect(3, {**ENDLESS, "Checkpoint/Wall time limit": 1, "Output/Snapshot interval": 0})
        self.assertEqual(checkpoint_step(self.output), Results(self.output).summary["steps"])

    def test_an_unfinished_run_is_replaced_only_with_overwrite(self):
        self.expect(3, AT_ONCE)
        before = contents(self.output)
        for keys in ({}, {"Analysis": "modes"}):
            self.assertRegex(self.message_of(self.expect(2, keys)),
                             "unfinished run, at step 1.*--resume.*--overwrite")
        self.assertEqual(contents(self.output), before)
        self.assertNotIn("Resuming", self.expect(0, flags=["--overwrite"]).stdout)
        self.assert_unbroken()

    def test_a_damaged_checkpoint_gives_way_to_the_one_before(self):
        self.expect(0, EVERY_STEP)
        latest = self.output / "checkpoint.bin"
        sound = latest.read_bytes()
        middle = len(sound) // 2
        flipped = sound[:middle] + bytes([sound[middle] ^ 1]) + sound[middle + 1:]
        for damaged in (flipped, sound[:middle], b""):
            latest.write_bytes(damaged)
            done = self.expect(0, flags=["--resume"])
            self.assertRegex(done.stderr, "Warning: .*checkpoint.bin.*the checkpoint before it")
            self.assertIn("Resuming from step 19,", done.stdout)
        self.assert_unbroken()

        latest.write_bytes(flipped)
        (self.output / "checkpoint.previous.bin").write_bytes(b"WAVE3DCP")
        before = contents(self.output)
        self.assertRegex(self.message_of(self.expect(2, flags=["--resume"], ranks=2)),
                         "checkpoint.bin.*checkpoint.previous.bin.*--overwrite")
        self.assertEqual(contents(self.output), before)

    def test_a_trace_that_lost_its_last_row_takes_the_checkpoint_before(self):
        self.expect(0, EVERY_STEP)
        trace = self.output / "gauges.csv"
        trace.write_bytes(trace.read_bytes()[:-10])
        done = self.expect(0, flags=["--resume"])
        self.assertIn("gauges.csv does not reach its step", done.stderr)
        self.assert_unbroken()

    def test_a_newer_format_is_refused(self):
        self.expect(0, EVERY_STEP)
        latest = self.output / "checkpoint.bin"
        sound = latest.read_bytes()
        latest.write_bytes(with_checksum(sound[:8] + struct.pack("<I", 99) + sound[12:-4]))
        self.assertIn("format version 99", self.message_of(self.expect(2, flags=["--resume"])))

    def test_other_physics_or_another_mesh_is_refused_by_its_key(self):
        self.expect(0)
        before = contents(self.output)
        changes = {"Fluid/Gravity": 9.8100001, "Tank/Cells": "2, 4, 2", "Time/Step": 0.01,
                   "Discretization/Basis": "lagrange", "Motion/Surge/Formula": "0.01 * t^3",
                   "Output/Gauges": "0.3, 0.3; -0.5, 0.2", "Analysis": "modes", "Time/End": 0.2}
        for key, value in changes.items():
            with self.subTest(key):
                done = self.expect(2, {key: value}, ["--resume"])
                self.assertIn(f"{key}: is ", self.message_of(done))
        self.assertEqual(contents(self.output), before)

    def test_spelling_and_the_solver_may_change(self):
        self.expect(0)
        self.resume_and_compare({"fluid/gravity": "981d-2", "Tank/Cells": "4,2,2",
                                 "Solver/Method": "amg", "Solver/Tolerance": 1e-12},
                                tolerance=1e-9)
        iterations = Results(self.output).summary["mean_iterations"]
        self.assertGreater(iterations, 0)
        self.expect(0, until(40), ["--resume"])
        self.assertEqual(Results(self.output).summary["mean_iterations"], iterations)

    def test_a_record_may_move_but_not_change(self):
        rows = "0, 0\n0.2, 0.1\n0.5, -0.1\n2, 0\n"
        keys = {"Motion/Surge/Quantity": "acceleration", "Motion/Surge/File": "shake.csv"}
        record = self.write("shake.csv", rows)
        self.expect(0, keys)
        record.write_text(rows.replace("-0.1", "-0.2"))
        self.assertIn("Motion/Surge/File", self.message_of(self.expect(2, keys, ["--resume"])))
        self.write("records/moved.csv", rows)
        self.resume_and_compare({**keys, "Motion/Surge/File": "records/moved.csv"})

    def test_a_new_run_removes_only_its_own_files(self):
        others = {name: name.encode() for name in (
            "notes.txt", "energy.csv.bak", "measured.csv", "checkpoint.txt", "old/energy.csv",
            "snapshots/view.pvsm", "snapshots/surface_best.vtu")}
        for name in others:
            self.write(f"results/{name}", name)
        self.expect(0, EVERY_STEP)
        self.expect(0, until(40), ["--resume"])
        self.expect(0, {"Output/Snapshot interval": 0, "Output/Pressure sensors": ""})
        files = contents(self.output)
        self.assertEqual({name: files.pop(name, None) for name in others}, others)
        self.assertEqual(set(files), {".wave3d.lock", "checkpoint.bin", "parameters.prm",
                                      "summary.json", "energy.csv", "gauges.csv", "loads.csv"})

    def test_an_input_file_is_never_replaced_by_results(self):
        record = self.write("results/gauges.csv", "0, 0\n1, 0.1\n")
        done = self.expect(2, {"Motion/Surge/Quantity": "acceleration",
                               "Motion/Surge/File": record})
        self.assertIn("Motion/Surge/File", self.message_of(done))
        self.assertEqual(record.read_text(), "0, 0\n1, 0.1\n")

    def test_format_version_1_still_resumes(self):
        stored = SOURCE / "tests" / "checkpoints" / "v1"
        self.deck = stored / "basin.prm"
        shutil.copytree(stored / "stopped", self.output)
        self.assertEqual((self.output / "checkpoint.bin").read_bytes()[8:12], b"\1\0\0\0")

        self.assertIn("Resuming from step 16,", self.expect(0, flags=["--resume"]).stdout)
        found, expected = Results(self.output), Results(stored / "finished")
        for name in ("energy", "gauges", "loads"):
            self.assert_same_trace(found, expected, name, 1e-9)
        np.testing.assert_allclose([gauge["amplitude"] for gauge in found.summary["gauges"]],
                                   [gauge["amplitude"] for gauge in expected.summary["gauges"]],
                                   rtol=1e-8)


if __name__ == "__main__":
    unittest.main()
