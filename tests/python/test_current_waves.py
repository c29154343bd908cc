"""A wavemaker's waves on a current: their height, their action over a shoal, their blocking."""

import unittest

import numpy as np

from current_theory import budget_drift, group_speed, intrinsic_frequency, wavenumber
from support import DENSITY, GRAVITY, ProgramTest

PERIOD, HEIGHT = 2, 0.002
SHOAL = {"Tank/Depth": 1, "Wavemaker/Height": 0.03}
FLUME = {
    "Dimension": 2, "Tank/Length": 40, "Tank/Center": 20, "Tank/Depth": 0.8, "Tank/Cells": "120, 2",
    "Discretization/Degree": 3, "Wavemaker/Kind": "zone", "Wavemaker/Height": HEIGHT,
    "Wavemaker/Period": PERIOD, "Wavemaker/Zone length": 9, "Beach/Length": 9,
    "Time/Step": PERIOD / 50, "Time/End": 35 * PERIOD}
PLACES = np.linspace(14, 22, 17)


def harmonic(times, values):
    """The complex amplitude over the last five periods."""
    return 2 * np.mean((values * np.exp(2j * np.pi * times / PERIOD))[-250:])


def gauge_amplitudes(results):
    gauges = results.table("gauges")
    return np.array([harmonic(gauges["time"], gauges[name]) for name in list(gauges)[1:]])


class WavesOnCurrentTest(ProgramTest):
    def test_a_zone_makes_the_waves_asked_for(self):
        for theory, speed in ("linear", 0.6), ("linear", -0.4), ("nonlinear", -0.4):
            with self.subTest(theory=theory, speed=speed):
                results = self.solve(FLUME | {
                    "Theory": theory, "Current/Speed": speed, "Output/Pressure sensors": "14, -0.5",
                    "Output/Gauges": "; ".join(map(str, PLACES))})
                self.assertEqual(results.summary["warnings"], [])
                self.assertLess(budget_drift(results), 1e-7)

                # Any reflection would show as a ripple along the gauges.
                amplitudes, k = gauge_amplitudes(results), wavenumber(np.pi, 0.8, speed)
                np.testing.assert_allclose(abs(amplitudes), HEIGHT / 2, rtol=0.01)
                phases = np.unwrap(np.angle(amplitudes))
                self.assertAlmostEqual(np.polyfit(PLACES, phases, 1)[0] / k, 1, delta=0.004)

                pressures = results.table("pressures")
                head = harmonic(pressures["time"], pressures["p_1"]) / (DENSITY * GRAVITY)
                self.assertAlmostEqual(head / amplitudes[0], np.cosh(0.3 * k) / np.cosh(0.8 * k),
                                       delta=0.005)

    def test_a_steep_wave_keeps_its_height_on_a_current(self):
        for speed in 0.4, -0.3:
            with self.subTest(speed=speed):
                results = self.solve(FLUME | {
                    "Theory": "nonlinear", "Current/Speed": speed, "Wavemaker/Height": 0.2,
                    "Tank/Cells": "160, 2", "Output/Gauges": "14; 17; 20; 23",
                    "Solver/Tolerance": 1e-6})
                for name, gauge in list(results.table("gauges").items())[1:]:
                    self.assertAlmostEqual(np.ptp(gauge[-50:]) / 0.2, 1, delta=0.02, msg=name)
                    self.assertLess(abs(gauge[-50:].mean()), 0.004, name)

    def test_the_flux_of_wave_action_is_constant_over_a_shoal(self):
        places = np.linspace(12, 50, 20)
        depths = 0.6 + 0.2 * np.cos(np.pi * np.clip((places - 12) / 32, 0, 1))
        for inflow, discharge in (0.3, 0.24), (-0.45, -0.18):
            with self.subTest(inflow=inflow):
                results = self.solve(FLUME | SHOAL | {
                    "Tank/Length": 62, "Tank/Center": 31, "Tank/Cells": "200, 2",
                    "Tank/Bathymetry": "0.6 + 0.2 * cos(pi * min(max((x - 12) / 32, 0), 1))",
                    "Current/Speed": inflow, "Time/End": 50 * PERIOD,
                    "Output/Gauges": "; ".join(map(str, places))})
                self.assertEqual(results.summary["warnings"], [])
                speeds = discharge / depths
                k = np.array([wavenumber(np.pi, *pair) for pair in zip(depths, speeds)])
                amplitudes = abs(gauge_amplitudes(results))
                flux = (amplitudes**2 * (group_speed(k, depths) + speeds)
                        / intrinsic_frequency(k, depths))
                self.assertAlmostEqual(amplitudes[0] / 0.015, 1, delta=0.01)
                np.testing.assert_allclose(flux, flux.mean(), rtol=0.02)

    def test_a_sea_loses_only_what_is_blocked(self):
        results = self.solve(FLUME | {
            "Current/Speed": -0.2, "Wavemaker/Waves": "jonswap", "Wavemaker/Zone length": 12,
            "Tank/Cells": "200, 3", "Tank/Surface grading": 4, "Output/Gauges": 14,
            "Time/End": 170 * PERIOD, "Solver/Tolerance": 1e-5})
        [gauge] = results.summary["gauges"]
        self.assertAlmostEqual(gauge["significant_height"] / HEIGHT, 1, delta=0.04)
        self.assertAlmostEqual(gauge["peak_period"] / PERIOD, 1, delta=0.08)

    def test_blocked_waves_do_not_pass(self):
        results = self.solve(FLUME | SHOAL | {
            "Tank/Bathymetry": "0.8 - 0.45 * exp(-((x - 20) / 4)^2)", "Tank/Cells": "200, 2",
            "Current/Speed": -0.36, "Output/Gauges": "11; 28"})
        self.assertTrue(any("blocks the waves asked for, from x = 1" in warning
                            for warning in results.summary["warnings"]))
        before, behind = abs(gauge_amplitudes(results))
        self.assertAlmostEqual(before / 0.015, 1, delta=0.05)
        self.assertLess(behind / before, 0.1)


if __name__ == "__main__":
    unittest.main()
