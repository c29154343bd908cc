"""What a nonlinear run does around its steps: stopping, refusing, resuming, sensors, snapshots."""

import re
import unittest

import numpy as np

from interruptions import InterruptionTest, until
from support import DENSITY, GRAVITY, SOURCE, Results
from test_fields import meshio, snapshot

TANK = """
set Dimension = 2
set Theory = nonlinear
set Tank/Length = 2
set Tank/Depth = 0.5
set Tank/Cells = 32, 2
set Discretization/Degree = 3
set Time/Step = 0.02
set Time/End = 2
set Output/Gauges = -1; 0.3
"""
PISTON = {"Wavemaker/Kind": "piston", "Wavemaker/Paddle/Formula": "0.05 * (1 - cos(3 * t))"}
SNAPSHOTS = {"Output/Snapshot interval": 0.4, "Output/Snapshot fields": "surface, volume"}
SPLIT = {"Solver/Free surface": "split"}


class NonlinearRuns(InterruptionTest):
    def setUp(self):
        super().setUp()
        self.deck.write_text(TANK)

    def stop(self, cause, keys, ranks=1):
        """The time and the x of a run that stops, with all its results until then."""
        message = self.message_of(self.expect(1, keys, ["--overwrite"], ranks))
        found = re.search(cause + r" at t = (\S+) s, near x = (\S+) m", message)
        time, x = map(float, found.groups())
        results = Results(self.output)
        self.assertEqual(results.summary["status"], "failed")
        self.assertIn(results.summary["message"], message)
        self.assertEqual(len(results.summary["gauges"]), 2)
        for trace in "energy", "gauges", "loads":
            self.assertAlmostEqual(results.table(trace)["time"][-1], time - 0.01, delta=0.0101)
        return time, x

    def test_a_wave_that_overturns_stops_the_run(self):
        keys = {"Tank/Periodic": "x", "Initial state/Wave amplitude": 0.17, "Tank/Depth": 1,
                "Initial state/Wavelength": 2, "Tank/Surface grading": 3}
        time, x = self.stop("a wave overturns", keys)
        self.assertEqual(self.stop("a wave overturns", keys | SPLIT, ranks=3), (time, x))
        finer = self.stop("a wave overturns", keys | {"Tank/Cells": "96, 4"})
        np.testing.assert_allclose(finer, (time, x), atol=0.1)

    def test_a_bed_that_falls_dry_stops_the_run(self):
        keys = {"Tank/Depth": 0.05, "Motion/Surge/Quantity": "acceleration",
                "Motion/Surge/Formula": "0.05 * t", "Time/End": 15}
        time, x = self.stop("the surface touches the bed", keys)
        self.assertGreater(x, 0.95)
        self.assertAlmostEqual(0.05 * time / GRAVITY, 0.05, delta=0.004)

    def test_a_step_that_converges_badly_is_taken_in_parts(self):
        keys = {"Tank/Cells": "128, 3", "Initial state/Elevation": "0.12 * sin(pi * x / 2)"}
        done = self.expect(0, keys | {"Time/Step": 0.25})
        self.assertIn("taken in parts", done.stdout)
        results = Results(self.output)
        self.assertGreater(results.summary["effort"]["halved_steps"], 0)
        self.assertLess(results.summary["energy_drift"], 1e-10)
        self.assertEqual(len(results.table("gauges")["time"]), 9)

    def test_a_steep_flap_stays_smooth_on_a_fine_mesh(self):
        keys = {"Wavemaker/Kind": "flap", "Wavemaker/Paddle/Formula": "0.04 * (1 - cos(5 * t))",
                "Time/Step": 0.01, "Output/Gauges": 0}
        coarse, fine = (self.solve(keys | {"Tank/Cells": cells}, self.deck).table("gauges")["eta_1"]
                        for cells in ("48, 3", "192, 3"))
        self.assertLess(abs(fine - coarse).max(), 0.01 * abs(fine).max())

    def test_refusals_name_the_pair(self):
        for keys, words in (
                ({"Tank/Shape": "horizontal cylinder", "Tank/Cells": 8},
                 "Theory: .*upright walls.*horizontal"),
                ({"Discretization/Formulation": "reduced"}, "Formulation: 'reduced' cannot"),
                ({"Tank/Adaptive refinements": 1}, "refinements: cannot be combined with Theory"),
                ({"Tank/Periodic": "x", "Motion/Pitch/Formula": "t"}, "Periodic: .*Motion/Pitch"),
                ({"Initial state/Elevation": "0.6 * x"}, r"Elevation: .* below the bed at \(-0.9"),
                (PISTON | {"Wavemaker/Paddle/Formula": "t"}, "the piston moves by up to 2 m"),
                ({"Theory": "linear", "Output/Pressure sensors": "0, 0.1"},
                 "above still water needs Theory = nonlinear")):
            with self.subTest(keys=keys):
                self.assertRegex(self.message_of(self.expect(2, keys, ["--check"])), words)

    def test_likely_slips_in_a_turning_draw_warnings(self):
        for keys, words in (({"Motion/Pitch/Formula": "5 * sin(t)"}, "Unit is deg"),
                            ({"Motion/Pitch/Formula": "0.01 * t", "Motion/Center": "6e6, 0"},
                             "Motion/Center is 6e")):
            self.assertIn(words, self.expect(0, keys, ["--check"]).stderr)

    def test_another_method_has_no_effect(self):
        summary = self.solve({"Solver/Method": "amg", "Time/End": 0}, self.deck).summary
        self.assertEqual(summary["solver"], "layered")
        self.assertRegex(summary["warnings"][0], "Solver/Method has no effect with Theory")

    def test_the_linear_warning_names_the_way_out(self):
        keys = {"Initial state/Elevation": "0.1 * x", "Time/End": 0.1}
        warnings = self.solve(keys | {"Theory": "linear"}, self.deck).summary["warnings"]
        self.assertIn("Set Theory = nonlinear", warnings[0])
        self.assertEqual(self.solve(keys, self.deck).summary["warnings"], [])

    def test_sensors_fall_dry(self):
        results = self.solve({"Initial state/Elevation": "-0.08 * sin(pi * x / 2)",
                              "Output/Pressure sensors": "-1, 0.04; -1, -0.03"}, self.deck)
        level, pressures = results.table("gauges")["eta_1"], results.table("pressures")
        for name, z in ("p_1", 0.04), ("p_2", -0.03):
            is_dry, at_rest = level < z, DENSITY * GRAVITY * max(-z, 0)
            self.assertTrue(is_dry.any() and not is_dry.all())
            np.testing.assert_allclose(pressures[name][is_dry], -at_rest, rtol=1e-12)
            heads = (pressures[name][~is_dry] + at_rest) / (DENSITY * GRAVITY)
            np.testing.assert_allclose(heads, level[~is_dry] - z, rtol=0.25, atol=1e-4)

    @unittest.skipUnless(meshio, "needs python3-meshio")
    def test_snapshots_show_the_moved_liquid(self):
        results = self.solve(PISTON | SNAPSHOTS | SPLIT | {"Time/End": 0.8}, self.deck, ranks=2)
        time, surface, on_surface = snapshot(results, "surface")
        np.testing.assert_allclose(surface[:, 1], on_surface["elevation"], atol=1e-7)
        self.assertAlmostEqual(surface[:, 0].min(), -1 + 0.05 * (1 - np.cos(3 * time)), delta=1e-6)
        self.assertAlmostEqual(np.interp(0.3, *surface[np.argsort(surface[:, 0]), :2].T),
                               results.table("gauges")["eta_2"][-1], delta=1e-5)

        _, points, fields = snapshot(results, "volume")
        self.assertAlmostEqual(points[:, 1].max(), surface[:, 1].max(), delta=1e-6)
        on_piston = points[:, 0] < surface[:, 0].min() + 1e-6
        np.testing.assert_allclose(fields["velocity"][on_piston, 0], 0.15 * np.sin(3 * time),
                                   rtol=0.01)
        crest = np.argmax(points[:, 1])
        self.assertLess(abs(fields["pressure"][crest]), 1e-3 * abs(fields["pressure"]).max())

    def test_resumes_on_other_ranks(self):
        keys = PISTON | SNAPSHOTS | {
            "Motion/Pitch/Formula": "0.05 * sin(2 * t)", "Fluid/Damping ratio": 0.01,
            "Output/Pressure sensors": "-0.8, -0.1", "Solver/Tolerance": 1e-12}
        self.expect(0, keys | SPLIT | until(15), ranks=3)
        self.expect(0, keys | until(25), ["--resume"])
        self.resume_and_compare(keys | SPLIT, ranks=2, tolerance=1e-7)
        done = self.expect(2, keys | {"Theory": "linear"}, ["--resume"])
        self.assertIn("Theory", self.message_of(done))

    def test_the_shipped_decks_start(self):
        for name in "bar", "swirling":
            results = self.solve({"Time/End": 0.2}, SOURCE / "prm" / f"{name}.prm")
            self.assertEqual(results.summary["theory"], "nonlinear")
            self.assertLess(results.summary["energy_drift"], 1e-9)


if __name__ == "__main__":
    unittest.main()
