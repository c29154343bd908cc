"""Fixed bodies in a current, on meshes that the tests write."""

import sys
import unittest

import numpy as np

from current_theory import budget_drift
from support import DENSITY, GRAVITY, SOURCE, ProgramTest

sys.path.insert(0, str(SOURCE / "contrib"))
from wave3d_tools.block_meshes import around_body, gmsh_text, graded, grid, joined  # noqa: E402
from wave3d_tools.bodies import Spheroid, Wigley  # noqa: E402
from wave3d_tools.wake_theory import havelock_resistance, michell_resistance  # noqa: E402

WIGLEY = SOURCE / "prm" / "wigley.prm"


def cylinder_mesh(radius, wavelength, triangles=False):
    """A circle whose centre is 1 m deep, in a channel eight wavelengths long and 20 m deep."""
    ahead = graded(-1, -3.5 * wavelength, 14, 8)[::-1]
    below = graded(-2, -20, 5, 16)[::-1]
    side = graded(-1, 1, 6)
    block = grid(joined(ahead, side, graded(1, 4.5 * wavelength, 36, 2)), joined(below, side - 1))

    def to_circle(points):
        rays = np.tan(np.pi / 4 * (points + [0, 1]))
        return radius * rays / np.linalg.norm(rays, axis=-1, keepdims=True) - [0, 1]

    box = np.s_[len(ahead) - 1:len(ahead) + len(side) - 1, len(below) - 1:]
    cells, faces = around_body(block, box, [(0, 0), (0, -1), (1, 0), (1, -1)], to_circle,
                               graded(0, 1, 8, 1 / radius))
    return gmsh_text(cells, {"body": faces}, triangles)


def barge_mesh():
    """A half circle of radius 0.3 m, afloat in a channel 32 m long and 2 m deep."""
    ahead, side = graded(-0.6, -14, 20, 5)[::-1], graded(-0.6, 0.6, 6)
    below = graded(-0.6, -2, 3, 2)[::-1]
    block = grid(joined(ahead, side, graded(0.6, 18, 40, 3)), joined(below, graded(-0.6, 0, 3)))
    box = np.s_[len(ahead) - 1:len(ahead) + len(side) - 1, len(below) - 1:]
    cells, faces = around_body(
        block, box, [(0, 0), (0, -1), (1, 0)],
        lambda points: 0.3 * points / np.linalg.norm(points, axis=-1, keepdims=True),
        graded(0, 1, 3, 2))
    return gmsh_text(cells, {"body": faces})


def cylinder_theory(radius, k):
    """Lamb's amplitude and drag and Havelock's lift, for a centre 1 m deep and k = g / U^2."""
    amplitude = 4 * np.pi * k * radius**2 * np.exp(-k)
    x, n = 2 * k, np.arange(1, 60)
    exponential_integral = np.euler_gamma + np.log(x) + np.sum(np.cumprod(x / n) / n)
    lift = -np.pi * DENSITY * GRAVITY / k * radius**4 / 2 * (
        1 + x + x**2 - x**3 * np.exp(-x) * exponential_integral)
    return amplitude, DENSITY * GRAVITY * amplitude**2 / 4, lift


def settled(table, column):
    """The mean over the slow swing of the start, which takes 64 steps in all these runs."""
    return table[column][-64:].mean()


class BodyTest(ProgramTest):
    def cylinder(self, radius, k, triangles=False):
        speed, length = np.sqrt(GRAVITY / k), 2 * np.pi / k
        return {
            "Dimension": 2, "Tank/Shape": "mesh file", "Discretization/Degree": 4,
            "Tank/Mesh file": self.write("circle.msh", cylinder_mesh(radius, length, triangles)),
            "Discretization/Basis": "simplex" if triangles else "nurbs", "Current/Speed": speed,
            "Current/Ramp time": 12 * length / speed, "Beach/Length": 2 * length,
            "Time/Step": length / speed / 16, "Time/End": 32 * length / speed,
            "Output/Panels": "body",
            "Output/Gauges": "; ".join(str(x * length) for x in (1.5, 1.75, 2, 2.25))}

    def test_a_deep_cylinder(self):
        radius = 0.05
        for k, triangles in (1, False), (1, True), (2, True):
            with self.subTest(k=k, triangles=triangles):
                results = self.solve(self.cylinder(radius, k, triangles))
                self.assertEqual(results.summary["warnings"], [])
                eta = [settled(results.table("gauges"), f"eta_{i}") for i in range(1, 5)]
                loads = results.table("loads")
                found = (np.hypot(eta[0] - eta[2], eta[1] - eta[3]) / 2,
                         settled(loads, "body_force_x"), settled(loads, "body_force_z"))
                expected = cylinder_theory(radius, k)
                np.testing.assert_allclose(found, expected, rtol=0.015)

                # Under the lid there is no drag, and the lift is that towards a wall.
                self.assertLess(abs(loads["body_force_x"][0]), 1e-3 * expected[1])
                lift = np.pi * DENSITY * GRAVITY / k * radius**4 / 2
                self.assertAlmostEqual(loads["body_force_z"][0] / lift, 1, delta=0.01)

    def towed(self, body, froude, fineness=1):
        speed = froude * np.sqrt(GRAVITY * body.length)
        return speed, {
            "Constants": f"speed = {speed}, period = {2 * np.pi * speed / GRAVITY}",
            "Tank/Mesh file": self.write("body.msh", body.mesh(fineness)), "Tank/Refinements": 1,
            "Time/Step": "period / 16", "Output/Snapshot interval": 0}

    def test_a_thin_hull_has_michells_resistance(self):
        hull = Wigley(beam=0.0025)
        for froude in 0.316, 0.408:
            with self.subTest(froude=froude):
                speed, keys = self.towed(hull, froude)
                loads = self.solve(keys | {"Discretization/Degree": 3}, WIGLEY).table("loads")
                drag = 2 * settled(loads, "force_x") / (DENSITY * speed**2 / 2)
                self.assertAlmostEqual(drag / michell_resistance(hull, froude), 1, delta=0.025)

    def test_a_slender_spheroid_has_havelocks_resistance(self):
        body = Spheroid(radius=1 / 40)
        speed, keys = self.towed(body, 0.5)
        keys |= {"Discretization/Degree": 3, "Beach/Length": 3.2, "Output/Panels": "body",
                 "Output/Gauges": ""}
        drag = 2 * settled(self.solve(keys, WIGLEY).table("loads"), "body_force_x")
        self.assertAlmostEqual(drag / (DENSITY * speed**2 / 2 * havelock_resistance(body, 0.5)), 1,
                               delta=0.025)

    def test_a_hull_stays_steady_for_twenty_passages(self):
        speed, keys = self.towed(Wigley(), 0.316)
        results = self.solve(keys | {"Time/End": 20 * 16.25 / speed, "Solver/Tolerance": 1e-7},
                             WIGLEY)
        self.assertLess(budget_drift(results), 1e-7)
        loads, gauges = results.table("loads"), results.table("gauges")
        for name, trace in ("drag", loads["force_x"]), ("bow", gauges["eta_1"]):
            self.assertLess(np.ptp(trace[len(trace) // 2:]), 1e-3 * trace[-1], name)

        # No other wall faces along x, and the open ends do not count.
        np.testing.assert_allclose(loads["hull_force_x"], loads["force_x"], rtol=0,
                                   atol=1e-8 * loads["force_x"][-1])
        self.assertLess(abs(loads["force_x"][0]), 0.02 * loads["force_x"][-1])

    def test_a_blunt_body_stays_steady_with_the_velocity_head_at_both_ends(self):
        speed = 1.2
        gauges = self.solve({
            "Dimension": 2, "Tank/Shape": "mesh file", "Discretization/Degree": 4,
            "Tank/Mesh file": self.write("barge.msh", barge_mesh()), "Current/Speed": speed,
            "Beach/Length": 6.5, "Time/Step": 0.16, "Time/End": 10 * 32 / speed,
            "Output/Gauges": "-0.3; 0.3; 5"}).table("gauges")
        head = speed**2 / (2 * GRAVITY)
        for name in "eta_1", "eta_2":
            self.assertAlmostEqual(gauges[name][-1] / head, 1, delta=0.02)
        for name in "eta_1", "eta_2", "eta_3":
            self.assertLess(np.ptp(gauges[name][gauges["time"] > 5 * 32 / speed]), 1e-3 * head)

    def test_ranks_and_methods_agree(self):
        _, keys = self.towed(Wigley(), 0.316, 0.5)
        keys |= {"Current/Ramp time": "period / 4", "Time/End": "period / 2",
                 "Solver/Tolerance": 1e-10, "Output/Pressure sensors": "0, 0.2, -0.1"}
        expected = self.solve(keys | {"Solver/Method": "direct"}, WIGLEY)
        for ranks, method, surface in ((1, "condensed", "whole"), (1, "amg", "whole"),
                                       (2, "condensed", "whole"), (2, "amg", "split"),
                                       (3, "direct", "whole")):
            with self.subTest(ranks=ranks, method=method):
                found = self.solve(keys | {"Solver/Method": method, "Solver/Free surface": surface},
                                   WIGLEY, ranks)
                for table in "gauges", "loads", "pressures":
                    for name, column in expected.table(table).items():
                        np.testing.assert_allclose(found.table(table)[name], column, rtol=0,
                                                   atol=1e-6 * np.abs(column).max(), err_msg=name)


if __name__ == "__main__":
    unittest.main()
