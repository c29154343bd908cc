"""Constants and fractions in whole runs, and decks that are made of --set alone."""

import unittest

from support import ProgramTest, command, execute

SMALL = {"Dimension": 2, "Tank/Cells": 4, "Time/End": 0.1, "Output/Gauges": 0.4}


class ConstantsTest(ProgramTest):
    def test_a_run_equals_one_with_the_values_put_in_and_a_checkpoint_compares_them(self):
        deck = self.write("named.prm", "set Initial state/Elevation = a * sin(k * x)\n"
                          "set Motion/Surge/Formula = a * t^3\nset Time/Step = 1/64\n"
                          "set Tank/Bathymetry = 1 - a * x\n")
        named = self.solve({**SMALL, "Constants": "a = 1/128, k = 3"}, deck, ranks=2)
        plain = self.solve({**SMALL, "Initial state/Elevation": "0.0078125 * sin(3 * x)",
                            "Motion/Surge/Formula": "0.0078125 * t^3", "Time/Step": 0.015625,
                            "Tank/Bathymetry": "1 - 0.0078125 * x"}, self.write("empty.prm", ""),
                           ranks=2)
        found, expected = named.table("gauges")["eta_1"], plain.table("gauges")["eta_1"]
        self.assertGreater(abs(expected).max(), 0.005)
        self.assertLess(abs(found - expected).max(), 1e-14)

        done = execute(command(deck, {**SMALL, "Constants": "a = 1/128, k = 4"}, named.folder,
                               ["--resume"]))
        self.assertEqual(done.returncode, 2)
        self.assertRegex(done.stderr, "Constants: .*k = 4.*k = 3")

    def test_replacing_another_analysis_draws_a_warning(self):
        folder = self.solve(SMALL).folder
        keys = {"Dimension": 2, "Analysis": "modes", "Modes/Count": 1}

        def said(keys):
            return execute(command(self.scratch / "case.prm", keys, folder)).stderr

        self.assertIn("Warning: this run replaces the results of a finished transient", said(keys))
        self.assertEqual(said(keys), "")
        self.assertIn("replaces the results of a finished modes run", said(SMALL))


if __name__ == "__main__":
    unittest.main()
