"""The warnings about a response or a spectrum that would mislead."""

import unittest

from support import ProgramTest

BOX = {"Analysis": "response", "Dimension": 2, "Tank/Length": 3, "Tank/Cells": "16, 3",
       "Discretization/Degree": 3, "Fluid/Damping ratio": 0.002}


class DoubtTest(ProgramTest):
    def warnings(self, keys):
        return " ".join(self.solve(BOX | keys).summary["warnings"])

    def spectrum(self, heading, first_row):
        rows = "".join(f"{0.1 * n:g}" + ", 30" * first_row.count(",") + "\n" for n in range(1, 40))
        return {"Response/Spectrum file": self.write("sa.csv", f"{heading}\n{first_row}\n{rows}")}

    def test_a_sweep_that_steps_over_a_peak(self):
        self.assertEqual(self.warnings({"Response/Frequencies": "0.1, 0.6, 501"}), "")
        self.assertRegex(self.warnings({"Response/Frequencies": "0.12, 0.62, 11"}),
                         r"steps over the narrow peak at 0\.450\d* Hz, and shows about 4\.\d %")

    def test_waves_beyond_the_viscous_modes(self):
        flume = {"Tank/Length": 60, "Tank/Cells": "120, 2", "Fluid/Damping ratio": "",
                 "Fluid/Viscosity": 1e-6, "Wavemaker/Kind": "piston", "Wavemaker/Period": 1.2}
        for more in {}, {"Analysis": "transient", "Wavemaker/Waves": "regular",
                         "Wavemaker/Height": 0.01, "Time/End": 0.1}:
            self.assertIn("only the lowest 24 modes", self.warnings(flume | more))
        self.assertNotIn("24 modes", self.warnings(flume | {"Wavemaker/Period": 2.5}))

    def test_a_first_row_that_is_not_the_grounds(self):
        self.assertIn("rigid part of the loads all but vanishes",
                      self.warnings(self.spectrum("T [s], Sa [m/s^2]", "0, 0")))
        two = self.spectrum("T, Sa 0.2% [m/s^2], Sa 5% [m/s^2]", "0, 20, 10")
        self.assertIn("takes the most damped, 10 m/s^2, and not 20", self.warnings(two))

    def test_per_cent_of_gravity(self):
        for heading, unit in ("T, Sa (% of g)", "auto"), ("T, Sa", "%g"):
            keys = self.spectrum(heading, "0, 20") | {"Response/Spectrum unit": unit}
            summary = self.solve(BOX | keys).summary
            self.assertAlmostEqual(summary["spectrum"]["acceleration"][0], 0.2 * 9.80665)


if __name__ == "__main__":
    unittest.main()
