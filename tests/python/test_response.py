"""Response curves and added masses of closed tanks, against modal series and transient runs."""

import unittest

import numpy as np

from response_theory import CylinderResponse, added_mass, box_response, curves, settled
from support import DENSITY, GRAVITY, SOURCE, command, execute
from tank_theory import TankTest, angular_frequency

RESPONSE = {"Analysis": "response", "Discretization/Degree": 3}
BOX = {**RESPONSE, "Tank/Length": 2, "Tank/Width": 0.5, "Tank/Depth": 0.6, "Tank/Cells": "24, 6, 6",
       "Tank/Surface grading": 3}


class ResponseTest(TankTest):
    def check_series(self, keys, series_of, wall, width, **options):
        results = self.solve_quietly({
            **keys, "Fluid/Damping ratio": 0.01, "Response/Drives": "surge, pitch",
            "Output/Gauges": f"{wall}, 0; 0.3, 0", "Output/Pressure sensors": f"{wall}, 0, -0.2"},
            **options)
        w, found = curves(results)
        self.assertEqual(len(results.summary["resonances"]), 3)
        for drive in ("surge", "pitch"):
            series = series_of(w, drive)
            force, moment = series.loads()
            for name, expected in {"eta_1": series.elevation(wall), "eta_2": series.elevation(0.3),
                                   "p_1": series.pressure(wall, -0.2), "force_x": width * force,
                                   "moment_y": width * moment}.items():
                self.assert_near(f"{drive}, {name}", found[drive, name], expected, 5e-3)
        return results

    def test_a_box_against_its_series(self):
        results = self.check_series({**BOX, "Response/Frequencies": "0.1, 1.5, 701"},
                                    lambda w, drive: box_response(2, 0.6, 0.01, w, drive), 1, 0.5)
        natural = angular_frequency(np.pi * np.array([1, 3, 5]) / 2, 0.6)
        resonances = results.summary["resonances"]
        self.assert_each_near("resonances", [2 * np.pi * each["frequency"] for each in resonances],
                              natural, 1e-4)
        self.assert_each_near("damping", [each["damping_ratio"] for each in resonances],
                              0.01 * natural[0] / natural, 1e-4)
        self.assertLessEqual(results.summary["reduction"]["error"], 1e-6)

        (w, found), (mass, damping) = curves(results), added_mass(results)
        for row, name in ((0, "force_x"), (4, "moment_y")):
            self.assert_near(f"{name} from the added mass", found["surge", name],
                             w**2 * mass[:, row, 0] - 1j * w * damping[:, row, 0], 1e-6)
        self.assertGreater(np.linalg.eigvalsh(damping).min(), -1e-7 * damping.max())

    def test_a_cylinder_against_its_series(self):
        self.check_series({**RESPONSE, "Tank/Shape": "upright cylinder", "Tank/Radius": 1,
                           "Tank/Depth": 0.8, "Tank/Cells": "8, 10, 5", "Tank/Surface grading": 4,
                           "Response/Frequencies": "0.1 : 1.55 : 726"},
                          lambda w, drive: CylinderResponse(1, 0.8, 0.01, w, drive), 1, 1, ranks=2)

    def test_the_limits_of_the_added_mass(self):
        results = self.solve({**BOX, "Response/Frequencies": "0, 1000, 2", "Response/Drives": "yaw",
                              "Fluid/Damping ratio": 0.01, "Motion/Center": "0, 0, 0.4",
                              "Tank/Surface grading": 10})
        mass, damping = added_mass(results)
        liquid, n = DENSITY * 2 * 0.5 * 0.6, np.arange(1, 4000, 2)
        impulsive = 1 - np.sum(8 * np.tanh(n * np.pi * 0.3) / (n**3 * np.pi**3 * 0.3))
        self.assert_near("at rest", np.diag(mass[0])[:3], liquid, 1e-8)
        self.assert_near("impulsive", mass[1, 0, 0], impulsive * liquid, 1e-3)
        for matrix in (mass, damping):
            np.testing.assert_array_equal(matrix, matrix.transpose(0, 2, 1))

        # The liquid hangs 0.7 m below the center, and its surface takes from that stiffness.
        stiffness = np.zeros((6, 6))
        stiffness[3, 3] = GRAVITY * (0.7 * liquid - DENSITY * 2 * 0.5**3 / 12)
        stiffness[4, 4] = GRAVITY * (0.7 * liquid - DENSITY * 0.5 * 2**3 / 12)
        self.assert_near("stiffness", results.summary["stiffness"], stiffness, 1e-7)
        self.assertRegex(results.summary["warnings"][0],
                         "too coarse for frequencies above about 2.* Hz, but .* reaches 1000 Hz")

    def test_the_added_mass_gives_the_loads_of_any_tank(self):
        results = self.solve({"Analysis": "response", "Response/Frequencies": "0.1, 1, 7"},
                             deck=SOURCE / "prm" / "baffled_tank.prm")
        (w, found), (mass, damping) = curves(results), added_mass(results)
        drives = ["surge", "sway", "heave", "roll", "pitch", "yaw"]
        loads = np.array([[found[drive, f"{kind}_{axis}"] for drive in drives]
                          for kind in ("force", "moment") for axis in "xyz"]).transpose(2, 0, 1)

        # In the tank's frame a tilt turns the weight, whose moment is that of a heave.
        weight = -GRAVITY * mass[0, :, 2].reshape(2, 3)
        turned = np.zeros((6, 6))
        turned[:, 3:] = np.transpose([np.cross(axis, weight).ravel() for axis in np.eye(3)])
        self.assert_near("loads", w[:, None, None]**2 * mass - results.summary["stiffness"],
                         loads + turned, 1e-6)
        self.assert_near("damping", damping, 0, 1e-9, scale=mass.max())
        self.assertRegex(results.summary["warnings"][-1],
                         r"an undamped resonance at 0\.4992\d* Hz, and \d more")

    def check_transient(self, keys, motion, drive, frequency, size, end):
        """A run that starts smoothly settles to the response of the very same deck."""
        keys = {**keys, **motion, "Time/Order": 4, "Time/Step": 0.025 / frequency, "Time/End": end}
        transient = self.solve(keys)
        _, found = curves(self.solve({**keys, "Analysis": "response", "Response/Drives": drive,
                                      "Response/Frequencies": frequency}))
        for table in map(transient.table, ("gauges", "pressures", "loads")):
            time = table.pop("time")
            self.assert_near(", ".join(table)[:30],
                             [settled(time, values, 2 * np.pi * frequency) / size
                              for values in table.values()],
                             [found[drive, name][0] for name in table], 1e-3)

    def test_a_rolled_sphere_settles_to_its_response(self):
        self.check_transient(
            {"Tank/Shape": "sphere", "Tank/Radius": 1, "Tank/Fill": 0.4, "Tank/Cells": 4,
             "Fluid/Viscosity": 0.01, "Motion/Center": "0.1, 0, 0.5", "Output/Gauges": "0.2, 0.8",
             "Output/Pressure sensors": "0.1, 0.6, -0.2"},
            {"Motion/Roll/Formula": "0.001 * cos(1.3 * pi * t) * (1 - exp(-t^2))"},
            "roll", 0.65, 0.001, 60)

    def test_a_paddle_in_a_closed_tank_settles_to_its_response(self):
        self.check_transient(
            {"Dimension": 2, "Tank/Length": 3, "Tank/Bathymetry": "0.5 - 0.05 * x",
             "Tank/Cells": "16, 2", "Fluid/Damping ratio": 0.1, "Output/Gauges": "-1; 1.5",
             "Output/Pressure sensors": "-1.5, -0.2", "Wavemaker/Kind": "piston"},
            {"Wavemaker/Waves": "regular", "Wavemaker/Height": 0.002, "Wavemaker/Period": 2},
            "wavemaker", 0.5, 0.001, 60)

    def test_a_deck_that_cannot_be_a_response(self):
        deck = self.write("case.prm", "set Analysis = response\nset Dimension = 2\n")
        one = {"Response/Frequencies": 1}
        for keys, message in (
                ({}, "Response/Frequencies: .* 'from, to, count' in Hz"),
                ({"Response/Frequencies": "0,5"}, "neither one number nor"),
                ({"Response/Frequencies": "0.1, 2, 0.5"}, "whole number from 2"),
                ({**one, "Theory": "nonlinear"}, "Theory: .* linear theory only"),
                ({**one, "Response/Drives": "roll"}, "2D tank has no roll"),
                ({**one, "Response/Drives": "wavemaker"}, "needs a Wavemaker/Kind"),
                ({"Response/Frequencies": "0, 1, 5", "Wavemaker/Kind": "flap"}, "Start higher")):
            with self.subTest(message):
                done = execute(command(deck, keys, flags=["--check"]))
                self.assertEqual(done.returncode, 2)
                self.assertRegex(done.stderr, message)


if __name__ == "__main__":
    unittest.main()
