"""The waves at the wall under a broadband earthquake, by which a tank's freeboard is sized."""

import unittest

import numpy as np
from scipy import special

from tank_theory import TankTest, angular_frequency, wall_elevation

STEP = 0.005
TIME = STEP * np.arange(4001)


def broadband_record(seed):
    """Filtered noise with most of its power from 1 to 5 Hz, as on firm ground, in m/s^2."""
    frequency = np.fft.rfftfreq(len(TIME), STEP)
    noise = np.fft.rfft(np.random.default_rng(seed).normal(size=len(TIME)))
    gain = frequency**2 / np.hypot(frequency**2, 0.3**2) / np.hypot(1, (frequency / 4)**2)
    record = np.fft.irfft(noise * gain, len(TIME)) * (TIME / 2)**2 * np.exp(-TIME / 1.5)
    return record / np.abs(record).max()


class WallWaves(TankTest):
    def peak(self, keys, record):
        table = self.scratch / "record.txt"
        np.savetxt(table, np.c_[TIME, record])
        results = self.solve({"Tank/Depth": 8, "Discretization/Degree": 3, "Time/Step": STEP,
                              "Time/End": TIME[-1], "Motion/Surge/File": table,
                              "Motion/Surge/Quantity": "acceleration", **keys})
        self.assertLess(results.summary["energy_drift"], 1e-11)
        self.warnings = results.summary["warnings"]
        return abs(results.summary["peaks"]["eta_1"]["value"])

    def test_a_box_against_its_modal_series(self):
        wavenumbers = np.pi * np.arange(1, 4000, 2) / 20
        box = {"Dimension": 2, "Tank/Length": 20, "Output/Gauges": 10}
        for seed in (4, 6):
            record = broadband_record(seed)
            exact = np.abs(wall_elevation(angular_frequency(wavenumbers, 8),
                                          4 / (20 * wavenumbers**2), STEP, record)).max()
            for mesh, tolerance in (
                    ({"Tank/Cells": 32}, 0.08), ({"Tank/Cells": 64}, 0.08),
                    ({"Tank/Cells": "128, 16", "Tank/Surface grading": 20}, 0.04),
                    ({"Tank/Cells": 32, "Discretization/Basis": "lagrange"}, 0.08)):
                self.assert_near(f"{seed} {mesh}", self.peak({**box, **mesh}, record), exact,
                                 tolerance)

            ringing = {"Tank/Cells": 32, "Discretization/Short-wave damping": "off"}
            self.assertGreater(self.peak({**box, **ringing}, record), 1.2 * exact)

    def test_a_mesh_that_loses_a_part_of_the_peak_draws_a_warning(self):
        self.peak({"Dimension": 2, "Tank/Length": 20, "Output/Gauges": 10, "Tank/Cells": 12},
                  broadband_record(4))
        self.assertIn("the mesh is too coarse for the waves", " ".join(self.warnings))

    def test_an_upright_cylinder_against_its_bessel_series(self):
        roots = special.jnp_zeros(1, 1000)
        record = broadband_record(4)
        exact = wall_elevation(angular_frequency(roots / 10, 8), 20 / (roots**2 - 1), STEP, record)
        cylinder = {"Tank/Shape": "upright cylinder", "Tank/Radius": 10, "Output/Gauges": "10, 0",
                    "Tank/Cells": "6, 16, 6", "Tank/Surface grading": 20}
        self.assert_near("peak", self.peak(cylinder, record), np.abs(exact).max(), 0.08)


if __name__ == "__main__":
    unittest.main()
