"""wave3d-report on runs of the nonlinear theory."""

import json
import unittest

import numpy as np

from support import SOURCE, command, execute
from test_report import ReportCase
from test_report_readers import vtk
from wave3d_tools.surface import bounds
from wave3d_tools.surface_plots import gallery

FLUME = {"Dimension": 2, "Theory": "nonlinear", "Discretization/Degree": 3, "Tank/Length": 8,
         "Tank/Depth": 0.5, "Tank/Cells": "32, 1", "Time/Step": 0.05}


class NonlinearRunTest(ReportCase):
    def solve(self, keys, deck=None, status=0):
        folder = self.root / "results"
        (self.root / "deck.prm").write_text("set Dimension = 3\n")
        done = execute(command(deck or self.root / "deck.prm", keys, folder))
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        self.summary = json.loads((folder / "summary.json").read_text())
        self.surfaces = [vtk.read_surface(snapshot.path).welded()
                         for snapshot in vtk.read_series(folder / "surface.pvd")]
        return self.report(folder)

    def test_a_piston_moves_the_profile_and_gauges_have_harmonics(self):
        page = self.solve({**FLUME, "Wavemaker/Kind": "piston", "Wavemaker/Waves": "regular",
                           "Wavemaker/Height": 0.06, "Wavemaker/Period": 1.6, "Beach/Length": 4,
                           "Time/End": 12, "Output/Gauges": "-3; -2",
                           "Output/Snapshot interval": 3})
        self.assertIn("Theory\nnonlinear\n", page.text)
        self.assertNotIn("to scale", page.text)
        header = page.rows.index(["Gauge", "Position [m]",
                                  *(f"Harmonic {j} [m]" for j in (1, 2, 3, 4))])
        for row, gauge in zip(page.rows[header + 1:], self.summary["gauges"]):
            np.testing.assert_allclose(np.array(row[2:], float), gauge["harmonics"], rtol=1e-3)

        walls = [surface.points.min() for surface in self.surfaces]
        self.assertGreater(np.ptp(walls), 0.01)
        self.assertEqual(bounds(self.surfaces).tolist(), [[min(walls)], [4]])
        stills = gallery([("", surface) for surface in self.surfaces], "", 10)
        for axes, wall in zip(stills.axes, walls):
            self.assertEqual(axes.get_xlim(), (min(walls), 4))
            self.assertEqual(axes.lines[0].get_xdata()[0], wall)

    def test_large_waves_in_3d_are_drawn_once_and_to_scale(self):
        page = self.solve({"Theory": "nonlinear", "Tank/Cells": "4, 4, 2", "Time/End": 0.02,
                           "Initial state/Elevation": "0.1 * x + 0.05 * y",
                           "Output/Snapshot interval": 0.02})
        self.assertIn("Heights are drawn to scale", page.text)
        self.assertNotIn("Harmonic", page.text)
        first = self.surfaces[0]
        np.testing.assert_allclose(first.values, first.points @ [0.1, 0.05], atol=1e-6)

    def test_a_wave_that_overturns_keeps_its_results(self):
        page = self.solve({"Motion/Surge/Formula": "-0.1 * 4.2^2 * cos(4.2 * t)",
                           "Output/Snapshot interval": 0.5},
                          SOURCE / "prm" / "steep_sloshing.prm", status=1)
        self.assertIn("overturns", self.summary["message"])
        self.assertIn(f"{self.summary['message']} The results until then are shown.", page.text)
        self.assertIn("Heights are to scale", page.text)
        self.assertLessEqual({"t = 0.5 s", "eta_1, eta_2 against time", "p_1, p_2 against time",
                              "Energy against time"}, set(page.images))

        axes = gallery([("", self.surfaces[-1])], "", 10, to_scale=True).axes[0]
        self.assertEqual(axes.get_aspect(), 1)
        self.assertEqual(np.abs(axes.lines[0].get_ydata()).max(), self.surfaces[-1].peak)


if __name__ == "__main__":
    unittest.main()
