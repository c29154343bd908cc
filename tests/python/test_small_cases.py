"""A few small runs through each space, method and output, alone and on three ranks.

contrib/debug-check runs these against deal.II's Debug library, where its assertions and ours hold.
"""

import unittest

import numpy as np

from support import SOURCE, ProgramTest

SHAKEN = {"Motion/Pitch/Formula": "0.01 * t^3", "Initial state/Elevation": "0.01 * x",
          "Time/End": 0.03, "Output/Gauges": "0.3, 0.1", "Output/Pressure sensors": "0.3, 0, -0.1",
          "Output/Snapshot interval": 1, "Output/Snapshot fields": "surface, volume",
          "Solver/Tolerance": 1e-12}
WAVES = {"Wavemaker/Kind": "flap", "Wavemaker/Waves": "regular", "Wavemaker/Height": 0.01,
         "Wavemaker/Period": 1, "Beach/Length": 0.5}
SPLIT = {"Solver/Free surface": "split"}


class SmallCases(ProgramTest):
    def expect_ranks_agree(self, keys, table="gauges", column="eta_1"):
        alone, shared = (self.solve(keys, ranks=ranks) for ranks in (1, 3))
        np.testing.assert_allclose(shared.table(table)[column], alone.table(table)[column],
                                   rtol=1e-8)
        self.assertLess(shared.summary["energy_drift"],
                        1e-10 if "Theory" in keys else 1e-11)
        return shared

    def test_a_split_seabed_that_is_resumed(self):
        keys = {**SHAKEN, **WAVES, **SPLIT, "Tank/Cells": "24, 2, 1", "Fluid/Damping ratio": 0.01,
                "Tank/Bathymetry": "0.5 + 0.1 * x"}
        folder = self.expect_ranks_agree(keys).folder
        resumed = self.solve({**keys, "Time/End": 0.05}, ranks=2, output=folder, flags=["--resume"])
        self.assertEqual(resumed.summary["steps"], 5)

    def test_ranks_without_cells(self):
        for method in ("layered", "block amg"):
            self.expect_ranks_agree({**SHAKEN, **WAVES, **SPLIT, "Tank/Cells": 1,
                                     "Solver/Method": method})

    def test_splines_on_patches_by_multigrid(self):
        self.expect_ranks_agree({**SHAKEN, "Tank/Shape": "sphere", "Tank/Depth": 0.4,
                                 "Tank/Cells": 3, "Solver/Method": "amg", "Time/Order": 4})

    def test_bernstein_elements_on_turned_faces(self):
        self.expect_ranks_agree({**SHAKEN, "Tank/Shape": "upright cylinder", "Tank/Cells": 2,
                                 "Discretization/Basis": "bernstein", "Discretization/Degree": 3,
                                 "Solver/Method": "direct"})

    def test_hanging_nodes(self):
        self.expect_ranks_agree({**SHAKEN, "Tank/Shape": "mesh file",
                                 "Tank/Mesh file": SOURCE / "tests/meshes/step_3d.msh",
                                 "Discretization/Basis": "lagrange",
                                 "Tank/Adaptive refinements": 2})

    def test_the_nonlinear_theory(self):
        keys = {**SHAKEN, **SPLIT, "Theory": "nonlinear", "Fluid/Damping ratio": 0.01}
        for others in ({**WAVES, "Wavemaker/Kind": "piston", "Tank/Cells": "12, 2, 1",
                        "Tank/Bathymetry": "0.5 + 0.1 * x"},
                       {**WAVES, "Wavemaker/Kind": "zone", "Wavemaker/Zone length": 0.4,
                        "Tank/Cells": 1},
                       {"Tank/Shape": "upright cylinder", "Tank/Cells": 2, "Time/Order": 4}):
            self.expect_ranks_agree({**keys, **others})

    def test_a_current_and_a_pressure(self):
        keys = {**SHAKEN, **WAVES, "Motion/Pitch/Formula": "", "Wavemaker/Kind": "zone",
                "Wavemaker/Zone length": 0.3, "Current/Speed": -0.2,
                "Surface pressure/Formula": "50 * cos(x + y + t)"}
        seabed = {**SPLIT, "Tank/Cells": "24, 2, 1", "Tank/Bathymetry": "0.5 + 0.1 * x"}
        for others in (seabed, {**seabed, "Theory": "nonlinear"}, {"Tank/Cells": 1, "Time/Order": 4},
                       {**SPLIT, "Tank/Cells": 1, "Current/Speed": 0},
                       {"Tank/Shape": "box with cylinder", "Tank/Cells": "4, 1, 1",
                        "Discretization/Basis": "lagrange", "Tank/Adaptive refinements": 1}):
            self.expect_ranks_agree({**keys, **others}, "loads", "force_x")

    def test_modes_of_a_split_surface(self):
        self.expect_ranks_agree({**SPLIT, "Analysis": "modes", "Modes/Count": 2,
                                 "Tank/Cells": "12, 4, 1", "Tank/Width": 0.4},
                                "modes", "angular_frequency")


if __name__ == "__main__":
    unittest.main()
