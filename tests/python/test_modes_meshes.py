"""Natural modes of tanks from mesh files."""

import unittest

import numpy as np

from support import DENSITY, GRAVITY, SOURCE
from tank_theory import (TankTest, angular_frequency, box_frequencies, round_frequencies,
                         sloshing_height)


def mesh(name, **keys):
    return {"Analysis": "modes", "Tank/Shape": "mesh file", "Discretization/Degree": 3,
            "Tank/Mesh file": SOURCE / "tests" / "meshes" / f"{name}.msh", **keys}


class MeshFiles(TankTest):
    def test_one_tank_built_in_and_in_hexahedra_and_tetrahedra(self):
        built_in = {"Analysis": "modes", "Tank/Width": 0.6, "Tank/Depth": 0.5}
        cases = (("built in", built_in, 0, 1), ("hexahedra", mesh("box_hex"), 0.5, 3),
                 ("tetrahedra", {**mesh("box_tet_mm"), "Tank/Mesh scale": 0.001}, 2.5, 2))
        for name, keys, surface, ranks in cases:
            with self.subTest(name):
                degree = 3 if name == "tetrahedra" else 4
                modes = self.solve_quietly({**keys, "Discretization/Degree": degree,
                                            "Modes/Count": 3}, ranks=ranks).table("modes")
                self.assert_each_near(name, modes["angular_frequency"],
                                      box_frequencies(1, 0.6, 0.5, 3), 1e-5)
                self.assert_near("mass", modes["mass_x"][0],
                                 DENSITY * 0.6 * 8 * np.tanh(np.pi / 2) / np.pi**3, 1e-3)
                self.assert_near("height", modes["height_x"][0] - surface,
                                 sloshing_height(np.pi, 0.5), 1e-3)

    def test_triangles_in_every_basis(self):
        expected = angular_frequency(np.pi * np.arange(1, 4), 0.5)
        for basis in ("nurbs", "lagrange", "bernstein"):
            with self.subTest(basis):
                modes = self.solve_quietly(
                    {**mesh("rectangle_tri", Dimension=2), "Discretization/Basis": basis,
                     "Tank/Refinements": 1, "Modes/Count": 3}).table("modes")
                self.assert_each_near(basis, modes["angular_frequency"], expected, 1e-5)

    def test_second_order_tetrahedra_keep_a_wall_round(self):
        # With straight edges this mesh would be a few per cent off.
        modes = self.solve_quietly({**mesh("cylinder_tet_order2"), "Discretization/Degree": 2,
                                    "Modes/Count": 2}).table("modes")
        self.assert_each_near("cylinder", modes["angular_frequency"],
                              round_frequencies(0, 0.5, 0.5, 2), 1e-3)

    def test_u_tube(self):
        # By conformal mapping, the corner of a duct counts as 1 - 2 ln(2) / pi of its width.
        width, spacing = 0.1, 1
        column = 2 * 0.5 + 0.9 + 2 * width * (1 - 2 * np.log(2) / np.pi)
        modes = self.solve_quietly({**mesh("u_tube", Dimension=2), "Tank/Refinements": 2,
                                    "Modes/Count": 3}, ranks=2).table("modes")
        in_a_leg = np.sqrt(GRAVITY * np.pi / width)
        self.assert_each_near("U-tube", modes["angular_frequency"],
                              [np.sqrt(2 * GRAVITY / column), in_a_leg, in_a_leg], 1e-4)
        self.assert_near("mass", modes["mass_x"][0], DENSITY * width * spacing**2 / column, 1e-3)

    def test_two_separate_tanks_have_each_mode_twice_and_no_constant_one(self):
        expected = angular_frequency(np.pi * np.array([1, 1, 2, 2]), 0.5)
        mass = 2 * DENSITY * 8 * np.tanh(np.pi / 2) / np.pi**3
        for refinements, method, ranks in ((1, "direct", 1), (2, "amg", 3)):
            with self.subTest(method):
                results = self.solve_quietly(
                    {**mesh("two_tanks", Dimension=2), "Tank/Refinements": refinements,
                     "Solver/Method": method, "Modes/Count": 4}, ranks=ranks)
                modes = results.table("modes")
                self.assert_each_near("two tanks", modes["angular_frequency"], expected, 1e-5)
                self.assert_near("masses", modes["mass_x"], [mass, 0, 0, 0], 1e-3)
                self.assert_near("rigid", results.summary["rigid"]["mass_x"], DENSITY - mass, 1e-3)


if __name__ == "__main__":
    unittest.main()
