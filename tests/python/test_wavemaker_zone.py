"""A zone makes the waves asked for, and absorbs those that a wall sends back."""

import unittest

import numpy as np

from support import DENSITY, GRAVITY, ProgramTest, command, execute
from test_wavemaker import Flume, harmonic
from test_wavemaker_sea import FLUME, HEIGHT, sea


def zone(flume, wavelengths=2):
    return flume.keys("zone") | flume.regular() | {
        "Wavemaker/Zone length": wavelengths * flume.wavelength}


def short_run(flume, periods=8):
    return zone(flume) | {"Time/Step": flume.period / 32, "Time/End": periods * flume.period,
                          "Wavemaker/Ramp time": 2 * flume.period}


class ZoneTest(ProgramTest):
    def measure(self, flume, keys):
        """The wave made over that asked for, and the zone's reflection.

        What leaves the zone is the first plus the second times what enters it. A run with a beach
        and one with a bare wall give two such equations.
        """
        keys = keys | {"Time/End": 70 * flume.period}
        runs = [self.solve(keys), self.solve(keys | {"Beach/Length": 0})]
        outgoing, returning = np.transpose([flume.waves(run) for run in runs]) / flume.amplitude
        self.assertGreater(abs(returning[1]), 0.9)
        return np.linalg.solve(np.column_stack([[1, 1], returning]), outgoing)

    def test_makes_and_absorbs_regular_waves(self):
        random = np.random.default_rng(5)
        drawn = zip(0.3 * 20**random.random(3), 1 + random.random(3))
        for kh, wavelengths in (0.3, 1), (6, 1), (1.5, 2), *drawn:
            with self.subTest(kh=kh, wavelengths=wavelengths):
                flume = Flume(kh)
                made, reflection = self.measure(flume, zone(flume, wavelengths))
                self.assertAlmostEqual(abs(made), 1, delta=0.01)
                self.assertLess(abs(np.angle(made)), 0.05)
                self.assertLess(abs(reflection), 0.01)

    def test_a_sea_has_its_height_and_its_echo_leaves(self):
        keys = sea(1, 150, "zone") | {
            "Tank/Length": 8 * FLUME.wavelength, "Tank/Center": 4 * FLUME.wavelength,
            "Tank/Cells": "240, 3", "Output/Gauges": 3.5 * FLUME.wavelength}
        results = self.solve(keys)
        self.assertEqual(results.summary["warnings"], [])
        [gauge] = results.summary["gauges"]
        self.assertAlmostEqual(gauge["significant_height"] / HEIGHT, 1, delta=0.03)

        # A wall doubles the sea. Behind a paddle its echo would be trapped, and grow.
        wall = self.solve(keys | {"Beach/Length": 0, "Output/Gauges": 8 * FLUME.wavelength})
        [gauge] = wall.summary["gauges"]
        self.assertAlmostEqual(gauge["significant_height"] / HEIGHT, 2, delta=0.06)

    def test_budget_closes_and_all_methods_agree(self):
        flume = Flume(1.5)
        expected = self.solve(short_run(flume)).table("gauges")["eta_1"]
        for keys, ranks, tolerance in (
                ({"Solver/Method": "direct", "Discretization/Formulation": "reduced"}, 1, 1e-7),
                ({"Discretization/Formulation": "segregated multiplier"}, 1, 1e-6),
                ({"Solver/Method": "block amg"}, 2, 1e-6),
                ({"Solver/Free surface": "split"}, 3, 1e-6),
                ({"Dimension": 3, "Tank/Cells": "40, 2, 3", "Solver/Free surface": "split",
                  "Tank/Center": f"{2.5 * flume.wavelength}, 0",
                  "Output/Gauges": f"{flume.gauges[0]}, 0.1"}, 2, 1e-6),
                ({"Solver/Method": "amg", "Discretization/Basis": "lagrange"}, 1, 0.01),
                ({"Discretization/Short-wave damping": "on"}, 1, 0.01),
                ({"Time/Order": 4}, 1, 0.1)):
            with self.subTest(keys=keys, ranks=ranks):
                results = self.solve(short_run(flume) | keys, ranks=ranks)
                np.testing.assert_allclose(results.table("gauges")["eta_1"], expected, rtol=0,
                                           atol=tolerance * flume.amplitude)
                self.assertLess(results.summary["energy_drift"], 1e-9)

    def test_work_is_the_flux_of_the_waves_that_stay_out(self):
        flume = Flume(1.5)
        group_speed = flume.frequency / flume.k * (0.5 + 1.5 / np.sinh(3))
        flux = DENSITY * GRAVITY * flume.amplitude**2 / 2 * group_speed
        for keys, share in ({}, 1), ({"Beach/Length": 0}, 0):
            energy = self.solve(zone(flume) | keys).table("energy")
            power = (energy["work"][-1] - energy["work"][-1 - 5 * 64]) / (5 * flume.period)
            self.assertAlmostEqual(power / flux, share, delta=0.01)

    def test_orders_in_time(self):
        flume = Flume(1)
        for order in 2, 4:
            records = [self.solve(short_run(flume) | {
                "Time/Order": order, "Time/Step": flume.period / (16 * n)}
            ).table("gauges")["eta_1"][::n] for n in (1, 2, 4)]
            coarse, fine = np.linalg.norm(np.diff(records, axis=0), axis=1)
            self.assertAlmostEqual(np.log2(coarse / fine), order, delta=0.2)

    def test_long_steps_are_stable(self):
        flume = Flume(0.5)
        for order in 2, 4:
            for steps in 0.7, 2.3, 5:
                with self.subTest(order=order, steps=steps):
                    results = self.solve(zone(flume, 1) | {
                        "Time/Order": order, "Time/Step": flume.period / steps, "Beach/Length": 0,
                        "Time/End": 2000 * flume.period / steps, "Wavemaker/Height": 0,
                        "Initial state/Elevation": "0.001 * exp(-x^2)"})
                    total = results.table("energy")["total"]
                    self.assertLess(total[-1], total[0])

    def test_resumed_run_equals_the_unbroken_one(self):
        flume = Flume(2)
        keys = short_run(flume) | {"Time/Order": 4}
        unbroken = self.solve(keys)
        first = self.solve(keys | {"Time/End": 4.4 * flume.period})
        resumed = self.solve(keys, output=first.folder, flags=["--resume"])
        for table, column in ("gauges", "eta_1"), ("energy", "work"):
            expected = unbroken.table(table)[column]
            np.testing.assert_allclose(resumed.table(table)[column], expected, rtol=0,
                                       atol=1e-9 * abs(expected).max())
        np.testing.assert_allclose(resumed.summary["gauges"][0]["harmonics"],
                                   unbroken.summary["gauges"][0]["harmonics"], rtol=1e-6)

    def test_gauges_report_the_harmonics_of_their_traces(self):
        flume = Flume(1)
        results = self.solve(zone(flume))
        table = results.table("gauges")
        for i, gauge in enumerate(results.summary["gauges"]):
            expected = [abs(harmonic(table["time"][:-1], table[f"eta_{i + 1}"][:-1],
                                     flume.period / j, 5 * j - 1e-6)) for j in (1, 2, 3, 4)]
            np.testing.assert_allclose(gauge["harmonics"], expected, rtol=0, atol=1e-12)
            self.assertAlmostEqual(gauge["harmonics"][0], gauge["amplitude"], delta=1e-12)

        for keys, known in ({"Time/Step": flume.period / 6}, 2), ({"Time/End": 0.5}, 0):
            harmonics = self.solve(zone(flume) | keys).summary["gauges"][0]["harmonics"]
            self.assertEqual([value is not None for value in harmonics],
                             [j < known for j in range(4)])


class ZoneInputTest(ProgramTest):
    """Waves of 1 s are 1.56 m long in this flume."""

    KEYS = {"Dimension": 2, "Tank/Length": 12, "Tank/Center": 6, "Tank/Cells": "64, 4",
            "Tank/Surface grading": 3, "Discretization/Degree": 3, "Beach/Length": 3.2,
            "Wavemaker/Kind": "zone", "Wavemaker/Height": 0.01, "Wavemaker/Period": 1}

    def check(self, keys):
        done = execute(command(self.write("case.prm", "set Dimension = 3\n"), self.KEYS | keys,
                               flags=["--check"]))
        return done.returncode, done.stderr

    def test_height_and_period_are_enough(self):
        self.assertEqual(self.check({}), (0, ""))
        [gauge] = self.solve(self.KEYS | {"Output/Gauges": 4, "Time/End": 20}).summary["gauges"]
        self.assertAlmostEqual(gauge["amplitude"], 0.005, delta=5e-5)

    def test_refusals(self):
        for keys, text in (
                ({"Wavemaker/Period": ""}, "Kind: a zone needs Wavemaker/Height and .*Period"),
                ({"Wavemaker/Paddle/Formula": "sin(t)"}, "Kind: a zone cannot follow the signal"),
                ({"Wavemaker/Zone length": 13}, "Zone length: is 13 m, but the tank is only 12"),
                ({"Wavemaker/Period": 5}, r"Zone length: .*\(2 wavelengths, as it is not set\)"),
                ({"Wavemaker/Zone length": 9}, "Zone length: .* overlaps the beach by 0.2 m")):
            with self.subTest(keys):
                status, message = self.check(keys)
                self.assertEqual(status, 2)
                self.assertRegex(message, text)

    def test_warnings(self):
        column = {"Dimension": 3, "Tank/Shape": "box with cylinder", "Tank/Width": 2,
                  "Tank/Obstacle radius": 0.3, "Tank/Center": "6, 0", "Tank/Cells": "12, 6, 4"}
        for keys, text in (
                ({"Wavemaker/Zone length": 1}, "too short: .* 0.64 wavelengths.* Make it 3.12 m"),
                ({"Tank/Bathymetry": "1 - 0.02 * x"}, "the bed is not flat under"),
                ({"Output/Gauges": "5; 2"}, "gauge 2 of Output/Gauges lies in"),
                (column | {"Wavemaker/Zone length": 6}, "an obstacle stands in .* x = 5.7 m"),
                ({"Wavemaker/Hinge depth": 1}, "Hinge depth has no effect"),
                ({"Wavemaker/Kind": "flap", "Wavemaker/Waves": "regular",
                  "Wavemaker/Zone length": 3}, "Zone length has no effect")):
            with self.subTest(keys):
                status, message = self.check(keys)
                self.assertEqual((status, message.count("Warning")), (0, 1), message)
                self.assertRegex(message, text)
        for keys in column, {"Tank/Bathymetry": "min(1, 1.2 - 0.05 * x)"}:
            self.assertEqual(self.check(keys), (0, ""))


if __name__ == "__main__":
    unittest.main()
