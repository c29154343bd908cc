"""Irregular seas against the JONSWAP spectrum."""

import unittest

import numpy as np
from scipy.integrate import quad

from support import ProgramTest
from test_wavemaker import Flume

FLUME = Flume(1.5)
HEIGHT = 0.02


def sea(seed, periods, kind="piston"):
    """The keys for a sea, on a mesh that carries waves of three times the peak frequency."""
    return FLUME.keys(kind, beach=3) | {
        "Tank/Cells": "180, 3", "Tank/Surface grading": 4, "Wavemaker/Waves": "jonswap",
        "Wavemaker/Height": HEIGHT, "Wavemaker/Period": FLUME.period, "Wavemaker/Seed": seed,
        "Time/Step": FLUME.period / 40, "Time/End": periods * FLUME.period,
        "Output/Gauges": f"{FLUME.wavelength}; {2.5 * FLUME.wavelength}"}


def jonswap(ratio, gamma):
    """The spectrum's shape, at a ratio of the frequency to that of the peak."""
    width = 0.07 if ratio < 1 else 0.09
    return ratio**-5 * np.exp(-1.25 / ratio**4) * gamma**np.exp(-((ratio - 1) / width)**2 / 2)


class SeaTest(ProgramTest):
    def test_height_and_peak_period_are_those_asked_for(self):
        for seed, periods, kind in (1, 150, "flap"), (2, 200, "piston"), (3, 300, "piston"):
            with self.subTest(seed=seed):
                results = self.solve(sea(seed, periods, kind))
                table = results.table("gauges")
                developed = table["time"] > 15 * FLUME.period
                for i, gauge in enumerate(results.summary["gauges"]):
                    height = 4 * table[f"eta_{i + 1}"][developed].std()
                    self.assertAlmostEqual(height / HEIGHT, 1, delta=0.03)
                    self.assertAlmostEqual(gauge["significant_height"] / HEIGHT, 1, delta=0.03)
                    self.assertAlmostEqual(gauge["peak_period"] / FLUME.period, 1, delta=0.03)

    def test_short_waves_do_not_gather_on_a_coarse_mesh(self):
        results = self.solve(sea(6, 600) | {"Tank/Cells": "90, 3"})
        for gauge in results.summary["gauges"]:
            self.assertAlmostEqual(gauge["significant_height"] / HEIGHT, 1, delta=0.03)

    def test_variance_is_spread_as_in_the_spectrum(self):
        edges = [0.5, 0.85, 1.15, 1.6, 3]
        for gamma in 1, 7:
            with self.subTest(gamma=gamma):
                keys = sea(4, 200, "flap") | {"Wavemaker/Peak enhancement": gamma}
                record = self.solve(keys).table("gauges")["eta_1"][400:]
                power = abs(np.fft.rfft(record * np.hanning(len(record))))**2
                found = np.histogram(np.fft.rfftfreq(len(record), 1 / 40), edges, weights=power)[0]
                expected = np.array([quad(jonswap, low, high, args=gamma)[0]
                                     for low, high in zip(edges, edges[1:])])
                np.testing.assert_allclose(found / found.sum(), expected / expected.sum(),
                                           atol=0.03)

    def test_seed_alone_fixes_the_sea(self):
        def record(seed, ranks):
            return self.solve(sea(seed, 12), ranks=ranks).table("gauges")["eta_1"]

        serial = record(7, ranks=1)
        for ranks in 2, 3:
            np.testing.assert_allclose(record(7, ranks), serial, rtol=0, atol=1e-9 * HEIGHT)
        self.assertGreater(np.std(record(8, ranks=1) - serial), 0.1 * HEIGHT)


if __name__ == "__main__":
    unittest.main()
