"""Warnings about results that cannot be trusted, and their absence from sound runs."""

import unittest

import numpy as np

from support import SOURCE, ProgramTest, Results, command, execute

DECKS = SOURCE / "tests" / "faults" / "decks"
TOO_LARGE = "too large for linear theory"
COARSE_MESH = "mesh is too coarse"
COARSE_STEP = "Time/Step is too coarse"


def standing_wave(amplitude, mode=1):
    return {"Initial state/Elevation": f"{amplitude} * cos({mode} * pi * (x + 0.5))"}


class Warnings(ProgramTest):
    def expect(self, keys, *phrases, ranks=1):
        """Expect one warning for each phrase and no others, once on screen and in the summary."""
        output = self.scratch / "results"
        done = execute(command(self.write("case.prm", "set Dimension = 2\n"), keys, output,
                               ranks=ranks))
        self.assertEqual(done.returncode, 0, done.stderr)
        warnings = Results(output).summary["warnings"]
        self.assertEqual(len(warnings), len(phrases), warnings)
        for phrase in phrases:
            self.assertIn(phrase, " ".join(warnings))
            self.assertEqual((done.stdout + done.stderr).count(phrase), 1)

    def test_steep_waves(self):
        self.expect(standing_wave(0.08))
        self.expect(standing_wave(0.11), TOO_LARGE, ranks=2)

    def test_high_waves_in_shallow_liquid(self):
        self.expect({**standing_wave(0.012), "Tank/Depth": 0.1})
        self.expect({**standing_wave(0.018), "Tank/Depth": 0.1}, TOO_LARGE)

    def test_the_depth_that_counts_is_the_local_one(self):
        warnings = self.solve(deck=DECKS / "trough_below_bed.prm").summary["warnings"]
        self.assertRegex(" ".join(warnings), TOO_LARGE + r".* where that is 0\.[34]\d? m")

        # The left half is 0.6 m deep and the right half 0.3 m.
        step = {"Tank/Shape": "mesh file", "Tank/Mesh file": SOURCE / "tests/meshes/step_2d.msh",
                "Tank/Refinements": 2, "Time/End": 0.01}
        self.expect({**step, "Initial state/Elevation": "0.055 * exp(-((x + 1) / 0.4)^2)"})
        self.expect({**step, "Initial state/Elevation": "0.055 * exp(-((x - 1) / 0.4)^2)"},
                    TOO_LARGE)

    def test_a_seabed_that_the_mesh_does_not_follow(self):
        bump = {"Analysis": "modes", "Modes/Count": 1, "Tank/Length": 2, "Tank/Cells": "6, 2",
                "Tank/Bathymetry": "0.5 - 0.35 * exp(-((x - 0.08) / 0.04)^2)",
                "Discretization/Basis": "lagrange"}
        self.expect(bump, COARSE_MESH + " for the seabed", ranks=2)
        self.expect({**bump, "Tank/Adaptive refinements": 2}, "keep the seabed of the first mesh")
        self.expect({**bump, "Tank/Cells": "96, 4"})

    def test_a_sloping_shore_is_not_too_shallow_for_small_waves(self):
        self.expect({"Tank/Shape": "horizontal cylinder", "Tank/Depth": 0.1, "Tank/Cells": 64,
                     "Initial state/Elevation": "0.01 * x", "Time/End": 0.1})

    def test_waves_that_shorten_over_a_shoal(self):
        flume = {"Tank/Length": 60, "Tank/Cells": "30, 2", "Wavemaker/Kind": "piston",
                 "Wavemaker/Waves": "regular", "Wavemaker/Height": 0.001, "Wavemaker/Period": 4,
                 "Time/Step": 0.1}
        self.expect(flume)
        self.expect({**flume, "Tank/Bathymetry": "1 - 0.9 * exp(-(x / 5)^2)"}, COARSE_MESH)

    def test_a_shaken_mesh_is_judged_by_the_frequencies_that_drive_it(self):
        deck = DECKS / "coarse_shaking.prm"
        self.assertIn(COARSE_MESH, execute(command(deck, flags=["--check"])).stderr)
        fine = self.solve({"Tank/Cells": "96, 16", "Tank/Surface grading": 8,
                           "Discretization/Degree": 3}, deck)
        self.assertEqual(fine.summary["warnings"], [])
        self.assertAlmostEqual(abs(fine.summary["peaks"]["eta_1"]["value"]), 8.06e-3, delta=2e-4)

    def test_so_is_the_step_under_a_table(self):
        time = np.arange(0, 4, 0.002)
        table = self.scratch / "shaking.txt"
        np.savetxt(table, np.c_[time, 0.01 * np.sin(12 * time)])
        keys = {"Motion/Surge/File": table, "Motion/Surge/Quantity": "acceleration",
                "Tank/Cells": 32, "Time/End": 3.9}
        self.expect(keys)
        warnings = self.solve({**keys, "Dimension": 2, "Time/Step": 0.05}).summary["warnings"]
        self.assertIn(COARSE_STEP + " for Motion/Surge", " ".join(warnings))

    def test_waves_that_the_short_wave_damping_eats(self):
        keys = {**standing_wave(0.001, 3), "Time/End": 20}
        self.expect(keys)
        self.expect({**keys, "Discretization/Short-wave damping": "on"},
                    "the short-wave damping has taken")

    def test_waves_that_grow_in_resonance(self):
        shaken = {"Motion/Surge/Formula": "0.003 * sin(5.54 * t)"}
        self.expect({**shaken, "Time/End": 3})
        self.expect({**shaken, "Time/End": 20}, TOO_LARGE)

    def test_too_few_cells_in_depth(self):
        deep = {"Tank/Depth": 5, "Tank/Cells": "16, 1"}
        modes = {"Analysis": "modes", "Modes/Count": 2}
        self.expect({**deep, **modes}, COARSE_MESH + " in depth for mode 1")
        self.expect({**deep, **standing_wave(0.001)}, COARSE_MESH + " in depth for the waves")
        self.expect({**deep, **modes, "Tank/Cells": "16, 8", "Tank/Surface grading": 20})

    def test_a_run_too_short_for_steady_waves(self):
        flume = {"Tank/Length": 12, "Tank/Cells": "60, 4", "Wavemaker/Kind": "piston",
                 "Wavemaker/Waves": "regular", "Wavemaker/Height": 0.02, "Wavemaker/Period": 1.2,
                 "Beach/Length": 5, "Output/Gauges": 0, "Time/Step": 0.03}
        self.expect({**flume, "Time/End": 5}, "not yet steady")
        self.expect({**flume, "Time/End": 20})

    def test_coarse_mesh(self):
        self.expect({**standing_wave(0.001, 7), "Tank/Cells": 8},
                    COARSE_MESH + " for Initial state/Elevation", COARSE_MESH + " for the waves")
        self.expect({**standing_wave(0.001, 7), "Tank/Cells": 32})
        self.expect({**standing_wave(0.001, 3), "Discretization/Degree": 1},
                    COARSE_MESH + " for the waves")

    def test_mesh_too_coarse_for_the_higher_modes(self):
        self.expect({"Analysis": "modes", "Modes/Count": 3})
        self.expect({"Analysis": "modes", "Modes/Count": 8}, COARSE_MESH + " for mode")

    def test_coarse_step(self):
        self.expect({**standing_wave(0.01), "Time/Step": 0.2}, COARSE_STEP)
        self.expect({**standing_wave(0.01), "Time/Step": 0.2, "Time/Order": 4})

    def test_step_too_coarse_for_the_motion(self):
        self.expect({"Motion/Heave/Formula": "1e-5 * sin(200 * t)"},
                    COARSE_STEP + " for Motion/Heave")

    def test_a_displacement_table_that_jumps(self):
        time = np.arange(0, 1.1, 0.01)
        table = self.scratch / "jump.txt"
        np.savetxt(table, np.c_[time, 0.002 * np.sin(3 * time) + 0.001 * (time > 0.505)])
        warnings = self.solve({"Dimension": 2, "Motion/Surge/File": table}).summary["warnings"]
        self.assertRegex(" ".join(warnings), r"Motion/Surge.*jump.* t = 0\.5")

    def test_the_example_tanks_draw_none(self):
        for name in ("ship_tank", "spherical_tank", "baffled_tank"):
            with self.subTest(name):
                results = self.solve(deck=SOURCE / "prm" / f"{name}.prm")
                self.assertEqual(results.summary["warnings"], [])


class UndefinedFormulas(ProgramTest):
    def test_a_motion_stops_the_run_and_keeps_the_results_until_then(self):
        deck = self.write("case.prm", "set Dimension = 2\n")
        for ranks in (1, 3):
            with self.subTest(ranks=ranks):
                output = self.scratch / str(ranks)
                done = execute(command(deck, {"Motion/Pitch/Formula": "0.01 * sqrt(0.505 - t)^9"},
                                       output, ranks=ranks), timeout=120)
                self.assertEqual(done.returncode, 1, done.stderr)
                results = Results(output)
                self.assertEqual(results.summary["status"], "failed")
                for text in (done.stderr, results.summary["message"]):
                    self.assertRegex(text, r"Motion/Pitch/Formula.* t = 0\.5")
                for name in ("energy", "loads"):
                    table = results.table(name)
                    self.assertTrue(0.45 < table["time"][-1] < 0.505)
                    self.assertTrue(np.isfinite(list(table.values())).all())

    def test_an_initial_state_is_bad_input(self):
        done = execute(command(self.write("case.prm", "set Dimension = 2\n"),
                               {"Initial state/Elevation": "sqrt(x)"}, self.scratch / "results"))
        self.assertEqual(done.returncode, 2, done.stderr)
        self.assertIn("Initial state/Elevation", done.stderr)


if __name__ == "__main__":
    unittest.main()
