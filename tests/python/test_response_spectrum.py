"""The response-spectrum method, against closed forms and a transient run."""

import unittest

import numpy as np
from scipy import signal, special

from response_theory import rows_of
from support import DENSITY, GRAVITY, command, execute
from tank_theory import TankTest, angular_frequency, sloshing_height

RADIUS, DEPTH, DAMPING = 3, 2.4, 0.005
CYLINDER = {"Tank/Shape": "upright cylinder", "Tank/Radius": RADIUS, "Tank/Depth": DEPTH,
            "Tank/Cells": "12, 16, 6", "Tank/Surface grading": 15, "Discretization/Degree": 3,
            "Motion/Center": f"0, 0, {-DEPTH}", "Fluid/Damping ratio": DAMPING}
ROOTS = special.jnp_zeros(1, 250)
NATURAL = angular_frequency(ROOTS / RADIUS, DEPTH)


def design_spectrum(period):
    return np.minimum(1 + 15 * period, 2.5 / np.maximum(period / 0.5, 1))


def peaks_of(results, drive, quantity, column="peak"):
    return {row["mode"]: float(row[column]) for row in rows_of(results, "spectrum_peaks")
            if (row["drive"], row["quantity"]) == (drive, quantity)}


def combined(peaks):
    r, z = NATURAL[:, None] / NATURAL, DAMPING
    correlation = 8 * z**2 * (1 + r) * r**1.5 / ((1 - r**2)**2 + 4 * z**2 * r * (1 + r)**2)
    return np.sqrt(peaks @ correlation @ peaks)


class SpectrumTest(TankTest):
    def table(self, periods, accelerations):
        return self.write("spectrum.csv", "T [s], Sa [m/s^2]\n" + "".join(
            f"{t}, {a}\n" for t, a in zip(periods, accelerations)))

    def test_a_cylinder_against_its_closed_forms(self):
        periods = np.linspace(0, 4, 2001)
        results = self.solve_quietly({
            **CYLINDER, "Analysis": "response", "Modes/Count": 3, "Output/Gauges": f"{RADIUS}, 0",
            "Response/Spectrum file": self.table(periods, design_spectrum(periods))})

        k, accelerations = ROOTS / RADIUS, design_spectrum(2 * np.pi / NATURAL)
        liquid = DENSITY * np.pi * RADIUS**2 * DEPTH
        masses = liquid * 2 * np.tanh(k * DEPTH) / (k * DEPTH * (ROOTS**2 - 1))
        moments = masses * (sloshing_height(k, DEPTH) + DEPTH)
        heights = 2 * RADIUS / (ROOTS**2 - 1) / GRAVITY
        for drive, quantity, modal, rigid, tolerance in (
                ("surge", "force_x", masses, liquid - masses.sum(), 1e-3),
                ("sway", "force_y", masses, liquid - masses.sum(), 1e-3),
                ("surge", "moment_y", moments,
                 liquid * (DEPTH / 2 + RADIUS**2 / (4 * DEPTH)) - moments.sum(), 1e-3),
                ("surge", "eta_1", heights, 0, 1e-2), ("sway", "elevation", heights, 0, 1e-2)):
            peaks, expected = peaks_of(results, drive, quantity), modal * accelerations
            self.assertEqual(list(peaks), ["1", "2", "3", "higher", "rigid", "total"])
            self.assert_each_near(f"{quantity} of the modes", [peaks[n] for n in "123"],
                                  expected[:3], 1e-3)
            self.assert_near("rigid and total", [peaks["rigid"], peaks["total"]],
                             [rigid, np.hypot(combined(expected), rigid)], tolerance)
            self.assert_near("shares", sum(peaks_of(results, drive, quantity, "share").values()),
                             2, 1e-9)
            self.assert_near("summary", results.summary["spectrum_peaks"][drive][quantity],
                             peaks["total"], 1e-9)
        self.assert_near("position", results.summary["spectrum_peaks"]["sway"]["position"],
                         [0, RADIUS], 1e-9)

    def test_the_spectrum_of_a_record_gives_the_first_mode_of_its_run(self):
        time = 0.02 * np.arange(1501)
        noise = np.random.default_rng(5).normal(size=len(time))
        record = np.convolve(noise, np.hanning(15), "same")
        record *= 0.01 * np.sin(np.pi * np.minimum(time / 20, 1))**2

        def pseudo_acceleration(period):
            w = 2 * np.pi / period
            return abs(signal.lsim(([w * w], [1, 2 * DAMPING * w, w * w]), record, time)[1]).max()

        # Gauges along a 2D box sift its first mode out of the surface.
        points, weights = np.polynomial.legendre.leggauss(24)
        keys = {"Dimension": 2, "Tank/Length": 6, "Tank/Depth": 2, "Tank/Cells": "32, 6",
                "Discretization/Degree": 3, "Fluid/Damping ratio": DAMPING}
        gauges = self.solve({
            **keys, "Output/Gauges": "; ".join(map(str, 3 * points)), "Time/Order": 4,
            "Time/Step": 0.02, "Time/End": 30, "Motion/Surge/File": self.write(
                "record.csv", "t [s], a [m/s^2]\n" + "".join(f"{t}, {a}\n"
                                                             for t, a in zip(time, record)))
        }).table("gauges")
        first_mode = (weights * np.sin(np.pi * points / 2)) @ list(gauges.values())[1:]

        period = 2 * np.pi / angular_frequency(np.pi / 6, 2)
        periods = np.r_[0.02, 0.5, 1, period * np.linspace(0.9905, 1.0105, 11)]
        results = self.solve({**keys, "Analysis": "response", "Response/Spectrum file":
                              self.table(periods, map(pseudo_acceleration, periods))})
        self.assert_near("first mode", peaks_of(results, "surge", "elevation")["1"],
                         np.abs(first_mode).max(), 1e-3)

    def test_a_spectrum_that_does_not_fit_the_tank(self):
        deck = self.write("case.prm", "set Analysis = response\nset Dimension = 2\n"
                          "set Tank/Length = 20\nset Response/Spectrum file = spectrum.csv\n")
        for table, keys, status, messages in (
                ("T, Sa [g]\n0, 0.1\n4, 0.02\n", {}, 2,
                 [r"case.prm:4: .* ends at the period 4 s, but surge excites a mode of 12\.8"]),
                ("T, 0.5%, 5%\n0, 1, 1\n20, 1, 1\n", {}, 2, ["2 damping ratios. Set Fluid/Damp"]),
                ("T, Sa 5% [g]\n0.2, 0.3\n2, 0.1\n20, 0.001\n", {"Fluid/Damping ratio": 0.005}, 0,
                 ["starts at the period 0.2 s", "0.5 % damping, .* for 5 %, .* too low",
                  "few rows around the period 12.8"])):
            self.write("spectrum.csv", table)
            done = execute(command(deck, keys, self.scratch / "results"))
            self.assertEqual(done.returncode, status, done.stderr)
            for message in messages:
                self.assertRegex(done.stderr, message)


if __name__ == "__main__":
    unittest.main()
