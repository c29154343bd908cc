"""Lakes and tanks from their outlines, against closed forms and against the built-in shapes."""

import unittest

import numpy as np

from support import GRAVITY, SOURCE, ProgramTest, command, execute

MODES = {"Analysis": "modes", "Modes/Count": 1, "Discretization/Degree": 3}
EAST, NORTH = 500000, 5800000
RECTANGLE = {"Tank/Shape": "plan", "Tank/Plan file": SOURCE / "tests/meshes/rectangle_tri.msh"}
BOX = {"Tank/Length": 1, "Tank/Width": 0.5, "Tank/Center": "0.5, 0.25"}


def circle(radius):
    return "".join(f"{EAST + radius * np.cos(a):.6f}, {NORTH + radius * np.sin(a):.6f}\n"
                   for a in np.linspace(0, 2 * np.pi, 721))


class PlanTest(ProgramTest):
    def plan(self, text):
        return {"Tank/Shape": "plan", "Tank/Plan file": self.write("plan.csv", text)}

    def first_mode(self, keys, ranks=1):
        return self.solve({**MODES, **keys}, ranks=ranks).table("modes")["angular_frequency"][0]

    def test_a_round_lake_with_an_island_in_map_coordinates(self):
        found = self.first_mode({**self.plan(circle(100) + circle(50)), "Tank/Depth": 20}, ranks=2)
        k = 0.6773360 / 50  # the first root of J1'(k) Y1'(2 k) = J1'(2 k) Y1'(k)
        self.assertAlmostEqual(found / np.sqrt(GRAVITY * k * np.tanh(20 * k)), 1, delta=5e-5)

    def test_a_gauge_may_stand_on_any_point_of_the_shore_but_not_on_an_island(self):
        keys = {**self.plan(circle(100) + circle(50)), "Tank/Depth": 20, "Time/End": 0.01}
        self.solve({**keys, "Output/Gauges": "; ".join(circle(100).splitlines()[::7])})
        done = execute(command(self.scratch / "case.prm",
                               {**keys, "Output/Gauges": f"{EAST + 49}, {NORTH}"},
                               flags=["--check"]))
        self.assertIn("or an island", done.stderr)

    def test_a_deep_shaft_needs_few_cells(self):
        results = self.solve({**MODES, **self.plan("0 0\n1 0\n1 0.5\n0 0.5\n"), "Tank/Depth": 100})
        self.assertLess(results.summary["cells"], 10000)
        self.assertAlmostEqual(results.table("modes")["angular_frequency"][0]
                               / np.sqrt(GRAVITY * np.pi), 1, delta=1e-5)

    def test_a_bowl_whose_depth_falls_to_zero_at_the_shore(self):
        """In a shallow paraboloid the surface tilts as a plane, with w^2 = 2 g h / R^2."""
        bowl = f"5 * (1 - ((x - {EAST})^2 + (y - {NORTH})^2) / 1e6)"
        found = self.first_mode({**self.plan(circle(1000)), "Tank/Bathymetry": bowl})
        self.assertAlmostEqual(found / np.sqrt(2 * GRAVITY * 5 / 1e6), 1, delta=2e-4)

    def test_a_survey_may_have_land_beside_the_water_but_not_in_it(self):
        def survey(land_from):
            return self.write("bed.csv", "".join(
                f"{EAST + x}, {NORTH + y}, {-2 if np.hypot(x, y) > land_from else 8}\n"
                for x in range(-120, 121, 10) for y in range(-120, 121, 10)))

        lake = self.plan(circle(100))
        k = 1.8411838 / 100
        self.assertAlmostEqual(self.first_mode({**lake, "Tank/Bathymetry file": survey(100)})
                               / np.sqrt(GRAVITY * k * np.tanh(8 * k)), 1, delta=5e-5)
        done = execute(command(self.scratch / "case.prm",
                               {**lake, "Tank/Bathymetry file": survey(80)}, flags=["--check"]))
        self.assertEqual(done.returncode, 2)
        self.assertIn("Leave it out of Tank/Plan file", done.stderr)

    def test_steep_waves_over_a_seabed_are_those_of_the_box(self):
        keys = {"Theory": "nonlinear", "Tank/Bathymetry": "0.2 + 0.1 * x * x + 0.1 * y",
                "Tank/Cells": 8, "Discretization/Degree": 3, "Time/Step": 0.02, "Time/End": 0.4,
                "Initial state/Elevation": "0.04 * cos(pi * x)", "Output/Gauges": "0.1, 0.2"}
        box = self.solve({**keys, **BOX})
        plan = self.solve({**keys, **RECTANGLE, "Solver/Free surface": "split"}, ranks=2)
        self.assertEqual(plan.summary["solver"], "layered")
        self.assertLess(plan.summary["energy_drift"], 1e-8)
        for table, column in (("gauges", "eta_1"), ("loads", "force_x")):
            expected = box.table(table)[column]
            np.testing.assert_allclose(plan.table(table)[column], expected,
                                       atol=2e-3 * abs(expected).max())

    def test_a_zone_and_a_beach_over_a_seabed_are_those_of_the_box(self):
        keys = {"Tank/Bathymetry": "0.3 - 0.02 * max(x - 3, 0)", "Discretization/Degree": 3,
                "Wavemaker/Kind": "zone", "Wavemaker/Waves": "regular", "Wavemaker/Period": 1,
                "Wavemaker/Height": 0.01, "Wavemaker/Ramp time": 1, "Beach/Length": 2.5,
                "Time/Step": 0.05, "Time/End": 7, "Output/Gauges": "6.5, 0.2", "Tank/Cells": 40}
        box = self.solve({**keys, "Tank/Length": 8, "Tank/Width": 0.3, "Tank/Center": "4, 0.15"})
        plan = self.solve({**keys, **self.plan("0 0\n8 0\n8 0.3\n0 0.3\n")})
        expected = box.table("gauges")["eta_1"]
        np.testing.assert_allclose(plan.table("gauges")["eta_1"], expected,
                                   atol=0.01 * abs(expected).max())


if __name__ == "__main__":
    unittest.main()
