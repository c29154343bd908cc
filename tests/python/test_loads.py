"""Forces, moments, pressures and their peaks."""

import unittest

import numpy as np

from support import DENSITY, GRAVITY, SOURCE
from tank_theory import Swing, TankTest, shaken_annulus

SURGE = Swing(0.003, 3.3)


def vectors(loads, name):
    return np.transpose([loads[f"{name}_{axis}"] for axis in "xyz"])


class Loads(TankTest):
    def test_slow_pitch_gives_the_static_values(self):
        angle = 0.02
        slowly = {"Motion/Pitch/Formula": Swing(angle, np.pi / 100).formula, "Time/End": 100,
                  "Time/Step": 0.05}
        u_tube = {"Dimension": 2, "Tank/Shape": "mesh file", "Output/Gauges": "0.5",
                  "Tank/Mesh file": SOURCE / "tests/meshes/u_tube.msh"}
        box = {"Tank/Length": 2, "Tank/Depth": 0.5, "Output/Gauges": "0.5, 0.2"}
        sphere = {"Tank/Shape": "sphere", "Tank/Radius": 1, "Tank/Depth": 0.6, "Tank/Cells": 10,
                  "Discretization/Degree": 3, "Output/Gauges": "0.5, 0.2"}
        cap = np.pi * 0.6**2 * (1 - 0.6 / 3)

        # The last number is V z_c + I. A sphere's force passes through its center instead.
        for name, keys, volume, moment in (
                ("box", box, 1, -0.25 + 2**3 / 12),
                ("sphere", sphere, cap, 0.4 * cap),
                ("U-tube", u_tube, 0.21, -0.1 * 0.25 - 0.11 * 0.55 + 2 * (0.55**3 - 0.45**3) / 3)):
            with self.subTest(name):
                results = self.solve_quietly({**keys, **slowly})
                loads, weight = results.table("loads"), DENSITY * GRAVITY * angle
                self.assert_near("elevation", results.table("gauges")["eta_1"][-1],
                                 0.5 * angle, 1e-3)
                self.assert_near("force", loads["force_x"][-1], weight * volume, 1e-3)
                self.assert_near("moment", loads["moment_y"][-1], weight * moment, 1e-3)

    def test_moments_about_two_centers_differ_by_r_cross_f(self):
        keys = {"Tank/Shape": "box with cylinder", "Tank/Length": 1.4, "Tank/Center": "0.5, 0.2",
                "Motion/Surge/Formula": SURGE.formula,
                "Motion/Sway/Formula": Swing(0.002, 2).formula,
                "Motion/Heave/Formula": Swing(0.01, 4).formula}
        center = np.array([0.3, -0.7, -1.1])
        first = self.solve_quietly(keys).table("loads")
        second = self.solve_quietly({**keys, "Motion/Center": ", ".join(map(str, center))},
                                    ranks=2).table("loads")
        for part in ("", "obstacle_"):
            force = vectors(first, part + "force")
            self.assert_near(part + "force", vectors(second, part + "force"), force, 1e-9)
            self.assert_near(part + "moment", vectors(second, part + "moment"),
                             vectors(first, part + "moment") - np.cross(center, force), 1e-9)

    def test_a_pitch_about_another_center_adds_surge_and_heave(self):
        pitch, (x, z) = Swing(0.01, 3).formula, (0.4, -1.5)
        keys = {"Dimension": 2, "Output/Gauges": "0.5", "Motion/Pitch/Formula": pitch,
                "Time/End": 3}
        moved = self.solve_quietly({**keys, "Motion/Center": f"{x}, {z}"})
        combined = self.solve_quietly({**keys, "Motion/Surge/Formula": f"{-z} * {pitch}",
                                       "Motion/Heave/Formula": f"{x} * {pitch}"})
        for file, column in (("gauges", "eta_1"), ("loads", "force_x"), ("loads", "force_z")):
            self.assert_near(column, moved.table(file)[column], combined.table(file)[column], 1e-6)

    def test_obstacle_in_a_shaken_annulus(self):
        keys = {"Tank/Shape": "annulus", "Tank/Depth": 0.4, "Discretization/Degree": 3,
                "Motion/Surge/Formula": SURGE.formula, "Time/Step": 0.005, "Time/End": 3}
        for basis, ranks in (("nurbs", 3), ("lagrange", 1)):
            with self.subTest(basis):
                loads = self.solve_quietly({**keys, "Discretization/Basis": basis},
                                           ranks=ranks).table("loads")
                expected = shaken_annulus(0.2, 0.5, 0.4, loads["time"], SURGE)
                for column, values in zip(("force_x", "obstacle_force_x", "obstacle_moment_y"),
                                          expected):
                    self.assert_near(column, loads[column], values, 0.01)

    def test_a_raised_surface_presses_on_the_bottom(self):
        results = self.solve_quietly({"Tank/Length": 2, "Initial state/Elevation": 0.01,
                                      "Output/Pressure sensors": "1, 0.5, -1; 0, 0, 0"})
        pressure = DENSITY * GRAVITY * 0.01
        self.assert_near("force", results.table("loads")["force_z"], -2 * pressure, 1e-8)
        for sensor in ("p_1", "p_2"):
            self.assert_near(sensor, results.table("pressures")[sensor], pressure, 1e-8)

    def test_peaks_are_the_values_of_largest_size_with_their_times(self):
        results = self.solve_quietly(
            {"Tank/Shape": "annulus", "Motion/Surge/Formula": SURGE.formula, "Time/End": 3,
             "Output/Gauges": "0.5, 0; -0.5, 0", "Output/Pressure sensors": "0.2, 0, -0.3"})
        peaks = results.summary["peaks"]
        self.assertLess(peaks["eta_1"]["value"] * peaks["eta_2"]["value"], 0)
        for file, column in (("gauges", "eta_1"), ("gauges", "eta_2"), ("pressures", "p_1"),
                             ("loads", "force_x"), ("loads", "moment_y"),
                             ("loads", "obstacle_force_x"), ("energy", "total")):
            table = results.table(file)
            row = np.argmax(np.abs(table[column]))
            np.testing.assert_allclose([peaks[column]["value"], peaks[column]["time"]],
                                       [table[column][row], table["time"][row]], rtol=1e-12)


if __name__ == "__main__":
    unittest.main()
