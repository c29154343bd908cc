"""wave3d-report on what the solver really writes."""

import json
import math
import os
import shlex
import subprocess
import unittest

from test_report import ReportCase
from test_report_readers import decks, vtk


class RealRunTest(ReportCase):
    def solve(self, deck, ranks=1):
        path, folder = self.root / "deck.prm", self.root / "results"
        path.write_text(decks.format_deck(deck))
        launcher = [*shlex.split(os.environ.get("WAVE3D_MPIEXEC", "mpirun")), "-n", str(ranks)]
        result = subprocess.run([*(launcher if ranks > 1 else []), os.environ["WAVE3D"], path,
                                 "--output", folder], capture_output=True, text=True)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return folder

    def test_a_shaken_tank_in_2d(self):
        folder = self.solve({"Dimension": 2, "Motion/Surge/Formula": "0.01 * sin(3 * t)^3",
                             "Output/Gauges": "0.4", "Output/Pressure sensors": "0.5, -0.2",
                             "Output/Snapshot interval": 0.5})
        page = self.report(folder)
        self.assertNotIn("without a summary", page.text)
        self.assertLessEqual({"t = 0 s", "t = 0.5 s", "t = 1 s"}, set(page.images))
        rows = {row[0]: row for row in page.rows}
        peaks = json.loads((folder / "summary.json").read_text())["peaks"]
        for name, second in (("force_x", "N/m"), ("p_1", "0.5, -0.2")):
            self.assertEqual(rows[name][1], second)
            self.assertAlmostEqual(abs(float(rows[name][2]) / peaks[name]["value"]), 1, delta=1e-3)

    def test_a_surface_with_a_hole_from_two_ranks(self):
        folder = self.solve({"Tank/Shape": "box with cylinder", "Tank/Cells": "4, 2, 2",
                             "Initial state/Elevation": "0.01 * x", "Time/End": 0.1,
                             "Output/Snapshot interval": 0.1}, ranks=2)
        self.assertIn("t = 0.1 s", self.report(folder).images)
        surface = vtk.read_surface(vtk.read_series(folder / "surface.pvd")[0].path).welded()
        self.assertLess(abs(surface.values - 0.01 * surface.points[:, 0]).max(), 1e-4)
        for x, y in surface.points[surface.free_edges().ravel()]:
            self.assertLess(min(0.5 - max(abs(x), abs(y)), math.hypot(x, y) - 0.2), 1e-5)

    def test_modes_of_a_box(self):
        page = self.report(self.solve({"Analysis": "modes", "Dimension": 2, "Modes/Count": 3}))
        mass, of_pendulum = [row[2] for row in page.rows if row[:2] == ["x", "mode 1"]]
        self.assertEqual(of_pendulum, mass)
        self.assertAlmostEqual(float(mass), 8000 * math.tanh(math.pi) / math.pi**3, delta=1)
        self.assertIn("Mode shapes", page.images)


if __name__ == "__main__":
    unittest.main()
