"""prm/sloshing.prm at full size on two ranks, against a solution on a much finer space."""

import math
import sys
import unittest

import numpy as np

from support import SOURCE, ProgramTest, Results

sys.path.insert(0, str(SOURCE / "contrib"))
from wave3d_tools.vtk import read_series, read_surface  # noqa: E402

HUMP = 0.02
ENERGY = 0.0308170
AREA = 1 - 0.04 * math.pi


class ShowcaseTest(ProgramTest):
    def check(self, degree, unknowns, tolerance):
        results = self.solve({"Discretization/Degree": degree}, SOURCE / "prm" / "sloshing.prm", 2)
        self.check_summary(results.summary, unknowns)
        self.check_traces(results, tolerance)
        self.check_series(results)

    def check_summary(self, summary, unknowns):
        expected = {"status": "finished", "ranks": 2, "cells": 32768, "unknowns": unknowns,
                    "steps": 1000, "warnings": []}
        self.assertEqual({key: summary[key] for key in expected}, expected)
        self.assertRegex(summary["version"], r"^\d+\.\d+\.\d+$")
        self.assertIn(summary["solver"], ("amg", "block amg", "direct", "layered"))
        self.assertAlmostEqual(summary["volume"], AREA, delta=1e-10 * AREA)
        self.assertAlmostEqual(summary["surface_area"], AREA, delta=1e-10 * AREA)
        self.assertGreaterEqual(summary["mean_iterations"], 0)
        self.assertLessEqual(summary["energy_drift"], 1e-11)
        self.assertTrue(10 < summary["peak_memory_mb"] < 500, summary["peak_memory_mb"])
        parts = [summary["seconds"][part] for part in ("setup", "solve", "output")]
        self.assertGreater(min(parts), 0)
        self.assertLessEqual(sum(parts), summary["seconds"]["total"])

    def check_traces(self, results, tolerance):
        reference = Results(SOURCE / "tests" / "reference").table("sloshing")
        energy, gauges = results.table("energy"), results.table("gauges")
        self.assertEqual(list(energy),
                         ["time", "kinetic", "potential", "total", "work", "dissipated"])
        self.assertEqual(list(gauges), ["time", "eta_1", "eta_2"])
        for table in (energy, gauges):
            np.testing.assert_allclose(table["time"], 0.005 * np.arange(1001), atol=1e-14)
        for key in ("eta_1", "eta_2"):
            np.testing.assert_allclose(gauges[key][::5], reference[key], rtol=0,
                                       atol=tolerance * HUMP)
        for key in ("kinetic", "potential"):
            np.testing.assert_allclose(energy[key][::5], reference[key], rtol=0,
                                       atol=tolerance * ENERGY)
        np.testing.assert_allclose(energy["total"], ENERGY, rtol=1e-4)
        np.testing.assert_allclose(energy["total"], energy["total"][0], rtol=1e-11)

    def check_series(self, results):
        series = read_series(results.folder / "surface.pvd")
        np.testing.assert_allclose([entry.time for entry in series], 0.1 * np.arange(51))
        surfaces = [read_surface(entry.path) for entry in series]
        x, y = surfaces[0].points.T
        self.assertAlmostEqual(np.hypot(x, y).min(), 0.2, delta=1e-6)
        np.testing.assert_allclose(surfaces[0].values,
                                   HUMP * np.exp(-((x - 0.3) ** 2 + (y - 0.3) ** 2) / 0.01),
                                   rtol=0, atol=0.03 * HUMP)

        # The first gauge lies between the points of a snapshot, so the nearest is only close.
        nearest = np.argmin(np.hypot(x - 0.3, y - 0.3))
        np.testing.assert_allclose([surface.values[nearest] for surface in surfaces],
                                   results.table("gauges")["eta_1"][::20], rtol=0, atol=0.1 * HUMP)

    def test_degree_2(self):
        self.check(2, 44880, 0.03)

    def test_degree_3(self):
        self.check(3, 52360, 0.012)


if __name__ == "__main__":
    unittest.main()
