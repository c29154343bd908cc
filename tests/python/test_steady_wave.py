"""A steady wave as the initial state."""

import unittest

import numpy as np

from support import ProgramTest, command, execute

HEIGHT = "Initial state/Steady wave height"
CHANNEL = {"Dimension": 2, "Tank/Length": 8, "Tank/Periodic": "x", "Tank/Cells": "32, 3",
           "Discretization/Degree": 3, "Initial state/Wavelength": 8, "Output/Gauges": "0; 4",
           "Time/Step": 0.02, "Time/Order": 4, "Time/End": 12}


class SteadyWaveTest(ProgramTest):
    def test_starts_with_its_height_and_period(self):
        results = self.solve(CHANNEL | {HEIGHT: 0.45, "Time/End": 0.02})
        gauges = results.table("gauges")
        self.assertAlmostEqual(gauges["eta_1"][0] - gauges["eta_2"][0], 0.45, delta=5e-4)
        self.assertGreater(gauges["eta_1"][0], 0.3)
        self.assertAlmostEqual(8 / results.summary["exact_period"], 3.0335332, delta=1e-7)
        self.assertIsNone(results.summary["period"])

    def test_linear_theory_carries_it_to_second_order(self):
        errors = []
        for height in 0.002, 0.004:
            summary = self.solve(CHANNEL | {HEIGHT: height}).summary
            self.assertEqual(summary["warnings"], [])
            self.assertAlmostEqual(summary["period"] / summary["exact_period"], 1, delta=1e-3)
            errors.append(summary["error"]["elevation"])
        self.assertAlmostEqual(np.log2(errors[1] / errors[0]), 2, delta=0.05)

    def test_split_and_resumed_runs_agree(self):
        keys = CHANNEL | {HEIGHT: 0.01, "Time/Order": 2, "Time/Step": 0.05, "Time/End": 5,
                          "Solver/Tolerance": 1e-12}
        expected = self.solve(keys).summary
        first = self.solve(keys | {"Time/End": 2.5})
        for results in (self.solve(keys, output=first.folder, flags=["--resume"]),
                        self.solve(keys | {"Solver/Free surface": "split"}, ranks=2)):
            self.assertAlmostEqual(results.summary["period"], expected["period"], delta=1e-7)
            self.assertAlmostEqual(results.summary["error"]["elevation"],
                                   expected["error"]["elevation"], delta=1e-9)

    def test_refusals_and_warnings(self):
        deck = self.write("case.prm", "set Dimension = 2\n")
        for keys, status, text in (
                ({HEIGHT: 0.7}, 2, "Steady wave height: is 0.7 m, but the highest .* 0.678 m"),
                ({HEIGHT: 0.67}, 2, "only those up to 98 % of that"),
                ({"Initial state/Wave amplitude": 0.1}, 2, "cannot be combined"),
                ({"Tank/Length": 9}, 0, "the steady wave keeps its form only in a flat box"),
                ({"Tank/Cells": "2, 3"}, 0, "too coarse"),
                ({"Beach/Length": 4}, 0, "the beach is too short"),
                ({HEIGHT: 0}, 0, "Wavelength has no effect without a Wave amplitude or a Steady")):
            with self.subTest(keys):
                done = execute(command(deck, CHANNEL | {HEIGHT: 0.1} | keys, flags=["--check"]))
                self.assertEqual(done.returncode, status)
                self.assertRegex(done.stderr, text)


if __name__ == "__main__":
    unittest.main()
