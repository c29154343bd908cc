"""Contours and sweeps of fills, from the deck to the report."""

import sys
import unittest

import numpy as np
from scipy import special

from support import DENSITY, GRAVITY, SOURCE, command, execute
from tank_theory import TankTest

sys.path.insert(0, str(SOURCE / "contrib"))
from wave3d_tools.report.fills import branches, split_by_fill  # noqa: E402
from wave3d_tools.results import Run  # noqa: E402
from wave3d_tools.vtk import read_surface  # noqa: E402

ROOT = 1.8411837813
CIRCLE = {"Analysis": "modes", "Dimension": 2, "Tank/Shape": "horizontal cylinder",
          "Modes/Count": 2, "Discretization/Degree": 3}


class Fills(TankTest):
    def cylinder(self):
        """A contour of radius 1 from z = 10 to 14."""
        return {"Tank/Shape": "contour",
                "Tank/Contour file": self.write("wall.csv", "1,10\n1,14\n")}

    def test_a_contour_is_swept_over_the_ranks_and_reported(self):
        results = self.solve_quietly({**self.cylinder(), "Analysis": "modes", "Modes/Count": 10,
                                      "Modes/Fills": "0.1 : 0.9 : 5", "Fluid/Viscosity": 1e-6,
                                      "Tank/Center": "2, 1",
                                      "Output/Snapshot fields": "surface, volume"}, ranks=2)
        fills, modes = results.table("fills"), results.table("modes")
        self.assertEqual(list(fills), ["fill", "depth", "liquid_mass", *modes])
        self.assertEqual(list(fills["fill"]), list(np.repeat([0.1, 0.3, 0.5, 0.7, 0.9], 10)))
        for name, column in modes.items():  # A deck without a level gets the middle one.
            self.assertEqual(list(fills[name][20:30]), list(column))

        first = {name: column[::10] for name, column in fills.items()}
        depth = 4 * first["fill"]
        tanh = np.tanh(ROOT * depth)
        self.assert_each_near("depth", first["depth"], depth, 1e-12)
        self.assert_each_near("liquid", first["liquid_mass"], DENSITY * np.pi * depth, 1e-12)
        self.assert_each_near("frequency", first["angular_frequency"],
                              np.sqrt(GRAVITY * ROOT * tanh), 1e-7)
        self.assert_each_near("pendulum", first["pendulum_length"], 1 / (ROOT * tanh), 1e-7)
        self.assert_each_near("mass", first["mass_x"],
                              DENSITY * np.pi * 2 * tanh / (ROOT * (ROOT**2 - 1)), 1e-6)
        self.assert_near("height", first["height_x"] - 10 - depth,
                         (1 / np.sinh(ROOT * depth) - np.tanh(ROOT * depth / 2)) / ROOT, 1e-5)

        run = Run(results.folder)
        for number, wave in ((0, np.cos), (1, np.sin)):
            surface = read_surface(run.snapshots[number].path)
            x, y = surface.points[:, 0] - 2, surface.points[:, 1] - 1
            shape = special.j1(ROOT * np.hypot(x, y)) * wave(np.arctan2(y, x))
            self.assert_near("shape", surface.values,
                             shape * (surface.values @ shape) / (shape @ shape), 2e-3)
        self.assertEqual((results.folder / "volume.pvd").read_text().count("<DataSet"), 10)

        curves = branches(split_by_fill(run.fills), "xy")
        self.assertEqual([part.modes for part in curves["second along x or y"]], ["10"] * 5)
        done = execute([sys.executable, str(SOURCE / "contrib" / "wave3d-report"),
                        str(results.folder)])
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        page = (results.folder / "report.html").read_text()
        for text in ("Against fill", "Pendulum model", "damping ratio [%]"):
            self.assertIn(text, page)

    def test_each_fill_of_a_mesh_equals_a_run_of_its_own(self):
        output = self.scratch / "sweep"
        keys = {**CIRCLE, "Tank/Depth": 0.2, "Modes/Fills": "0.9, 0.5, 0.25"}
        deck = self.write("case.prm", "set Dimension = 2\n")
        done = execute(command(deck, keys, output, ranks=2))
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assertIn("Fill 2 of 3: 0.5, depth 0.5 m, first period 1.218", done.stdout)
        fills = Run(output).fills

        # A run without fills removes the table of an earlier one.
        alone = self.solve({**CIRCLE, "Tank/Fill": 0.9}, output=output)
        self.assertFalse((output / "fills.csv").exists())
        for name, column in alone.table("modes").items():
            np.testing.assert_allclose(fills[name][:2], column, rtol=1e-7, atol=1e-7)
        self.assert_each_near("liquid", fills["liquid_mass"][::2],
                              DENSITY * np.pi / 4 * np.array([0.9, 0.5, 0.25]), 1e-9)

    def test_a_shaken_contour_follows_the_built_in_cylinder_and_resumes_on_other_ranks(self):
        shaken = {"Motion/Surge/Formula": "0.01 * sin(3 * t)^3", "Time/Step": 0.02, "Time/End": 2,
                  "Output/Gauges": "1, 0", "Discretization/Degree": 3, "Tank/Depth": 0.8,
                  "Fluid/Viscosity": 1e-4}
        expected = self.solve({**shaken, "Tank/Shape": "upright cylinder", "Tank/Radius": 1})
        keys = {**shaken, **self.cylinder(), "Motion/Center": "0, 0, 10.8", "Tank/Cells": 8}
        output = self.scratch / "contour"
        self.solve({**keys, "Time/End": 1}, output=output, ranks=2)
        found = self.solve(keys, output=output, flags=["--resume"], ranks=3)
        for table, column, allowed in (("gauges", "eta_1", 1e-2), ("loads", "force_x", 1e-3),
                                       ("loads", "moment_y", 1e-3)):
            self.assert_near(column, found.table(table)[column], expected.table(table)[column],
                             allowed)
        self.assertLess(found.summary["energy_drift"], 1e-10)


if __name__ == "__main__":
    unittest.main()
