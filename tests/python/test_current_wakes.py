"""The steady waves behind a pressure, and the steady level over a bump."""

import unittest

import numpy as np

from current_theory import (budget_drift, havelock_drag, hydraulic_level, steady_wavenumber,
                            wake_2d)
from support import DENSITY, GRAVITY, ProgramTest

PEAK = 5


def patch(froude, passages=6):
    """A channel 1 m deep and twelve wavelengths long, with a patch after four."""
    speed = froude * np.sqrt(GRAVITY)
    length = 2 * np.pi / steady_wavenumber(speed, 1) if froude < 1 else 4
    passage = 12 * length / speed
    return speed, length, {
        "Dimension": 2, "Tank/Length": 12 * length, "Tank/Center": 2 * length, "Tank/Depth": 1,
        "Tank/Cells": "120, 4", "Tank/Surface grading": 6, "Discretization/Degree": 3,
        "Current/Speed": speed, "Beach/Length": 2 * length,
        "Surface pressure/Formula":
            f"{PEAK} * exp(-(x / {length / 6})^2) * tanh(t / {passages / 10 * passage})^2",
        "Time/Step": passage / 120, "Time/End": passages * passage,
        "Output/Gauges": "; ".join(str(x * length) for x in (-1.5, 3, 3.25, 3.5, 3.75))}


def last_amplitude(results):
    """From four gauges that lie a quarter of a wavelength apart."""
    gauges = [results.table("gauges")[f"eta_{i}"][-1] for i in range(2, 6)]
    return np.hypot(gauges[0] - gauges[2], gauges[1] - gauges[3]) / 2


class WakeTest(ProgramTest):
    def test_a_patch_in_a_stream_stays_steady_for_twenty_passages(self):
        for froude in 0.3, 0.7, 1.3:
            with self.subTest(froude=froude):
                speed, length, keys = patch(froude, 20)
                results = self.solve(keys)
                self.assertEqual(results.summary["warnings"], [])
                self.assertLess(budget_drift(results), 1e-7)
                size = PEAK / (DENSITY * GRAVITY)
                for name, gauge in list(results.table("gauges").items())[1:]:
                    self.assertLess(np.ptp(gauge[len(gauge) // 2:]) / size, 0.005, name)

                drag = results.table("loads")["pressure_force_x"][-1]
                if froude > 1:
                    self.assertLess(abs(drag) / (PEAK * size), 0.005)
                    continue
                amplitude, expected = wake_2d(PEAK, length / 6, speed, 1)
                self.assertAlmostEqual(last_amplitude(results) / amplitude, 1, delta=0.005)
                self.assertAlmostEqual(drag / expected, 1, delta=0.01)

                # The stream works against the drag, and the beach takes that.
                energy = results.table("energy")
                for column in "work", "dissipated":
                    power = np.polyfit(energy["time"][-1000:], energy[column][-1000:], 1)[0]
                    self.assertAlmostEqual(power / (drag * speed), 1, delta=0.01)

    def test_the_mirror_image_and_the_nonlinear_theory_agree(self):
        speed, length, keys = patch(0.5)
        amplitude, drag = wake_2d(PEAK, length / 6, speed, 1)
        gauges = "; ".join(str(-x * length) for x in (-1.5, 3, 3.25, 3.5, 3.75))
        mirrored = {"Current/Speed": -speed, "Tank/Center": -2 * length, "Output/Gauges": gauges}
        for theory in "linear", "nonlinear":
            for sign, more in (1, {}), (-1, mirrored):
                with self.subTest(theory=theory, sign=sign):
                    results = self.solve(keys | more | {"Theory": theory})
                    self.assertAlmostEqual(last_amplitude(results) / amplitude, 1, delta=0.01)
                    self.assertAlmostEqual(results.table("loads")["pressure_force_x"][-1] / drag,
                                           sign, delta=0.015)
                    self.assertLess(budget_drift(results), 1e-7)

    def test_a_patch_that_moves_over_still_water(self):
        speed, length, keys = patch(0.5)
        period = length / speed
        amplitude, drag = wake_2d(PEAK, length / 6, speed, 1)
        keys |= {
            "Current/Speed": 0, "Tank/Length": 44 * length, "Tank/Center": 18 * length,
            "Tank/Cells": "352, 3", "Beach/Length": 0, "Time/Step": period / 60,
            "Time/End": 36 * period, "Output/Gauges": 30 * length,
            "Surface pressure/Formula": f"{PEAK} * exp(-((x - {speed} * t) / {length / 6})^2)"
                                        f" * tanh(t / {6 * period})^2"}
        for theory in "linear", "nonlinear":
            with self.subTest(theory=theory):
                results = self.solve(keys | {"Theory": theory})
                self.assertEqual(results.summary["warnings"], [])
                wake = results.table("gauges")["eta_1"][-180:]
                self.assertAlmostEqual(wake.std() * np.sqrt(2) / amplitude, 1, delta=0.02)
                force = results.table("loads")["pressure_force_x"][-240:].mean()
                self.assertAlmostEqual(-force / drag, 1, delta=0.02)
                energy = results.table("energy")
                power = np.polyfit(energy["time"][-240:], energy["work"][-240:], 1)[0]
                self.assertAlmostEqual(power / (drag * speed), 1, delta=0.02)
                self.assertLess(results.summary["energy_drift"], 1e-10)

    def test_havelocks_drag_at_three_speeds(self):
        for width in 0.12, 0.2, 0.3:
            with self.subTest(width=width):
                # The wake is 1 m long, so these are three Froude numbers. Half of it is solved.
                speed = np.sqrt(GRAVITY / (2 * np.pi))
                results = self.solve({
                    "Tank/Length": 7, "Tank/Width": 2, "Tank/Center": "1, 1", "Tank/Depth": 0.8,
                    "Tank/Cells": f"{round(9 / width)}, {round(2.6 / width)}, 3",
                    "Tank/Surface grading": 8, "Discretization/Degree": 3, "Current/Speed": speed,
                    "Beach/Length": 1.5, "Time/Step": 0.1, "Time/End": 18, "Solver/Tolerance": 1e-5,
                    "Surface pressure/Formula":
                        f"{PEAK} * exp(-(x^2 + y^2) / {width}^2) * tanh(t / 4)^2"})
                drag = 2 * results.table("loads")["pressure_force_x"][-32:].mean()
                self.assertAlmostEqual(drag / havelock_drag(PEAK, width, speed), 1, delta=0.03)

    def test_the_level_over_a_long_bump_and_beyond_a_step(self):
        speed = 0.4 * np.sqrt(GRAVITY)
        keys = {
            "Dimension": 2, "Tank/Length": 120, "Tank/Cells": "120, 2", "Discretization/Degree": 3,
            "Tank/Bathymetry":
                "1 - 0.1 * exp(-((x + 15) / 9)^2) - 0.025 * (1 + tanh((x - 15) / 6))",
            "Current/Speed": speed, "Beach/Length": 20, "Time/Step": 1, "Time/End": 500,
            "Output/Gauges": "-38; -15; 38", "Output/Pressure sensors": "-15, -0.5"}
        depths = np.array([1 - 0.1 * np.exp(-(23 / 9)**2), 0.9, 0.95])
        linear = speed**2 * (1 - depths**-2) / (2 * GRAVITY) / (1 - 0.16 / depths**3)
        exact = hydraulic_level(speed, speed, depths)
        for theory, levels in ("linear", linear), ("nonlinear", exact):
            with self.subTest(theory=theory):
                results = self.solve(keys | {"Theory": theory})
                self.assertEqual(results.summary["warnings"], [])
                found = [results.table("gauges")[f"eta_{i}"][-1] for i in (1, 2, 3)]
                np.testing.assert_allclose(found, levels, atol=0.02 * abs(levels[1]))
                pressure = results.table("pressures")["p_1"][-1]
                self.assertAlmostEqual(pressure / (DENSITY * GRAVITY * levels[1]), 1, delta=0.03)

                # By the balance of momentum, less the load at rest.
                level = hydraulic_level(speed, speed, 0.95)
                thrust = DENSITY * (GRAVITY * level * (0.95 + level / 2)
                                    + speed**2 / (0.95 + level) - speed**2)
                force = results.table("loads")["force_x"][-1]
                self.assertAlmostEqual(force / -thrust, 1, delta=0.01)

    def test_a_far_end_at_another_level_makes_no_ripples(self):
        # The run ends before the waves of its start have reached the gauges.
        for speed, far_depth in (1, 0.7), (-1, 0.7), (6, 1.25):
            with self.subTest(speed=speed):
                sign = np.sign(speed)
                results = self.solve({
                    "Dimension": 2, "Theory": "nonlinear", "Tank/Length": 60, "Time/End": 1,
                    "Tank/Cells": "120, 2", "Discretization/Degree": 3, "Current/Speed": speed,
                    "Tank/Bathymetry": f"1 + {far_depth - 1} * (1 + tanh({sign} * x / 4)) / 2",
                    "Beach/Length": 8, "Time/Step": 0.04,
                    "Output/Gauges": "; ".join(str(sign * x) for x in np.linspace(28, 30, 9))})
                levels = np.array([gauge[-1] for gauge in results.table("gauges").values()][1:])
                self.assertLess(np.ptp(levels), 1e-5)
                head = levels[0] + (speed / (far_depth + levels[0]))**2 / (2 * GRAVITY)
                self.assertAlmostEqual(head, speed**2 / (2 * GRAVITY), delta=1e-4)


if __name__ == "__main__":
    unittest.main()
