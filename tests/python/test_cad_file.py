"""Tanks from STEP and STL: the values of the sphere, ranks, and resuming from the saved mesh."""

import unittest

import numpy as np

from support import GRAVITY, SOURCE, ProgramTest, command, execute

SPHERE = {"Tank/Shape": "cad file", "Tank/CAD file": SOURCE / "tests/drawings/sphere.step"}
FIRST_MODE = {"Analysis": "modes", "Modes/Count": 1}

# w^2 R / g of the first mode, by depth over radius.
REFERENCE = {0.2: 1.0723, 0.6: 1.2625, 1.4: 2.1232, 1.8: 3.9593}


def faceted_sphere(n, radius=1, x=0):
    """The text of an STL file of a sphere with y up, and n facets around."""
    angles = 2 * np.pi * np.arange(n + 1) / n
    rings = [[(x + radius * np.sin(a) * np.cos(b), radius * np.cos(a),
               radius * np.sin(a) * np.sin(b)) for b in angles] for a in angles[:n // 2 + 1]]
    facets = [corners for low, high in zip(rings, rings[1:]) for i in range(n)
              for corners in ((low[i], low[i + 1], high[i]), (low[i + 1], high[i + 1], high[i]))]
    return "solid\n" + "".join(
        "facet normal 0 0 0\nouter loop\n" + "".join("vertex %e %e %e\n" % p for p in corners)
        + "endloop\nendfacet\n" for corners in facets) + "endsolid\n"


class CadFileTest(ProgramTest):
    def first_mode(self, keys):
        results = self.solve({**FIRST_MODE, **keys})
        self.assertAlmostEqual(results.summary["extent"][2], keys["Tank/Depth"])
        return results.table("modes")["angular_frequency"][0]

    def test_the_sphere_as_step(self):
        for depth, value in REFERENCE.items():
            with self.subTest(depth):
                found = self.first_mode({**SPHERE, "Tank/Depth": depth}) ** 2 / GRAVITY
                self.assertAlmostEqual(found / value, 1, delta=2e-4)

    def test_the_sphere_as_stl(self):
        """The facets' own error is that of the tank of revolution with their mean section."""
        n = 96
        keys = {**SPHERE, "Tank/Up axis": "y",
                "Tank/CAD file": self.write("a.stl", faceted_sphere(n))}
        step = 2 * np.pi / n
        rows = "".join(2 * f"{np.sqrt(np.sin(step) / step) * np.sin(a):.12f} {np.cos(a):.12f}\n"
                       for a in step * np.arange(n // 2 + 1))
        section = {"Tank/Shape": "contour", "Tank/Contour file": self.write("a.csv", rows)}
        for depth, value in REFERENCE.items():
            with self.subTest(depth):
                found, faceted = (self.first_mode({**tank, "Tank/Depth": depth}) ** 2 / GRAVITY
                                  for tank in (keys, section))
                self.assertAlmostEqual(found / faceted, 1, delta=2e-4)
                self.assertAlmostEqual(found / value, 1, delta=1.5e-3)

    def test_a_minus_sign_turns_the_tank_over(self):
        def status(axis):
            done = execute(command(self.write("case.prm", "set Dimension = 3\n"), {
                "Tank/Shape": "cad file", "Tank/Cells": 2, "Tank/Depth": 0.3, "Tank/Up axis": axis,
                "Tank/CAD file": SOURCE / "tests/drawings/box_inch.step",
                "Output/Gauges": "0.5, -0.2"}, flags=["--check"]))
            return done.returncode

        self.assertEqual([status(axis) for axis in ("z", "-z", "Z-")], [2, 0, 0])

    def test_a_sweep_is_checked_before_it_starts(self):
        two = self.write("a.stl", faceted_sphere(8) + faceted_sphere(8, 0.5, 2))
        done = execute(command(self.write("case.prm", "set Dimension = 3\n"),
                               {**SPHERE, **FIRST_MODE, "Tank/CAD file": two,
                                "Modes/Fills": "0.3, 0.95"}, flags=["--check"]))
        self.assertEqual(done.returncode, 2, done.stdout)
        self.assertIn("Modes/Fills: at 0.95: fills the compartment around (2, 0, 0)", done.stderr)

    def test_resumes_on_other_ranks_from_the_saved_mesh(self):
        keys = {**SPHERE, "Tank/Fill": 0.3, "Tank/Cells": 4, "Time/Step": 0.05, "Time/End": 0.5,
                "Initial state/Elevation": "0.01 * x", "Output/Gauges": "0.5, 0"}
        whole = self.solve(keys, ranks=2)
        folder = self.solve({**keys, "Time/End": 0.25}).folder
        mesh = (folder / "tank_mesh.msh").read_text()
        self.assertEqual(mesh, (whole.folder / "tank_mesh.msh").read_text())

        done = execute(command(self.scratch / "case.prm", keys, folder, ["--resume"], ranks=2))
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assertIn("The saved mesh", done.stdout)
        self.assertNotIn("STEP", done.stdout)
        np.testing.assert_allclose(type(whole)(folder).table("gauges")["eta_1"],
                                   whole.table("gauges")["eta_1"], atol=1e-9)

        # A damaged mesh is made again, and accepted since it comes out the same.
        (folder / "tank_mesh.msh").write_text(mesh[:1000])
        self.solve({**keys, "Time/End": 0.6}, output=folder, flags=["--resume"])
        self.assertEqual((folder / "tank_mesh.msh").read_text(), mesh)


if __name__ == "__main__":
    unittest.main()
