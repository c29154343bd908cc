"""The nonlinear theory against exact waves, perturbation theory and a reference solution."""

import unittest

import numpy as np

from support import GRAVITY, SOURCE, ProgramTest

SLICE = {"Dimension": 2, "Theory": "nonlinear", "Discretization/Degree": 3, "Tank/Depth": 1}


def steady_wave(length, height, speed, cells, periods):
    return SLICE | {
        "Tank/Length": length, "Tank/Periodic": "x", "Tank/Cells": f"{cells}, 4",
        "Tank/Surface grading": 4, "Initial state/Steady wave height": height,
        "Initial state/Wavelength": length, "Time/Step": length / speed / 128,
        "Time/End": periods * length / speed,
        "Output/Gauges": "; ".join(str(length * (i / 64 - 0.5)) for i in range(64))}


def profiles(results):
    """The elevation at all gauges, for each step."""
    return np.array(list(results.table("gauges").values())[1:]).T


def downward_crossings(time, values):
    at = np.flatnonzero((values[:-1] > 0) & (values[1:] <= 0))
    return time[at] + (time[1] - time[0]) * values[at] / (values[at] - values[at + 1])


class SteadyWaves(ProgramTest):
    def test_seventy_per_cent_of_the_highest_keep_speed_and_shape(self):
        for length, height, speed in (2 * np.pi, 0.44, 2.8837893), (2, 0.198, 1.8519018):
            with self.subTest(length=length):
                results = self.solve(steady_wave(length, height, speed, 32, 10))
                series = np.fft.rfft(profiles(results))
                phase = np.unwrap(np.angle(series[:, 1]))
                travelled = phase[0] - phase[-1]
                self.assertAlmostEqual(travelled / (20 * np.pi), 1, delta=6e-4)
                moved_back = series[-1] * np.exp(1j * travelled * np.arange(33))
                self.assertLess(abs(np.fft.irfft(moved_back - series[0])).max(), 0.003 * height)
                self.assertLess(results.summary["energy_drift"], 1e-10)
                self.assertEqual(results.summary["warnings"], [])

    def test_ninety_per_cent_keeps_its_height_for_a_hundred_periods(self):
        keys = steady_wave(2 * np.pi, 0.565, 2.975174, 48, 100) | {"Output/Gauges": 0}
        last_period = self.solve(keys).table("gauges")["eta_1"][-129:]
        self.assertGreater(np.ptp(last_period), 0.98 * 0.565)

    def test_a_zone_makes_the_steady_wave(self):
        length, height, speed = 2 * np.pi, 0.44, 2.8837893
        period = length / speed
        results = self.solve(SLICE | {
            "Tank/Length": 8 * length, "Tank/Center": 4 * length, "Tank/Cells": "192, 2",
            "Wavemaker/Kind": "zone", "Wavemaker/Height": height, "Wavemaker/Period": period,
            "Wavemaker/Ramp time": 10 * period, "Beach/Length": 3 * length,
            "Time/Step": period / 64, "Time/End": 50 * period,
            "Output/Gauges": "; ".join(str(length * (2.5 + i / 5)) for i in range(10))})
        np.testing.assert_allclose(np.ptp(profiles(results)[-65:], axis=0), height, rtol=0.01)

        exact = self.solve(steady_wave(length, height, speed, 64, 0))
        harmonics = abs(np.fft.rfft(profiles(exact)[0]))[1:5] / 32
        for gauge in results.summary["gauges"]:
            np.testing.assert_allclose(gauge["harmonics"], harmonics, atol=0.005 * height)
        self.assertLess(results.summary["energy_drift"], 1e-9)


class StandingWaves(ProgramTest):
    def test_frequency_shift_is_that_of_tadjbakhsh_and_keller(self):
        for depth in 0.7, 2:
            def frequency(amplitude):
                # The second harmonic starts as it is bound to the first, with the liquid at rest.
                s = np.sqrt(np.tanh(depth))
                second = amplitude**2 * (s**2 + 3 * s**-6) / 8
                gauges = self.solve(SLICE | {
                    "Tank/Length": np.pi, "Tank/Center": np.pi / 2, "Tank/Depth": depth,
                    "Tank/Cells": "16, 4", "Time/Step": 0.05, "Time/Order": 4, "Time/End": 50,
                    "Initial state/Elevation": f"{amplitude} * cos(x) + {second} * cos(2 * x)",
                    "Output/Gauges": f"{np.pi / 6}; {5 * np.pi / 6}"}).table("gauges")
                times = downward_crossings(gauges["time"], gauges["eta_1"] - gauges["eta_2"])
                return 2 * np.pi / np.polyfit(range(len(times)), times, 1)[0]

            with self.subTest(depth=depth):
                s, amplitude = np.sqrt(np.tanh(depth)), 0.04
                shift = amplitude**2 * (9 * s**-7 - 12 * s**-3 - 3 * s - 2 * s**5) / 64
                found = (frequency(amplitude) - frequency(1e-5)) / np.sqrt(GRAVITY)
                self.assertAlmostEqual(found / shift, 1, delta=0.03)

    def test_heave_at_twice_the_frequency_makes_a_mode_grow(self):
        share, w = 0.1, np.sqrt(GRAVITY * np.tanh(1))
        energy = self.solve(SLICE | {
            "Tank/Length": np.pi, "Tank/Center": np.pi / 2, "Tank/Cells": "8, 2",
            "Initial state/Elevation": "1e-6 * cos(x)", "Motion/Heave/Quantity": "acceleration",
            "Motion/Heave/Formula": f"{share * GRAVITY} * cos({2 * w} * t)",
            "Time/Step": np.pi / w / 50, "Time/End": 80 * np.pi / w}).table("energy")
        rate = np.log(energy["total"][-1] / energy["total"][-1001]) / 2 / (20 * np.pi / w)
        self.assertAlmostEqual(rate / (share * w / 4), 1, delta=0.03)


class SteepSloshing(ProgramTest):
    def gauges(self, keys):
        results = self.solve(keys | {"Output/Snapshot interval": 0},
                             SOURCE / "prm/steep_sloshing.prm")
        self.assertLess(results.summary["energy_drift"], 1e-9)
        self.assertEqual(results.summary["effort"]["halved_steps"], 0)
        self.assertEqual(results.summary["warnings"], [])
        return profiles(results)[::10]

    def test_follows_the_reference_and_converges(self):
        reference = np.loadtxt(SOURCE / "tests/reference/nonlinear_sloshing.csv", delimiter=",",
                               skiprows=1)[:, 1:3]
        runs = [self.gauges({"Tank/Cells": f"{cells}, 6"}) for cells in (24, 48, 96, 192)]
        for run in runs[1:]:
            self.assertLess(abs(run - reference).max(), 1e-3)
        changes = [np.sqrt(np.mean((fine - coarse)**2)) for coarse, fine in zip(runs, runs[1:])]
        self.assertLess(changes[1], 0.7 * changes[0])
        self.assertLess(changes[2], 0.7 * changes[1])


if __name__ == "__main__":
    unittest.main()
