"""Waves on a current in a periodic channel: their frequencies, and their energy."""

import unittest

import numpy as np

from current_theory import budget_drift, intrinsic_frequency
from support import DENSITY, GRAVITY, ProgramTest

CHANNEL = {
    "Dimension": 2, "Tank/Length": 2, "Tank/Depth": 0.5, "Tank/Periodic": "x",
    "Tank/Cells": "16, 4", "Discretization/Degree": 3, "Initial state/Wavelength": 2,
    "Time/Step": 0.02, "Time/End": 10, "Time/Order": 4, "Output/Gauges": 0}
K, SIGMA = np.pi, intrinsic_frequency(np.pi, 0.5)


class PeriodicTest(ProgramTest):
    def test_frequencies_with_and_against_the_stream(self):
        # The last current is faster than the wave, whose energy is then negative.
        for speed, end in (0.6, 5), (-0.6, 12), (-2.8, 10):
            with self.subTest(speed=speed):
                results = self.solve(CHANNEL | {
                    "Current/Speed": speed, "Initial state/Wave amplitude": 0.001, "Time/End": end})
                summary, frequency = results.summary, SIGMA + speed * K
                self.assertEqual(summary["warnings"], [])
                self.assertAlmostEqual(summary["exact_period"] * abs(frequency), 2 * np.pi)
                self.assertAlmostEqual(summary["period"] / summary["exact_period"], 1, delta=1e-4)
                self.assertLess(summary["error"]["elevation"], 1e-6)
                self.assertLess(summary["energy_drift"], 1e-11)
                still = DENSITY * GRAVITY * 0.001**2
                self.assertAlmostEqual(results.table("energy")["total"][0] / still,
                                       frequency / SIGMA, delta=1e-4)

    def test_every_method_keeps_the_energy(self):
        random = np.random.default_rng(15)
        hump = CHANNEL | {
            "Initial state/Elevation": "0.01 * exp(-(x / 0.25)^2)", "Time/Order": 2, "Time/End": 4,
            "Tank/Bathymetry": "0.5 + 0.1 * cos(pi * x)", "Tank/Depth": 1, "Current/Ramp time": 0}
        flat = {"Tank/Bathymetry": "", "Discretization/Short-wave damping": "off"}
        for more in ({}, flat):
            keys = hump | more | {"Current/Speed": random.uniform(0.2, 0.9)}
            first = None
            for method in "layered", "amg", "block amg", "direct", "condensed":
                with self.subTest(method=method, flat=bool(more)):
                    results = self.solve(keys | {"Solver/Method": method})
                    self.assertLess(budget_drift(results), 1e-11)
                    if more:
                        total = results.table("energy")["total"]
                        self.assertLess(np.ptp(total) / total[0], 1e-11)
                    gauge = results.table("gauges")["eta_1"]
                    first = gauge if first is None else first
                    np.testing.assert_allclose(gauge, first, atol=1e-7)

    def test_a_steady_wave_travels_at_its_speed_plus_the_current(self):
        for speed in 0.5, -0.5:
            with self.subTest(speed=speed):
                summary = self.solve(CHANNEL | {
                    "Theory": "nonlinear", "Tank/Depth": 1, "Tank/Cells": "32, 4",
                    "Tank/Surface grading": 4, "Initial state/Steady wave height": 0.198,
                    "Current/Speed": speed, "Time/End": 5}).summary
                self.assertAlmostEqual(2 / summary["exact_period"], 1.8519018 + speed, delta=1e-6)
                self.assertAlmostEqual(2 / summary["period"], 1.8519018 + speed, delta=2e-4)
                self.assertLess(summary["error"]["elevation"], 1e-3)
                self.assertLess(summary["energy_drift"], 2e-11)


if __name__ == "__main__":
    unittest.main()
