"""The loads on the physical groups of a mesh."""

import unittest
from collections import Counter
from itertools import combinations, permutations, product

import numpy as np

from support import ProgramTest, command, execute

LOADS = [f"{kind}_{axis}" for kind in ("force", "moment") for axis in "xyz"]
SHAKEN = {"Motion/Surge/Formula": "0.01 * (1 - cos(4 * t))", "Time/Step": 0.05, "Time/End": 0.5}


def gmsh_text(sections):
    return "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n" + "".join(
        f"${name}\n{len(lines)}\n" + "\n".join(lines) + f"\n$End{name}\n"
        for name, lines in sections.items())


def baffled_rectangle():
    """Four by two squares. A baffle of no thickness stands on y = 0, and has one side listed."""
    nodes = [(x / 2, y / 2) for y in range(3) for x in range(5)] + [(1, 0)]
    squares = [[1 + x + 5 * y + step for step in (0, 1, 6, 5)] for y in range(2) for x in range(4)]
    squares[2][0] = 16
    groups = {"left wall": [(1, 6), (6, 11)], "=right, too": [(5, 10), (10, 15)],
              "floor": [(1, 2), (2, 3), (16, 4), (4, 5)], "baffle": [(3, 8)],
              "top": [(i, i + 1) for i in range(11, 15)], "screen": [(2, 7)]}
    elements = [f"1 2 {tag} {tag} {a} {b}" for tag, lines in enumerate(groups.values(), 1)
                for a, b in lines] + ["3 2 9 9 %d %d %d %d" % tuple(square) for square in squares]
    sections = {"PhysicalNames": [f'1 {tag} "{name}"' for tag, name in enumerate(groups, 1)],
                "Nodes": [f"{i} {x} {y} 0" for i, (x, y) in enumerate(nodes, 1)],
                "Elements": [f"{i} {element}" for i, element in enumerate(elements, 1)]}
    return gmsh_text(sections)


def baffled_tetrahedra():
    """Five by two by three cubes of six tetrahedra each, but for a block across the floor."""
    corners = list(product(range(6), range(3), range(4)))
    cells = [sorted(corners.index(tuple(corner)) + 1 for corner in np.cumsum([cube, *steps], 0))
             for cube in product(range(5), range(2), range(3)) if cube[0] != 2 or cube[2] == 2
             for steps in permutations(np.eye(3, dtype=int))]
    lines = ["4 2 9 9 %d %d %d %d" % tuple(cell) for cell in cells]
    for face, count in Counter(face for cell in cells for face in combinations(cell, 3)).items():
        x, y, z = np.mean([corners[node - 1] for node in face], axis=0)
        if count == 1 and z < 3:
            tag = 1 if 2 <= x <= 3 and 0 < y < 2 else 2
            lines.append("2 2 %d %d %d %d %d" % (tag, tag, *face))
    return gmsh_text({"PhysicalNames": ['2 1 "baffle"', '2 2 "=right, too"'],
                      "Nodes": ["%d %d %d %d" % (i, *at) for i, at in enumerate(corners, 1)],
                      "Elements": [f"{i} {line}" for i, line in enumerate(lines, 1)]})


class PanelsTest(ProgramTest):
    def setUp(self):
        super().setUp()
        mesh = self.write("tank.msh", baffled_rectangle())
        self.section = {**SHAKEN, "Dimension": 2, "Tank/Shape": "mesh file", "Tank/Mesh file": mesh,
                        "Tank/Refinements": 1}
        self.plan = {**SHAKEN, "Tank/Shape": "plan", "Tank/Plan file": mesh, "Tank/Depth": 0.5}

    def assert_add_up(self, results, panels, names):
        loads = results.table("loads")
        self.assertGreater(abs(loads["baffle_force_x"]).max(), 0.05 * abs(loads["force_x"]).max())
        for name in names:
            np.testing.assert_allclose(sum(loads[f"{panel}_{name}"] for panel in panels),
                                       loads[name], atol=1e-9 * abs(loads["force_x"]).max())
        self.assertIn("_=right_ too_force_x", results.summary["peaks"])

    def test_the_panels_of_a_section_add_up_to_the_whole(self):
        keys = {**self.section, "Output/Panels": "left wall, =right, too, floor, baffle"}
        self.assert_add_up(self.solve(keys, ranks=2),
                           ["left wall", "_=right_ too", "floor", "baffle"], LOADS)

    def test_the_panels_of_tetrahedra_add_up_and_agree_with_their_hexahedra(self):
        keys = {**SHAKEN, "Motion/Roll/Formula": "0.01 * t^3", "Tank/Shape": "mesh file",
                "Tank/Mesh file": self.write("tetrahedra.msh", baffled_tetrahedra()),
                "Tank/Mesh scale": 0.3, "Output/Panels": "=right, too, baffle"}
        halved = {"Discretization/Basis": "simplex", "Discretization/Degree": 2,
                  "Tank/Refinements": 1}
        forces = []
        for others, ranks in (({}, 2), (halved, 1), ({"Discretization/Basis": "nurbs"}, 1)):
            results = self.solve({**keys, **others}, ranks=ranks)
            self.assert_add_up(results, ["_=right_ too", "baffle"], LOADS)
            forces.append(results.table("loads")["baffle_force_x"])
        for other in forces[1:]:
            np.testing.assert_allclose(other, forces[0], atol=0.02 * abs(forces[0]).max())

    def test_the_walls_of_a_plan_take_all_horizontal_load(self):
        keys = {**self.plan, "Output/Panels": "left wall, =right, too, floor, baffle, top"}
        for theory in ("linear", "nonlinear"):
            with self.subTest(theory):
                self.assert_add_up(self.solve({**keys, "Theory": theory}),
                                   ["left wall", "_=right_ too", "floor", "baffle", "top"],
                                   ["force_x", "force_y", "moment_z"])

    def test_a_name_that_is_no_wall_is_refused(self):
        for name, cause in (("bafle", '"baffle", "floor"'), ("screen", "has no walls")):
            done = execute(command(self.write("case.prm", "set Dimension = 2\n"),
                                   {**self.section, "Output/Panels": name}, flags=["--check"]))
            self.assertEqual(done.returncode, 2)
            self.assertIn(cause, done.stderr)


if __name__ == "__main__":
    unittest.main()
