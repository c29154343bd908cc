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

    def test_a_response_and_a_spectrum(self):
        (self.root / "spectrum.csv").write_text("T [s], Sa [m/s^2]\n0, 2\n9, 2\n")
        folder = self.solve({"Analysis": "response", "Dimension": 2, "Output/Gauges": 0.5,
                             "Fluid/Damping ratio": 0.02, "Response/Frequencies": "0, 1.2, 61",
                             "Response/Spectrum file": "spectrum.csv"})
        page = self.report(folder)
        self.assertLessEqual({"Amplitude and phase under surge", "Amplitude and phase under pitch",
                              "Added mass and damping against frequency",
                              "The spectrum, with the modes that surge excites"}, set(page.images))
        rows = {tuple(row[:2]): row for row in page.rows}
        (resonance,) = [row for row in page.rows if row[0] == "surge, pitch"]
        self.assertEqual((round(float(resonance[1]), 3), resonance[3]), (0.882, "2"))
        self.assertEqual(rows["surge", "surge"][2:4], ["kg/m", "1,000"])
        self.assertEqual(rows["1", "1.134"][4].split()[0], f"{8 / math.pi**2 / 9.81:.4g}")
        self.assertNotIn("force_y", page.text)

        # A damaged file is named, and the rest is shown.
        (folder / "response.csv").write_text("drive,frequency\nsurge,1,2\n")
        page = self.report(folder, stderr="response.csv is damaged")
        self.assertIn("response.csv is damaged", page.text)
        self.assertIn("Added mass and damping against frequency", page.images)

    def test_the_resonance_of_open_water(self):
        page = self.report(self.solve({
            "Analysis": "response", "Dimension": 2, "Tank/Length": 60, "Tank/Cells": "120, 1",
            "Tank/Bathymetry": "max(0.05, min(1, 112 - 4 * x))", "Wavemaker/Kind": "zone",
            "Wavemaker/Zone length": 56, "Response/Frequencies": "0.055, 0.155, 21",
            "Output/Gauges": 30}))

        # A shelf resonates when it is a quarter of a wavelength long.
        (hertz,) = [float(row[1]) for row in page.rows if row[0] == "wavemaker"]
        self.assertAlmostEqual(hertz, math.sqrt(9.81 * 0.05) / 8, delta=0.01)


if __name__ == "__main__":
    unittest.main()
