"""Mesh files that would give a wrong period without a word."""

import unittest

from support import SOURCE, ProgramTest, command, execute

MESHES = SOURCE / "tests" / "faults" / "meshes"
DECK = MESHES / "deck.prm"


class MeshFaultsTest(ProgramTest):
    def test_up_axis_and_scale_give_the_period_of_the_box(self):
        for keys, ranks in (({"Tank/Mesh file": "y_up.msh", "Tank/Up axis": "y"}, 2),
                            ({"Tank/Mesh file": "millimetres.msh", "Tank/Mesh scale": 0.001}, 1)):
            results = self.solve(keys | {"Discretization/Degree": 2}, DECK, ranks)
            self.assertAlmostEqual(results.table("modes")["period"][0], 1.86527, delta=1e-4)
            self.assertEqual(results.summary["warnings"], [])

    def test_a_check_says_what_it_read_and_warns(self):
        done = execute(command(DECK, {"Tank/Mesh file": "millimetres.msh"}, flags=["--check"]))
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("176 tetrahedra, 1 m per unit, 2000 x 1000 x 600 m", done.stdout)
        self.assertIn("Tank/Mesh scale = 0.001", done.stderr)


if __name__ == "__main__":
    unittest.main()
