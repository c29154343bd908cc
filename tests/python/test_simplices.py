"""Meshes of triangles and tetrahedra as they are: the default, resuming, drawings, the report."""

import shutil
import sys
import unittest
from xml.etree import ElementTree

import numpy as np

from interruptions import InterruptionTest, pieces, until
from support import SOURCE, Results, execute
from wave3d_tools.vtk import _decode, read_series

MESHES = SOURCE / "tests" / "meshes"

CYLINDER = f"""
set Tank/Shape = mesh file
set Tank/Mesh file = {MESHES / "cylinder_tet_order2.msh"}
set Motion/Surge/Formula = 0.01 * t^3
set Motion/Roll/Formula = 0.004 * t^3
set Time/Step = 0.02
set Output/Gauges = 0.45, 0.1
set Output/Pressure sensors = 0.3, 0, -0.5
set Output/Snapshot interval = 0.3
set Output/Snapshot fields = surface, volume
"""


class Simplices(InterruptionTest):
    def setUp(self):
        super().setUp()
        self.deck.write_text(CYLINDER)

    def test_the_default_yields_to_a_deck_that_names_either_key(self):
        for keys, space in (({}, "simplex of degree 3"),
                            ({"Discretization/Degree": 2}, "nurbs of degree 2"),
                            ({"Discretization/Basis": "nurbs"}, "nurbs of degree 2"),
                            ({"Tank/Mesh file": MESHES / "sector_order2.msh"},
                             "nurbs of degree 2")):
            with self.subTest(keys):
                self.assertIn(space, self.expect(0, keys, ["--check"]).stdout)

    def test_a_run_resumes_on_other_ranks_and_its_saved_deck_repeats_it(self):
        self.expect(0, {**until(10), "Solver/Method": "condensed"}, ranks=2)
        self.resume_and_compare({"Solver/Method": "direct"}, ranks=3, tolerance=1e-9)
        again = self.solve(deck=self.output / "parameters.prm")
        self.assertEqual((again.summary["basis"], again.summary["degree"]), ("simplex", 3))
        self.assert_same_trace(again, Results(self.output), "loads", 1e-9)

    def test_a_released_checkpoint_keeps_its_quadrilaterals(self):
        stored = SOURCE / "tests" / "checkpoints" / "v1_triangles"
        self.deck = stored / "tank.prm"
        shutil.copytree(stored / "stopped", self.output)
        for keys, ranks in ((until(15), 2), ({}, 1)):
            self.assertIn("Resuming from step", self.expect(0, keys, ["--resume"], ranks).stdout)
        for trace in ("energy", "gauges", "loads"):
            self.assert_same_trace(Results(self.output), Results(stored / "finished"), trace, 1e-9)
        self.assertRegex((self.output / "parameters.prm").read_text(), r"Basis *= nurbs")

    def test_the_baffled_tank_and_its_drawings(self):
        results = self.solve(deck=SOURCE / "prm" / "baffled_tank.prm")
        # From DOLFINx, with cubic elements on the same tetrahedra.
        self.assertAlmostEqual(results.table("modes")["angular_frequency"][0], 3.13683, delta=1e-5)

        [piece] = pieces(read_series(results.folder / "volume.pvd")[0].path)
        arrays = {array.get("Name"): _decode(array, "UInt32")
                  for array in ElementTree.parse(piece).iter("DataArray")}
        self.assertEqual(set(arrays["types"]), {10})
        corners = arrays[None].reshape(-1, 3)[arrays["connectivity"].reshape(-1, 4)].astype(float)
        volumes = np.linalg.det(corners[:, 1:] - corners[:, :1]) / 6
        self.assertGreater(volumes.min(), 0)
        self.assertAlmostEqual(volumes.sum(), 1.58, delta=1e-5)
        self.assertTrue(np.isfinite(arrays["velocity"]).all())

        done = execute([sys.executable, str(SOURCE / "contrib" / "wave3d-report"), results.folder])
        self.assertEqual((done.returncode, done.stderr), (0, ""))


if __name__ == "__main__":
    unittest.main()
