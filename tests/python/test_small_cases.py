"""A few small runs through each space, method and output, alone and on three ranks.

contrib/debug-check runs these against deal.II's Debug library, where its assertions and ours hold.
"""

import unittest

import numpy as np

from response_theory import curves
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

    def test_curved_tetrahedra_by_each_method(self):
        keys = {**SHAKEN, "Tank/Shape": "mesh file", "Fluid/Viscosity": 1e-4,
                "Tank/Mesh file": SOURCE / "tests/meshes/cylinder_tet_order2.msh"}
        for others in ({"Solver/Method": "condensed"},
                       {**SPLIT, "Solver/Method": "amg", "Fluid/Viscosity": 0}):
            self.expect_ranks_agree({**keys, **others})

    def test_modes_of_triangles_by_a_shared_factorization(self):
        keys = {"Analysis": "modes", "Modes/Count": 3, "Dimension": 2, "Tank/Shape": "mesh file",
                "Tank/Mesh file": SOURCE / "tests/meshes/rectangle_tri.msh",
                "Tank/Refinements": 1, "Solver/Method": "direct", "Fluid/Viscosity": 1e-6}
        alone, shared = (self.solve(keys, ranks=ranks).table("modes") for ranks in (1, 2))
        np.testing.assert_allclose(shared["damping_ratio"], alone["damping_ratio"], rtol=1e-8)

    def test_a_contour_shaken_and_against_fill(self):
        keys = {"Tank/Shape": "contour", "Tank/Fill": 0.5, "Tank/Cells": 2,
                "Tank/Contour file": self.write("wall.csv", "0 -1\n0.5 -0.8\n0.6 0.8\n")}
        self.expect_ranks_agree({**SHAKEN, **keys})
        self.expect_ranks_agree({**keys, "Analysis": "modes", "Modes/Count": 3,
                                 "Modes/Fills": "0.2, 0.7"}, "fills", "angular_frequency")

    def test_a_plan_with_an_island_over_a_seabed(self):
        outline = self.write("plan.csv", "-1 -1\n1 -1\n1 1\n-1 1\n\n-0.5 0\n0 0\n0 0.5\n")
        self.expect_ranks_agree({**SHAKEN, **SPLIT, "Tank/Shape": "plan", "Tank/Cells": 2,
                                 "Tank/Plan file": outline, "Tank/Bathymetry": "0.5 + 0.1 * x"})

    def test_a_cad_file(self):
        self.expect_ranks_agree({**SHAKEN, "Tank/Shape": "cad file", "Tank/Cells": 2,
                                 "Tank/CAD file": SOURCE / "tests/drawings/box_inch.step",
                                 "Tank/Depth": 0.3, "Output/Pressure sensors": "0.3, 0.1, 0.1"})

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
        for others in (seabed, {**seabed, "Theory": "nonlinear"},
                       {"Tank/Cells": 1, "Time/Order": 4},
                       {**SPLIT, "Tank/Cells": 1, "Current/Speed": 0},
                       {"Tank/Shape": "box with cylinder", "Tank/Cells": "4, 1, 1",
                        "Discretization/Basis": "lagrange", "Tank/Adaptive refinements": 1}):
            self.expect_ranks_agree({**keys, **others}, "loads", "force_x")

    def test_modes_of_a_split_surface(self):
        self.expect_ranks_agree({**SPLIT, "Analysis": "modes", "Modes/Count": 2,
                                 "Tank/Cells": "12, 4, 1", "Tank/Width": 0.4},
                                "modes", "angular_frequency")

    def test_responses(self):
        keys = {**SPLIT, "Analysis": "response", "Tank/Cells": "12, 2, 1", "Wavemaker/Kind": "flap",
                "Tank/Bathymetry": "0.5 + 0.1 * x", "Fluid/Viscosity": 1e-4,
                "Output/Gauges": "0.3, 0.1", "Output/Pressure sensors": "0.3, 0, -0.1",
                "Discretization/Short-wave damping": "on", "Solver/Tolerance": 1e-12}
        spectrum = {"Response/Spectrum file": SOURCE / "prm/spectra/made_up.csv"}
        zone = {"Wavemaker/Kind": "zone", "Wavemaker/Zone length": 0.4, "Beach/Length": 0.5}
        for others in ({**spectrum, "Response/Frequencies": 0.9},
                       {**zone, "Response/Frequencies": "1, 1.2, 2"},
                       {**zone, "Response/Frequencies": 1, "Tank/Cells": 1,
                        "Solver/Method": "direct", "Response/Drives": "pitch, wavemaker"}):
            alone, shared = (curves(self.solve({**keys, **others}, ranks=ranks))[1]
                             for ranks in (1, 3))
            for drive in {drive for drive, _ in alone} - {"heave", "yaw"}:
                for name in ("eta_1", "p_1", "force_z"):
                    np.testing.assert_allclose(shared[drive, name], alone[drive, name], rtol=1e-6,
                                               atol=1e-5)


if __name__ == "__main__":
    unittest.main()
