"""The fields in ParaView snapshots and mode shapes, read back with meshio."""

import unittest
from xml.etree import ElementTree

import numpy as np

from support import DENSITY, GRAVITY
from tank_theory import ShakenBox, Swing, TankTest, angular_frequency, decay

try:
    import meshio
except ImportError:
    meshio = None

FIELDS = {"Output/Snapshot fields": "surface, volume", "Discretization/Degree": 3}


def snapshot(results, series, index=-1):
    """The time, the points and the fields of one entry of a series, its pieces joined."""
    entry = list(ElementTree.parse(results.folder / f"{series}.pvd").iter("DataSet"))[index]
    path = results.folder / entry.get("file")
    files = [path] if path.suffix == ".vtu" else [
        path.parent / piece.get("Source") for piece in ElementTree.parse(path).iter("Piece")]
    pieces = [meshio.read(file) for file in files]
    fields = {name: np.concatenate([piece.point_data[name] for piece in pieces]).squeeze()
              for name in pieces[0].point_data}
    return float(entry.get("timestep")), np.concatenate([piece.points for piece in pieces]), fields


@unittest.skipUnless(meshio, "needs python3-meshio")
class Fields(TankTest):
    def test_airy_wave(self):
        amplitude, k, depth = 0.01, 2 * np.pi, 0.25
        w = angular_frequency(k, depth)
        keys = {**FIELDS, "Tank/Periodic": "x", "Tank/Depth": depth, "Time/End": 0.3,
                "Initial state/Wave amplitude": amplitude, "Time/Step": 0.002,
                "Output/Snapshot interval": 0.3}
        for dimension, basis, ranks in ((2, "nurbs", 1), (2, "bernstein", 2), (3, "lagrange", 1),
                                        (3, "nurbs", 3)):
            with self.subTest(dimension=dimension, basis=basis, ranks=ranks):
                results = self.solve_quietly(
                    {**keys, "Dimension": dimension, "Discretization/Basis": basis,
                     "Tank/Cells": "24, 6" if dimension == 2 else "24, 2, 6"}, ranks=ranks)
                time, points, fields = snapshot(results, "volume")
                self.assertAlmostEqual(time, 0.3)
                self.assertEqual(len(points), results.summary["cells"] * 4**dimension)

                # A 2D file has z as its second coordinate.
                phase, z = k * points[:, 0] - w * time, points[:, dimension - 1]
                head = GRAVITY * amplitude * decay(k, z, depth)
                velocity = np.zeros_like(points)
                velocity[:, 0] = head * k / w * np.cos(phase)
                velocity[:, dimension - 1] = head * k / w * np.tanh(k * (z + depth)) * np.sin(phase)
                self.assert_near("potential", fields["potential"], head / w * np.sin(phase), 1e-3)
                self.assert_near("velocity", fields["velocity"], velocity, 1e-3)
                self.assert_near("pressure", fields["pressure"], DENSITY * head * np.cos(phase),
                                 1e-3)

                _, points, fields = snapshot(results, "surface")
                self.assert_near("elevation", fields["elevation"],
                                 amplitude * np.cos(k * points[:, 0] - w * time), 1e-3)

    def test_pitching_box(self):
        surge, pitch = Swing(0.004, 3.7), Swing(0.02, 3.1)
        for ranks in (1, 3):
            results = self.solve_quietly(
                {**FIELDS, "Dimension": 2, "Tank/Depth": 0.5, "Tank/Cells": 48,
                 "Motion/Surge/Formula": surge.formula, "Motion/Pitch/Formula": pitch.formula,
                 "Time/Step": 0.002, "Time/End": 0.7, "Output/Snapshot interval": 0.7}, ranks=ranks)
            time, points, fields = snapshot(results, "volume")
            x, z, _ = points.T
            u, w, _ = fields["velocity"].T
            speed = np.abs(fields["velocity"]).max()
            self.assert_near("through the walls", u[np.isclose(abs(x), 0.5)], 0, 0.01, scale=speed)
            self.assert_near("through the bottom", w[np.isclose(z, -0.5)], 0, 0.01, scale=speed)

            series = ShakenBox(1, 0.5, time + np.array([-1e-4, 0, 1e-4]), surge, pitch)
            top = np.isclose(z, 0, atol=1e-6) & (abs(x) < 0.45)
            rise = [np.gradient(series.elevation(place), 1e-4)[1] for place in x[top]]
            self.assert_near("rise of the surface", w[top], rise, 0.01)
            self.assert_near("pressure", fields["pressure"][::7],
                             [series.pressure(*point[:2])[1] for point in points[::7]], 0.01)

    def test_liquid_slides_along_the_wall_of_a_sphere_that_turns_off_center(self):
        results = self.solve_quietly(
            {**FIELDS, "Tank/Shape": "sphere", "Tank/Depth": 0.5, "Motion/Center": "0.2, 0.1, -1",
             **{f"Motion/{name}/Formula": Swing(0.01, frequency).formula
                for name, frequency in (("Roll", 2.5), ("Pitch", 3), ("Yaw", 3.5))},
             "Time/End": 0.7, "Output/Snapshot interval": 0.7}, ranks=2)
        _, points, fields = snapshot(results, "volume")

        # The flow is singular at the waterline, so that is left out.
        on_wall = np.isclose(np.linalg.norm(points, axis=1), 0.5) & (points[:, 2] < -0.1)
        outwards = np.sum(fields["velocity"] * points / 0.5, axis=1)
        self.assert_near("through the wall", outwards[on_wall], 0, 0.02,
                         scale=np.abs(fields["velocity"]).max())

    def test_mode_shapes(self):
        results = self.solve_quietly({**FIELDS, "Analysis": "modes", "Dimension": 2,
                                      "Tank/Cells": 16, "Modes/Count": 2}, ranks=2)
        for mode in (1, 2):
            k = mode * np.pi
            number, points, fields = snapshot(results, "surface", mode - 1)
            self.assertEqual(number, mode)
            size = fields["elevation"][np.argmin(points[:, 0])]
            self.assertAlmostEqual(abs(size), 1, delta=0.05)
            self.assert_near("shape", fields["elevation"], size * np.cos(k * (points[:, 0] + 0.5)),
                             1e-3)

            _, points, fields = snapshot(results, "volume", mode - 1)
            head = GRAVITY * size * np.cos(k * (points[:, 0] + 0.5)) * decay(k, points[:, 1], 1)
            self.assert_near("pressure", fields["pressure"], DENSITY * head, 1e-3)
            self.assert_near("potential", fields["potential"], head / angular_frequency(k, 1), 1e-3)

    def test_ranks_without_cells_add_no_piece(self):
        results = self.solve({**FIELDS, "Dimension": 2, "Tank/Cells": "1, 1", "Time/End": 0.1,
                              "Initial state/Elevation": 0.01, "Output/Snapshot interval": 0.1},
                             ranks=3)
        _, points, fields = snapshot(results, "volume")
        self.assertEqual(len(points), 16)
        self.assert_near("pressure", fields["pressure"], DENSITY * GRAVITY * 0.01, 1e-6)


if __name__ == "__main__":
    unittest.main()
