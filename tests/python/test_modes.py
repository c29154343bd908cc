"""Natural frequencies, sloshing masses and heights of the built-in shapes."""

import unittest

import numpy as np
from scipy import special

from support import DENSITY, GRAVITY
from tank_theory import (TankTest, angular_frequency, box_frequencies, round_frequencies,
                         sloshing_height)

MODES = {"Analysis": "modes", "Discretization/Degree": 4}
BOX = {**MODES, "Tank/Length": 1.3, "Tank/Width": 0.9, "Tank/Depth": 0.5}


class Frequencies(TankTest):
    def frequencies(self, keys, **options):
        return self.solve_quietly(keys, **options).table("modes")["angular_frequency"]

    def test_box_in_every_basis(self):
        for basis, cells in (("nurbs", 10), ("lagrange", 5), ("bernstein", 5)):
            with self.subTest(basis):
                found = self.frequencies({**BOX, "Discretization/Basis": basis,
                                          "Tank/Cells": cells, "Modes/Count": 6})
                self.assert_each_near(basis, found, box_frequencies(1.3, 0.9, 0.5, 6), 1e-5)

    def test_every_method_on_several_ranks(self):
        expected = angular_frequency(np.arange(1, 4) * np.pi / 1.3, 0.5)
        for method, ranks in (("amg", 2), ("block amg", 2), ("direct", 3), ("layered", 3)):
            with self.subTest(method):
                found = self.frequencies({**MODES, "Dimension": 2, "Tank/Length": 1.3,
                                          "Tank/Depth": 0.5, "Tank/Cells": "40, 10",
                                          "Modes/Count": 3, "Solver/Method": method}, ranks=ranks)
                self.assert_each_near(method, found, expected, 1e-5)

    def test_square_box_keeps_repeated_frequencies(self):
        # Modes (5, 0), (0, 5), (4, 3) and (3, 4) share a frequency, and end the list.
        found = self.frequencies({**MODES, "Tank/Depth": 0.2, "Tank/Cells": "28, 28, 6",
                                  "Modes/Count": 25})
        self.assert_each_near("square", found, box_frequencies(1, 1, 0.2, 25), 1e-5)

    def test_upright_cylinder(self):
        found = self.frequencies({**MODES, "Tank/Shape": "upright cylinder", "Tank/Radius": 2,
                                  "Tank/Depth": 1.5, "Tank/Cells": 12, "Tank/Center": "5, -3"})
        self.assert_each_near("cylinder", found, round_frequencies(0, 2, 1.5, 10), 1e-5)

    def test_annulus(self):
        found = self.frequencies({**MODES, "Tank/Shape": "annulus", "Tank/Depth": 0.4,
                                  "Tank/Cells": 14}, ranks=2)
        self.assert_each_near("annulus", found, round_frequencies(0.2, 0.5, 0.4, 10), 1e-5)

    def test_box_with_cylinder(self):
        found = self.frequencies({**MODES, "Tank/Shape": "box with cylinder",
                                  "Tank/Cells": "12, 6, 12", "Modes/Count": 8})
        expected = [5.0105355, 5.0105355, 6.4673257, 7.6062194, 8.1981267, 8.1981267, 8.4167726,
                    9.5800445]
        self.assert_each_near("box with cylinder", found, expected, 1e-5)

    def test_periodic_box_has_each_frequency_twice(self):
        found = self.frequencies({**MODES, "Dimension": 2, "Tank/Periodic": "x",
                                  "Tank/Cells": 24, "Modes/Count": 4})
        expected = angular_frequency(2 * np.pi * np.array([1, 1, 2, 2]), 1)
        self.assert_each_near("periodic", found, expected, 1e-5)

    def test_one_linear_cell_on_more_ranks_than_cells(self):
        # Its one mode is x (1 + c z), and Rayleigh's quotient is least at c = 3/4, at 15/8.
        results = self.solve({"Analysis": "modes", "Dimension": 2, "Tank/Cells": "1, 1",
                              "Tank/Length": 2, "Discretization/Degree": 1}, ranks=3)
        self.assert_each_near("one cell", results.table("modes")["angular_frequency"],
                              [np.sqrt(GRAVITY * 15 / 8)], 1e-7)
        self.assertIn("only 1 mode", " ".join(results.summary["warnings"]))

    def test_asking_for_all_modes_leaves_the_lowest_unchanged(self):
        keys = {**BOX, "Discretization/Degree": 2, "Tank/Cells": "7, 5, 3"}
        few = self.frequencies({**keys, "Modes/Count": 3})
        every = self.solve({**keys, "Modes/Count": 100}).table("modes")["angular_frequency"]
        self.assertEqual(len(every), 9 * 7 - 1)
        self.assertTrue(np.all(np.diff(every) >= 0))
        self.assert_each_near("all against few", every[:3], few, 1e-8)


class SpringMassModel(TankTest):
    def check_remainder(self, results, axis, mass, static_moment):
        """All masses together are the liquid, and give its moment under a steady acceleration."""
        modes, rigid = results.table("modes"), results.summary["rigid"]
        masses, heights = modes["mass_" + axis], modes["height_" + axis]
        remainder = mass - masses.sum()
        self.assert_near("rigid mass", rigid["mass_" + axis], remainder, 1e-3)
        self.assert_near("rigid height", rigid["height_" + axis],
                         (static_moment - masses @ heights) / remainder, 1e-3)

    def test_box(self):
        density, depth = 800, 0.5
        mass = density * 1.3 * 0.9 * depth
        for basis, method, ranks in (("nurbs", "layered", 2), ("lagrange", "amg", 1),
                                     ("bernstein", "direct", 1)):
            results = self.solve_quietly(
                {**BOX, "Fluid/Density": density, "Tank/Center": "2, 1", "Modes/Count": 3,
                 "Tank/Cells": "4, 3, 2", "Discretization/Basis": basis, "Solver/Method": method},
                ranks=ranks)
            modes = results.table("modes")
            for row, axis, length in ((0, "x", 1.3), (1, "y", 0.9)):
                with self.subTest(basis=basis, axis=axis):
                    k = np.pi / length
                    expected = np.zeros(3)
                    expected[row] = mass * 8 * np.tanh(k * depth) / (np.pi**2 * k * depth)
                    self.assert_near("mass", modes["mass_" + axis], expected, 1e-3)
                    self.assert_near("height", modes["height_" + axis][row],
                                     sloshing_height(k, depth), 1e-3)
                    self.check_remainder(results, axis, mass,
                                         mass * (length**2 / (12 * depth) - depth / 2))

    def test_upright_cylinder_puts_each_pair_along_the_axes(self):
        radius, depth = 2, 3
        mass = DENSITY * np.pi * radius**2 * depth
        results = self.solve_quietly({**MODES, "Tank/Shape": "upright cylinder", "Tank/Cells": 12,
                                      "Tank/Radius": radius, "Tank/Depth": depth,
                                      "Modes/Count": 11})
        modes = results.table("modes")
        k = special.jnp_zeros(1, 2) / radius
        masses = mass * 2 * np.tanh(k * depth) / (k * depth * ((k * radius)**2 - 1))
        for axis, rows in (("x", [0, 9]), ("y", [1, 10])):
            self.assertEqual(list(np.flatnonzero(modes["mass_" + axis] > 1e-8 * mass)), rows)
            self.assert_each_near("mass", modes["mass_" + axis][rows], masses, 1e-3)
            self.assert_each_near("height", modes["height_" + axis][rows],
                                  sloshing_height(k, depth), 1e-3)
            self.check_remainder(results, axis, mass, mass * (radius**2 / (4 * depth) - depth / 2))


if __name__ == "__main__":
    unittest.main()
