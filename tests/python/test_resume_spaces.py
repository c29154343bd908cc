"""Resuming with a split surface, on an adaptive mesh, and from each format of checkpoint."""

import shutil
import unittest

from interruptions import InterruptionTest, until
from support import SOURCE, Results

SPLIT = {"Solver/Free surface": "split", "Solver/Tolerance": 1e-13}
STORED = SOURCE / "tests" / "checkpoints"

FLUME = """
set Tank/Length = 8
set Tank/Bathymetry = 0.5 - 0.02 * x + 0.1 * y
set Tank/Cells = 48, 3, 2
set Wavemaker/Kind = piston
set Wavemaker/Waves = regular
set Wavemaker/Height = 0.01
set Wavemaker/Period = 0.9
set Beach/Length = 2
set Motion/Sway/Formula = 0.001 * sin(2 * t)
set Time/Step = 0.02
set Solver/Tolerance = 1e-13
set Output/Gauges = -3.5, 0.3
set Output/Snapshot interval = 0.5
"""


class ResumeSpaces(InterruptionTest):
    def test_a_split_surface_resumes_on_any_ranks_and_whole(self):
        self.deck.write_text(FLUME)
        self.expect(0, {**SPLIT, **until(50)}, ranks=3)
        self.expect(0, {**SPLIT, **until(60)}, ["--resume"], ranks=2)
        self.expect(0, until(70), ["--resume"])
        self.resume_and_compare(SPLIT, ranks=4, tolerance=1e-9)

    def test_a_damaged_part_of_a_shared_checkpoint_is_noticed(self):
        self.expect(0, {**SPLIT, **until(5)}, ranks=2)
        self.expect(0, {**SPLIT, **until(10)}, ["--resume"], ranks=2)
        latest = self.output / "checkpoint.bin"
        content = bytearray(latest.read_bytes())
        content[-20] ^= 1
        latest.write_bytes(content)
        done = self.expect(0, {**SPLIT, **until(15)}, ["--resume"], ranks=3)
        self.assertEqual(done.stderr.count("its checksum is wrong"), 1)
        self.assertIn("Resuming from step 5,", done.stdout)
        self.assert_unbroken(until(15))

    def test_an_adaptive_mesh_resumes_on_other_ranks(self):
        keys = {"Discretization/Basis": "lagrange", "Tank/Cells": "2, 1, 1",
                "Tank/Adaptive refinements": 2, "Motion/Surge/Formula": "0.01 * t^3",
                "Solver/Method": "direct"}
        first = self.expect(0, {**keys, **until(10)}, ranks=2)
        self.assertIn("Adaptive refinement 2:", first.stdout)
        resumed = self.resume_and_compare(keys, ranks=3, tolerance=1e-9)
        self.assertNotIn("Adaptive refinement", resumed.stdout)

    def test_the_patch_space_and_the_elements_take_each_others_checkpoints(self):
        keys = {"Discretization/Basis": "bernstein", "Discretization/Degree": 3}
        self.expect(0, {**keys, **until(10), "Solver/Method": "layered"})
        self.resume_and_compare({**keys, "Solver/Method": "direct"}, ranks=2, tolerance=1e-8)

    def resume_stored(self, name, version, *stages):
        self.deck = next((STORED / name).glob("*.prm"))
        shutil.rmtree(self.output, ignore_errors=True)
        shutil.copytree(STORED / name / "stopped", self.output)
        self.assertEqual((self.output / "checkpoint.bin").read_bytes()[8], version)
        for keys, ranks in stages:
            self.assertIn("Resuming from step", self.expect(0, keys, ["--resume"], ranks).stdout)
        for trace in ("energy", "gauges", "loads"):
            self.assert_same_trace(Results(self.output), Results(STORED / name / "finished"),
                                   trace, 1e-9)

    def test_format_1_resumes_with_a_split_surface(self):
        self.resume_stored("v1", 1, (SPLIT, 3))

    def test_a_shaken_run_of_format_1_goes_on_without_short_wave_damping(self):
        self.resume_stored("v1_shaken", 1, ({"Time/End": 0.3}, 1), ({}, 2))
        self.assertRegex((self.output / "parameters.prm").read_text(),
                         r"Short-wave damping *= off")
        done = self.expect(2, {"Discretization/Short-wave damping": "on"}, ["--resume"])
        self.assertIn("began without it", self.message_of(done))
        self.expect(0, {"Discretization/Short-wave damping": "off"}, ["--resume"])

    def test_a_sphere_of_release_1_0_keeps_its_cells_through_later_checkpoints(self):
        self.resume_stored("released_sphere", 1, ({"Time/End": 0.3}, 2), ({}, 1))

    def test_format_2_resumes(self):
        self.resume_stored("v2", 2, ({}, 1))

    def test_format_2_resumes_on_default_simplices_under_viscosity(self):
        self.resume_stored("v2_simplices", 2, ({"Time/End": 0.3}, 2), ({}, 1))
        self.assertEqual(Results(self.output).summary["basis"], "simplex")

        # The saved deck leaves the ratio open, since a ratio of 0 would replace the viscosity.
        again = self.solve(deck=self.output / "parameters.prm")
        self.assert_same_trace(again, Results(self.output), "energy", 1e-9)
        done = self.expect(2, {"Fluid/Damping ratio": 0}, ["--resume"])
        self.assertIn("Fluid/Damping ratio", self.message_of(done))


if __name__ == "__main__":
    unittest.main()
