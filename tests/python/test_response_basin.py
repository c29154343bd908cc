"""The response of open water, against transient runs and MacCamy and Fuchs's force."""

import sys
import unittest

import numpy as np

from response_theory import curves, settled
from support import SOURCE, command, execute
from tank_theory import TankTest
from test_basin_column import AMPLITUDE, K, PERIOD, force

sys.path.insert(0, str(SOURCE / "contrib"))
from wave3d_tools.vtk import read_surface  # noqa: E402

FLUME = {"Dimension": 2, "Tank/Length": 24, "Tank/Center": 12, "Tank/Cells": "60, 2",
         "Tank/Bathymetry": "0.8 - 0.3 * exp(-(x - 14)^2)", "Discretization/Degree": 3,
         "Beach/Length": 8, "Output/Gauges": "12; 16", "Output/Pressure sensors": "14, -0.3"}


class BasinResponseTest(TankTest):
    def test_a_flume_settles_to_its_response(self):
        for others in ({"Wavemaker/Kind": "flap", "Fluid/Damping ratio": 0.1},
                       {"Wavemaker/Kind": "zone", "Discretization/Short-wave damping": "on"}):
            keys = {**FLUME, **others, "Wavemaker/Waves": "regular", "Wavemaker/Height": 0.002,
                    "Wavemaker/Period": 2, "Time/Step": 0.1, "Time/Order": 4, "Time/End": 120}
            transient, results = self.solve(keys), self.solve({**keys, "Analysis": "response"})
            _, found = curves(results)
            self.assertEqual({drive for drive, _ in found}, {"wavemaker"})
            for table in map(transient.table, ("gauges", "pressures", "loads")):
                time = table.pop("time")
                self.assert_near(", ".join(table)[:30],
                                 [settled(time, each, np.pi) / 0.001 for each in table.values()],
                                 [found["wavemaker", name][0] for name in table], 1e-3)

        amplitude, phase = (read_surface(results.folder / "amplitude.vtu", name)
                            for name in ("amplitude", "phase"))
        at_gauge = np.argmin(np.abs(amplitude.points[:, 0] - 12))
        self.assert_near("surface", amplitude.values[at_gauge]
                         * np.exp(1j * np.radians(phase.values[at_gauge])),
                         found["wavemaker", "eta_1"], 1e-5)

    def test_the_force_on_a_column(self):
        for ka in (0.3, 1, 2):
            results = self.solve({"Analysis": "response", "Wavemaker/Kind": "zone",
                                  "Tank/Width": 346, "Tank/Cells": "20, 20, 1", "Output/Gauges": "",
                                  "Tank/Obstacle radius": ka / K},
                                 deck=SOURCE / "prm" / "column.prm")
            w, found = curves(results)
            self.assert_near("frequency", w, 2 * np.pi / PERIOD, 1e-10)
            self.assert_near(f"ka = {ka}", abs(found["wavemaker", "obstacle_force_x"]),
                             force(ka / K) / AMPLITUDE, 5e-3)
            self.assertLess(results.summary["mean_iterations"], 20)

    def test_a_sweep_that_is_stopped_and_resumed(self):
        keys = {**FLUME, "Analysis": "response", "Wavemaker/Kind": "piston",
                "Response/Frequencies": "0.5, 0.8, 4", "Response/Drives": "surge, wavemaker"}
        _, whole = curves(self.solve_quietly(keys))
        deck, folder = self.write("case.prm", "set Dimension = 2\n"), self.scratch / "results"
        stopped = execute(command(deck, {**keys, "Checkpoint/Wall time limit": 1e-3}, folder))
        self.assertEqual(stopped.returncode, 3, stopped.stderr)
        self.assertIn("Stopped after 1 of 4 frequencies", stopped.stdout)
        self.assertIn("--resume", execute(command(deck, keys, folder)).stderr)

        resumed = self.solve_quietly({**keys, "Solver/Free surface": "split"}, deck=deck, ranks=2,
                                     output=folder, flags=["--resume"])
        for key, values in curves(resumed)[1].items():
            np.testing.assert_allclose(values, whole[key], rtol=1e-7, err_msg=str(key))


if __name__ == "__main__":
    unittest.main()
