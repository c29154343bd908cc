"""What the beach reflects, and the energy budget of a flume."""

import re
import unittest

import numpy as np

from support import DENSITY, GRAVITY, ProgramTest
from test_wavemaker import Flume


class BeachTest(ProgramTest):
    def check_absorbs(self, flume, keys):
        results = self.solve(flume.keys() | keys)
        outgoing, returning = flume.waves(results)
        self.assertLess(abs(returning / outgoing), 0.01)
        self.assertEqual(results.summary["warnings"], [])

    def test_two_wavelengths_absorb_regular_waves(self):
        for kh in 0.5, 1, 2, 3, 4:
            with self.subTest(kh=kh):
                flume = Flume(kh)
                self.check_absorbs(flume, flume.regular())

    def test_beach_tunes_itself_from_a_paddle_signal(self):
        for kh in 0.5, 1.5, 4:
            with self.subTest(kh=kh):
                flume = Flume(kh)
                self.check_absorbs(flume, {"Wavemaker/Paddle/Formula": flume.sine})

    def test_short_beach_reflects_and_says_so(self):
        flume = Flume(1)
        for drive in flume.regular(), {"Wavemaker/Paddle/Formula": flume.sine}:
            with self.subTest(drive=drive):
                results = self.solve(flume.keys(beach=0.5) | drive)
                outgoing, returning = flume.waves(results)
                self.assertGreater(abs(returning / outgoing), 0.01)
                [warning] = results.summary["warnings"]
                self.assertIn("too short: Beach/Length is 0.5 wavelengths", warning)
                advised = float(re.search(r"Make it (\S+) m", warning)[1])
                self.assertAlmostEqual(advised / flume.wavelength, 2, delta=0.02)


class BudgetTest(ProgramTest):
    def test_budget_closes(self):
        flume = Flume(1.5)
        sloping = {"Tank/Bathymetry": "0.7 - 0.02 * x"}
        for keys, ranks in (({}, 1), ({"Time/Order": 4}, 1), (sloping, 1),
                            (sloping | {"Time/Order": 4}, 3),
                            ({"Wavemaker/Waves": "jonswap", "Fluid/Damping ratio": 0.01}, 1),
                            ({"Solver/Method": "amg", "Discretization/Basis": "lagrange"}, 1),
                            ({"Solver/Method": "direct", "Wavemaker/Ramp time": 0}, 1)):
            with self.subTest(keys=keys, ranks=ranks):
                time = {"Time/Step": flume.period / 24, "Time/End": 16 * flume.period}
                results = self.solve(flume.keys("flap") | flume.regular() | time | keys,
                                     ranks=ranks)
                energy = results.table("energy")
                budget = energy["total"] - energy["work"] + energy["dissipated"]
                self.assertLess(np.ptp(budget), 1e-10 * energy["total"].max())
                self.assertGreater(energy["dissipated"][-1], 0.5 * energy["total"].max())

    def test_paddle_and_beach_pass_the_energy_flux_of_the_wave(self):
        kh = 1.5
        flume = Flume(kh)
        energy = self.solve(flume.keys() | flume.regular()).table("energy")
        group_speed = flume.frequency / flume.k * (0.5 + kh / np.sinh(2 * kh))
        flux = DENSITY * GRAVITY * flume.amplitude**2 / 2 * group_speed
        time = energy["time"]
        for name in "work", "dissipated":
            earlier = np.interp(time[-1] - 5 * flume.period, time, energy[name])
            power = (energy[name][-1] - earlier) / (5 * flume.period)
            self.assertAlmostEqual(power / flux, 1, delta=0.01)


if __name__ == "__main__":
    unittest.main()
