"""Waves over a seabed, the ways to give one, and the steady amplitude that a run reports."""

import re
import sys
import unittest

import numpy as np

from support import SOURCE, ProgramTest, command, execute
from test_wavemaker import harmonic, wavenumber

sys.path.insert(0, str(SOURCE / "contrib"))
from wave3d_tools.vtk import read_surface  # noqa: E402

FLUME = SOURCE / "prm" / "flume.prm"
PERIOD = 2


def shoaled_amplitude(x):
    """In the flume's deck, if the flux of energy is the same at every x."""
    def group_speed(depth):
        kh = wavenumber(2 * np.pi / PERIOD, depth) * depth
        return 2 * np.pi / PERIOD * depth / kh * (0.5 + kh / np.sinh(2 * kh))

    depth = 0.525 + 0.275 * np.cos(np.interp(x, [8, 34], [0, np.pi]))
    return 0.01 * np.sqrt(group_speed(0.8) / group_speed(depth))


class ShoalingTest(ProgramTest):
    def test_amplitude_field_conserves_the_energy_flux(self):
        results = self.solve(deck=FLUME)
        self.assertEqual(results.summary["warnings"], [])
        x, amplitude = read_surface(results.folder / "amplitude.vtu", "amplitude").profile()
        free = (x > 3) & (x < 42)
        expected = [shoaled_amplitude(place) for place in x[free]]
        self.assertGreater(max(expected), 0.0115)
        np.testing.assert_allclose(amplitude[free], expected, rtol=0.01)

    def test_summary_and_field_hold_the_amplitudes_of_the_gauges(self):
        # Without a beach the waves stand, so that the amplitude differs from gauge to gauge.
        places = [6, 7.2, 20.8, 36.8]
        results = self.solve({"Output/Gauges": "; ".join(map(str, places)), "Beach/Length": 0},
                             deck=FLUME, ranks=2)
        table = results.table("gauges")
        x, field = read_surface(results.folder / "amplitude.vtu", "amplitude").profile()
        for i, gauge in enumerate(results.summary["gauges"]):
            fitted = abs(harmonic(table["time"][:-1], table[f"eta_{i + 1}"][:-1], PERIOD,
                                  periods=4.999))
            self.assertEqual(gauge["position"], [places[i]])
            self.assertAlmostEqual(gauge["amplitude"] / fitted, 1, delta=1e-9)
            self.assertAlmostEqual(np.interp(places[i], x, field) / fitted, 1, delta=1e-4)


class BathymetryTest(ProgramTest):
    def check_same_waves(self, keys, rows, ranks=1):
        keys = keys | {"Time/Step": 0.05, "Time/End": 30}
        formula = self.solve(keys, deck=FLUME)
        table = self.write("depth.csv", "".join(", ".join(map(str, row)) + "\n" for row in rows))
        file = self.solve(keys | {"Tank/Bathymetry": "", "Tank/Bathymetry file": table},
                          deck=FLUME, ranks=ranks)
        self.assertAlmostEqual(file.summary["volume"], formula.summary["volume"], places=9)
        expected, found = formula.table("gauges"), file.table("gauges")
        for name in expected:
            self.assertGreater(np.ptp(expected[name]), 0.01)
            np.testing.assert_allclose(found[name], expected[name], rtol=0, atol=1e-8)

    def test_table_equals_formula(self):
        self.check_same_waves({"Tank/Bathymetry": "0.8 - min(max(x - 10, 0), 22) / 40"},
                              [(0, 0.8), (10, 0.8), (32, 0.25), (50, 0.25)])

    def test_grid_equals_formula(self):
        keys = {"Dimension": 3, "Tank/Length": 16, "Tank/Width": 2, "Tank/Center": "8, 1",
                "Tank/Cells": "20, 3, 1", "Output/Gauges": "3, 0.2; 7, 1.9",
                "Tank/Bathymetry": "0.8 - 0.01 * abs(x - 4) * (1 + y)"}
        rows = [(x, y, 0.8 - 0.01 * abs(x - 4) * (1 + y))
                for y in (2, 0.5, 0) for x in (0, 4, 9, 16)]
        self.check_same_waves(keys, rows, ranks=2)

    def refusal(self, keys):
        done = execute(command(FLUME, keys, self.scratch / "refused"))
        self.assertEqual(done.returncode, 2, done.stdout + done.stderr)
        return done.stderr

    def test_dry_formula_is_refused_with_a_dry_place(self):
        message = self.refusal({
            "Dimension": 3, "Tank/Width": 4, "Tank/Center": "25, 0", "Tank/Cells": "50, 4, 1",
            "Output/Gauges": "", "Tank/Bathymetry": "min(0.8, (x - 30)^2 + (y - 1)^2 - 0.25)"})
        self.assertIn("Tank/Bathymetry", message)
        place = re.search(r"at x = (\S+), y = (\S+)\. It must be positive", message)
        self.assertLess(np.hypot(float(place[1]) - 30, float(place[2]) - 1), 0.501)

    def test_dry_table_is_refused_with_its_line(self):
        # The dry point is too narrow for the mesh to find.
        table = self.write("depth.csv", "0, 0.8\n20.01, 0.8\n20.02, 0\n20.03, 0.8\n50, 0.8\n")
        message = self.refusal({"Tank/Bathymetry": "", "Tank/Bathymetry file": table})
        self.assertRegex(message, r"depth\.csv\D+3\b.*positive")


if __name__ == "__main__":
    unittest.main()
