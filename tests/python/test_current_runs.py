"""A current with the other features: ranks, resuming, loads, fields, and what is refused."""

import unittest

import numpy as np

from current_theory import budget_drift
from interruptions import InterruptionTest, fields, until
from support import DENSITY, GRAVITY, ProgramTest, command, execute

BASIN = """
set Tank/Length = 8
set Tank/Bathymetry = 0.5 - 0.1 * exp(-x^2) + 0.1 * y - 0.02 * tanh(2 * x)
set Tank/Cells = 48, 3, 2
set Current/Speed = -0.2
set Wavemaker/Kind = zone
set Wavemaker/Height = 0.01
set Wavemaker/Period = 1
set Wavemaker/Zone length = 1.5
set Beach/Length = 2
set Surface pressure/Formula = 20 * exp(-4 * (x - t / 2)^2 - y^2) * t
set Time/Step = 0.02
set Solver/Tolerance = 1e-13
set Output/Gauges = -2, 0.3
set Output/Pressure sensors = 0, 0.1, -0.2
set Output/Snapshot interval = 0.5
"""
SPLIT = {"Solver/Free surface": "split"}
FLUME = {"Dimension": 2, "Tank/Length": 20, "Tank/Cells": "100, 3", "Beach/Length": 5,
         "Current/Speed": 0.5}
WAVES = {"Wavemaker/Kind": "zone", "Wavemaker/Height": 0.01, "Wavemaker/Period": 1.2}


class ResumeTest(InterruptionTest):
    def test_a_run_resumes_on_any_ranks_in_both_theories(self):
        for theory in "linear", "nonlinear":
            with self.subTest(theory):
                self.deck.write_text(BASIN + f"set Theory = {theory}\n")
                self.expect(0, {**SPLIT, **until(20)}, ["--overwrite"], ranks=3)
                self.expect(0, until(35), ["--resume"], ranks=2)
                self.resume_and_compare({}, ranks=1, tolerance=1e-7)


class LoadTest(ProgramTest):
    COLUMN = {
        "Tank/Shape": "box with cylinder", "Tank/Length": 3, "Tank/Width": 3, "Tank/Depth": 0.5,
        "Tank/Obstacle radius": 0.15, "Tank/Cells": "12, 12, 2", "Discretization/Degree": 3,
        "Current/Speed": 0.15, "Beach/Length": 0.6, "Time/Step": 0.05,
        "Output/Gauges": "-0.15, 0; 0, 0.15",
        "Output/Pressure sensors": "-0.15, 0, -0.3; 0, 0.15, -0.3"}

    def test_a_slow_current_round_a_column_has_bernoullis_pressures(self):
        head = 0.15**2 / 2
        for theory in "linear", "nonlinear":
            with self.subTest(theory):
                results = self.solve(self.COLUMN | {
                    "Theory": theory, "Time/End": 8, "Current/Ramp time": 5,
                    "Solver/Tolerance": 1e-6, "Output/Snapshot interval": 8,
                    "Output/Snapshot fields": "volume"})

                # Under the lid the flow is that round a circle, a little quickened by the sides.
                pressures, loads = results.table("pressures"), results.table("loads")
                for row, delta in (0, 0.02), (-1, 0.05):
                    self.assertAlmostEqual(pressures["p_1"][row] / (DENSITY * head), 1, delta=delta)
                    self.assertAlmostEqual(pressures["p_2"][row] / (DENSITY * head), -3.07,
                                           delta=3 * delta)
                    self.assertLess(abs(loads["obstacle_force_x"][row]),
                                    delta * DENSITY * head * 0.15)
                    self.assertAlmostEqual(loads["force_x"][row], loads["obstacle_force_x"][row])
                levels = [results.table("gauges")[name][-1] for name in ("eta_1", "eta_2")]
                np.testing.assert_allclose(np.array(levels) * GRAVITY / head, [1, -3.07], rtol=0.06)

                flow = fields(min((results.folder / "snapshots").glob("volume*.pvtu")))
                self.assertAlmostEqual(flow["velocity"].max() / 0.15, 2.017, delta=0.02)
                self.assertAlmostEqual(flow["pressure"].max() / (DENSITY * head), 1, delta=0.02)

    def test_a_pressure_at_rest_weighs_on_the_bed(self):
        keys = {"Tank/Length": 2, "Tank/Cells": "8, 4, 2", "Discretization/Degree": 3,
                "Surface pressure/Formula": "100 + 10 * cos(pi * x)", "Time/End": 0.2,
                "Initial state/Elevation": f"-10 * cos(pi * x) / {DENSITY * GRAVITY}",
                "Output/Gauges": "0, 0", "Output/Pressure sensors": "0.3, 0, -0.4"}
        for theory in "linear", "nonlinear":
            with self.subTest(theory):
                results = self.solve(keys | {"Theory": theory})
                self.assertLess(np.ptp(results.table("gauges")["eta_1"]), 1e-7)
                np.testing.assert_allclose(results.table("pressures")["p_1"], 100, rtol=1e-5)
                np.testing.assert_allclose(results.table("loads")["force_z"], -200, rtol=1e-5)
                np.testing.assert_allclose(results.table("loads")["pressure_force_x"], 0, atol=1e-9)

    def test_the_force_on_a_pressure_follows_the_slope(self):
        results = self.solve({
            "Tank/Shape": "upright cylinder", "Tank/Radius": 1, "Tank/Cells": 4,
            "Discretization/Degree": 3, "Initial state/Elevation": "0.01 * x - 0.02 * y",
            "Surface pressure/Formula": "30 * (1 - x^2 - y^2) * cos(t + x * t)", "Time/End": 0.1})
        loads = results.table("loads")
        np.testing.assert_allclose([loads["pressure_force_x"][0], loads["pressure_force_y"][0]],
                                   15 * np.pi * np.array([-0.01, 0.02]), rtol=1e-4)
        self.assertLess(budget_drift(results), 1e-11)

    def test_a_hump_decays_under_a_damping_ratio_as_in_still_water(self):
        keys = {"Dimension": 2, "Tank/Periodic": "x", "Tank/Cells": "16, 4", "Time/End": 2,
                "Discretization/Degree": 3, "Initial state/Wave amplitude": 0.001,
                "Fluid/Damping ratio": 0.02, "Time/Step": 0.005}
        still = self.solve(keys).table("energy")
        for theory in "linear", "nonlinear":
            carried = self.solve(keys | {"Current/Speed": 0.3, "Theory": theory}).table("energy")
            for column in "potential", "dissipated":
                np.testing.assert_allclose(carried[column], still[column],
                                           atol=0.002 * still["total"][0])


class MessageTest(ProgramTest):
    def check(self, keys):
        deck = self.write("case.prm", "set Dimension = 3\n")
        return execute(command(deck, keys, flags=["--check"]))

    def test_refusals_name_their_cause(self):
        for keys, message in (
                ({"Tank/Shape": "upright cylinder", "Dimension": 3, "Tank/Cells": 4},
                 "Current/Speed: needs an inlet and an outlet"),
                ({"Tank/Shape": "horizontal cylinder", "Tank/Depth": 0.4, "Tank/Cells": 4},
                 "Current/Speed: needs an inlet and an outlet"),
                ({"Analysis": "modes"}, "Current/Speed: .*Analysis = modes"),
                ({"Motion/Surge/Formula": "t^2"}, "Current/Speed: .*Motion/Surge"),
                ({"Fluid/Viscosity": 1e-6}, "Current/Speed: .*Fluid/Viscosity"),
                ({"Discretization/Formulation": "reduced"}, "Current/Speed: .*Formulation"),
                (WAVES | {"Wavemaker/Kind": "flap", "Wavemaker/Waves": "regular"},
                 "Wavemaker/Kind: a flap cannot be combined with Current/Speed"),
                ({"Beach/Length": 11}, "Beach/Length: .*both ends"),
                ({"Surface pressure/Formula": "sqrt(x)"}, r"Surface pressure/Formula: .*NaN"),
                ({"Surface pressure/Formula": "z"}, "Surface pressure/Formula"),
                ({"Current/Speed": 0, "Theory": "nonlinear", "Wavemaker/Kind": "piston",
                  "Surface pressure/Formula": 1}, "Surface pressure/Formula: .*piston")):
            with self.subTest(keys):
                done = self.check(FLUME | keys)
                self.assertEqual(done.returncode, 2)
                self.assertRegex(done.stderr, message)

    def test_warnings_name_their_cause(self):
        shoal = {"Tank/Bathymetry": "1 - 0.7 * exp(-x^2)"}
        patch = {"Current/Speed": 1.5, "Surface pressure/Formula": "exp(-x^2)"}
        for keys, message in (
                ({"Current/Speed": 3.1}, "near the critical speed: .*Froude number is 0.99"),
                (shoal | {"Current/Speed": 0.47}, "chokes from x = -0"),
                (shoal | {"Current/Speed": 1}, "passes the critical speed"),
                ({"Tank/Bathymetry": "0.97 - 0.03 * tanh(x)", "Current/Speed": 2.3},
                 "chokes from x = 0"),
                ({"Surface pressure/Formula": "101325 + exp(-x^2)"}, "above the atmosphere's"),
                (patch | {"Surface pressure/Formula": "exp(-x^2) * exp(-((t - 0.5) / 0.002)^2)"},
                 "Time/Step is too long for Surface pressure/Formula, which near t = 0.[45]"),
                (WAVES | {"Current/Speed": -0.5}, "blocks the waves asked for, at the wavemaker"),
                (WAVES | shoal | {"Current/Speed": -0.2}, "blocks the waves .* from x = -0"),
                (WAVES | {"Current/Speed": -0.3, "Wavemaker/Waves": "jonswap",
                          "Tank/Cells": "400, 3"},
                 r"blocks [\d.]+ % of the energy"),
                ({"Beach/Length": 0}, "needs a beach"),
                (patch | {"Beach/Length": 1}, "beach is too short"),
                (patch | {"Current/Speed": 0.5}, "mesh is too coarse for the waves"),
                (patch | {"Surface pressure/Formula": "exp(-(x + 8)^2)"}, "reaches into a beach"),
                (patch | {"Surface pressure/Formula": "exp(-400 * x^2)"}, "too coarse for Surface"),
                (patch | {"Surface pressure/Formula": "exp(-(x - 99)^2)"}, "is zero at all points"),
                (patch | {"Surface pressure/Formula": "exp(-x^2) * sin(200 * t)"},
                 "Time/Step is too long for Surface pressure"),
                ({"Tank/Bathymetry": "1 - 0.2 * exp(-(x - 8)^2)"}, "lies in a beach"),
                ({"Discretization/Basis": "lagrange", "Discretization/Short-wave damping": "off"},
                 "can make short waves grow")):
            with self.subTest(keys):
                done = self.check(FLUME | keys)
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertRegex(done.stderr, message)
        for keys in {}, patch, WAVES, {"Current/Speed": 4.1}, shoal | {"Current/Speed": 0.2}:
            self.assertEqual(self.check(FLUME | keys).stderr, "")

    def test_a_pressure_that_moves_is_watched_to_the_end(self):
        for formula, message in (("exp(-(x - 9 * t^8)^2)", "reaches into a beach"),
                                 ("exp(-x^2 - ((t - 0.9) / 0.01)^2)", "Time/Step is too long")):
            results = self.solve(FLUME | {"Current/Speed": 1.5, "Time/Step": 0.02,
                                          "Surface pressure/Formula": formula})
            self.assertRegex(" ".join(results.summary["warnings"]), message)

    def test_waves_that_are_blocked_at_the_wavemaker_are_not_made(self):
        for theory in "linear", "nonlinear":
            results = self.solve(FLUME | WAVES | {"Current/Speed": -0.5, "Theory": theory,
                                                  "Time/End": 0.5, "Output/Gauges": -4})
            self.assertEqual(results.summary["peaks"]["eta_1"]["value"], 0)


if __name__ == "__main__":
    unittest.main()
