"""Drawings of tanks far from the origin, and of a surface too large for one rank."""

import sys
import unittest

import meshio
import numpy as np

from interruptions import pieces
from support import SOURCE, ProgramTest, execute

sys.path.insert(0, str(SOURCE / "contrib"))
from wave3d_tools.vtk import read_series, read_surface  # noqa: E402


class Pieces(ProgramTest):
    def test_snapshots_keep_their_shape_in_map_coordinates(self):
        keys = {"Analysis": "modes", "Modes/Count": 1, "Tank/Shape": "upright cylinder",
                "Tank/Cells": 4, "Output/Snapshot fields": "surface, volume"}
        center = np.array([512345.678, 6123456.789, 0])
        near = self.solve(keys, ranks=2)
        far = self.solve({**keys, "Tank/Center": f"{center[0]}, {center[1]}"}, ranks=2)
        for series in ("surface.pvd", "volume.pvd"):
            expected, found = (
                np.concatenate([meshio.read(piece).points
                                for piece in pieces(read_series(run.folder / series)[0].path)])
                for run in (near, far))
            np.testing.assert_allclose(found - center, expected, rtol=0, atol=1e-7)

    def test_each_rank_draws_its_part_of_a_large_surface(self):
        keys = {"Tank/Length": 20, "Tank/Width": 20, "Tank/Cells": "201, 201, 1",
                "Tank/Depth": 0.1, "Discretization/Degree": 1, "Time/Step": 0.1, "Time/End": 0.2,
                "Wavemaker/Kind": "piston", "Wavemaker/Waves": "regular", "Wavemaker/Period": 3,
                "Wavemaker/Height": 0.001, "Initial state/Elevation": "1e-4 * (x + y / 2)",
                "Output/Snapshot interval": 1}
        folder = self.solve(keys, ranks=3).folder
        [snapshot] = read_series(folder / "surface.pvd")
        self.assertEqual(len(pieces(snapshot.path)), 3)
        self.assertEqual(len(pieces(folder / "amplitude.pvtu")), 3)
        surface = read_surface(snapshot.path)
        self.assertEqual(len(surface.cells), 201**2)
        np.testing.assert_allclose(surface.values, surface.points @ [1e-4, 5e-5], atol=1e-9)
        done = execute([sys.executable, str(SOURCE / "contrib" / "wave3d-report"), str(folder)])
        self.assertEqual(done.returncode, 0, done.stderr)

        # The next run takes all pieces away.
        self.solve({"Tank/Cells": 1}, output=folder)
        self.assertEqual([*folder.glob("*vtu"), *folder.glob("snapshots")], [])


if __name__ == "__main__":
    unittest.main()
