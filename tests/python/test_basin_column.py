"""The loads on a column against MacCamy and Fuchs's solution for an unbounded sea."""

import unittest

import numpy as np
from scipy.special import h1vp

from support import DENSITY, GRAVITY, SOURCE, ProgramTest
from test_wavemaker import harmonic, wavenumber

PERIOD, DEPTH, AMPLITUDE = 7.27, 10, 0.5
K = wavenumber(2 * np.pi / PERIOD, DEPTH)


def force(radius):
    return 4 * DENSITY * GRAVITY * AMPLITUDE * np.tanh(K * DEPTH) / K**2 / abs(h1vp(1, K * radius))


def run_up(radius, angle):
    """The amplitude on the column, at an angle from the direction in which the waves travel."""
    m = np.arange(20)
    terms = np.where(m == 0, 1, 2) * 1j**m * np.cos(m * angle) / h1vp(m, K * radius)
    return AMPLITUDE * 2 / (np.pi * K * radius) * abs(terms.sum())


class ColumnTest(ProgramTest):
    def check_column(self, radius, ranks):
        results = self.solve({"Tank/Obstacle radius": radius,
                              "Output/Gauges": f"{-radius}, 0; {radius}, 0"},
                             deck=SOURCE / "prm" / "column.prm", ranks=ranks)
        self.assertEqual(results.summary["warnings"], [])
        loads = results.table("loads")
        along, across, moment = (harmonic(loads["time"], loads[f"obstacle_{name}"], PERIOD)
                                 for name in ("force_x", "force_y", "moment_y"))
        height = -np.tanh(K * DEPTH / 2) / K  # of the centroid of cosh k(z + h)
        self.assertAlmostEqual(abs(along) / force(radius), 1, delta=0.03)
        self.assertLess(abs(across), 1e-6 * abs(along))
        self.assertAlmostEqual(moment / along / height, 1, delta=0.01)
        self.assertAlmostEqual(results.summary["gauges"][0]["amplitude"] / run_up(radius, np.pi),
                               1, delta=0.05)

    def test_ka_of_one_half(self):
        self.check_column(radius=5, ranks=1)

    def test_ka_of_one(self):
        self.check_column(radius=10, ranks=2)


if __name__ == "__main__":
    unittest.main()
