"""Natural modes of partly filled circles, horizontal cylinders and spheres."""

import unittest

import numpy as np
from scipy import linalg

from support import DENSITY, GRAVITY
from tank_theory import TankTest, gauss

CIRCLE = {"Dimension": 2, "Tank/Shape": "horizontal cylinder"}
SPHERE = {"Tank/Shape": "sphere"}
HALF_FULL_CIRCLE = [1.355727, 3.033105, 4.651055, 6.239198]
RADIUS = 2


def shallow_circle(fill):
    """The lowest w^2 R/g, by Ritz's method with harmonic polynomials that are odd in x."""
    angle = np.arccos(1 - 2 * fill)
    half_width, n = np.sin(angle), np.arange(1, 9)[:, None]
    x, dx = gauss(-half_width, half_width)
    turn, arc = gauss(-angle, angle)

    def values_and_fluxes(points, normals):
        scaled = 1j * points / half_width
        return (scaled**n).imag, (n * scaled**(n - 1) * 1j * normals / half_width).imag

    outwards = -1j * np.exp(1j * turn)
    top, top_flux = values_and_fluxes(x, 1j)
    wall, wall_flux = values_and_fluxes(outwards + 1j * np.cos(angle), outwards)
    stiffness = (top * dx) @ top_flux.T + (wall * arc) @ wall_flux.T
    return 1 / linalg.eigh((top * dx) @ top.T, stiffness, eigvals_only=True)[-1]


class RoundWalls(TankTest):
    def modes(self, shape, fill, cells, count, keys=None, ranks=1):
        """The results, and w^2 R/g."""
        results = self.solve_quietly(
            {"Analysis": "modes", **shape, "Tank/Radius": RADIUS, "Tank/Depth": 2 * RADIUS * fill,
             "Tank/Cells": cells, "Discretization/Degree": 3, "Modes/Count": count,
             **(keys or {})}, ranks=ranks)
        return results, results.table("modes")["angular_frequency"]**2 * RADIUS / GRAVITY

    def check_masses_act_at_the_center(self, results, fill):
        """The pressure on a round wall has no moment about its center."""
        heights = [results.table("modes")["height_x"][0], results.summary["rigid"]["height_x"]]
        self.assert_near("heights", heights, RADIUS * (1 - 2 * fill), 1e-3, scale=RADIUS)

    def test_half_full_circle_in_every_basis(self):
        for basis in ("nurbs", "lagrange", "bernstein"):
            with self.subTest(basis):
                _, found = self.modes(CIRCLE, 0.5, 20, 4, {"Discretization/Basis": basis})
                self.assert_each_near(basis, found, HALF_FULL_CIRCLE, 1e-4)

    def test_horizontal_cylinder_lies_along_y(self):
        results, found = self.modes({"Tank/Shape": "horizontal cylinder", "Tank/Width": 1},
                                    0.5, 10, 1)
        self.assert_each_near("cylinder", found, HALF_FULL_CIRCLE[:1], 1e-4)
        self.assertEqual(results.table("modes")["mass_y"][0], 0)
        self.assert_near("rigid mass along y", results.summary["rigid"]["mass_y"],
                         DENSITY * np.pi * RADIUS**2 / 2, 1e-3)

    def test_half_full_sphere(self):
        results, found = self.modes(SPHERE, 0.5, 10, 5, ranks=2)
        expected = [1.560157, 1.560157, 2.819694, 2.819694, 3.745169]
        self.assert_each_near("sphere", found, expected, 1e-4)
        self.check_masses_act_at_the_center(results, 0.5)

    def test_the_reference_fills(self):
        for shape, values in ((SPHERE, (1.0723, 1.2625, 2.1232, 3.9593)),
                              (CIRCLE, (1.04385, 1.16268, 1.73463, 3.0214))):
            found = [self.modes(shape, fill, 8, 1)[1][0] for fill in (0.1, 0.3, 0.7, 0.9)]
            self.assert_each_near(shape["Tank/Shape"], found, values, 2e-4)

    def test_nearly_empty_circle(self):
        _, found = self.modes(CIRCLE, 0.05, 8, 1)
        self.assert_each_near("5 % circle", found, [shallow_circle(0.05)], 1e-4)

    def test_nearly_empty_and_nearly_full_tanks_converge(self):
        for shape, cells in ((CIRCLE, (8, 16, 32)), (SPHERE, (4, 8, 12))):
            for fill in (0.05, 0.95):
                with self.subTest(shape=shape, fill=fill):
                    runs = [self.modes(shape, fill, n, 1) for n in cells]
                    coarse, middle, fine = (found[0] for _, found in runs)
                    allowed = 1e-4 if fill > 0.5 else 1e-3
                    self.assert_near(f"{fill} full, last change", middle, fine, allowed)
                    self.assertLess(abs(middle - fine), abs(coarse - middle) / 4)
                    self.check_masses_act_at_the_center(runs[-1][0], fill)


if __name__ == "__main__":
    unittest.main()
