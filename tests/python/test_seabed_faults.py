"""The keys that place a seabed, from the deck to the first period."""

import unittest

from support import SOURCE, ProgramTest, command, execute

DECK = SOURCE / "tests" / "faults" / "seabeds" / "deck.prm"
FILE = "Tank/Bathymetry file"


class SeabedFaultsTest(ProgramTest):
    def check_period(self, keys, ranks=1):
        results = self.solve(keys, DECK, ranks)
        self.assertAlmostEqual(results.table("modes")["period"][0], 207.7, delta=0.05)
        self.assertEqual(results.summary["warnings"], [])

    def refusal(self, keys, ranks=1):
        done = execute(command(DECK, keys, flags=["--check"], ranks=ranks))
        self.assertEqual(done.returncode, 2, done.stdout + done.stderr)
        return done.stderr

    def test_heights_below_a_water_level(self):
        self.check_period({FILE: "elevation.csv", "Tank/Water level": 25})
        self.check_period({"Tank/Bathymetry": "23 - 0.018 * x", "Tank/Water level": 25})
        self.assertIn("the bed is at 23 m and the water at 22 m",
                      self.refusal({"Tank/Bathymetry": "23 - 0.018 * x", "Tank/Water level": 22}))

    def test_matrix_in_map_coordinates(self):
        self.check_period({FILE: "plain_matrix.dep", "Tank/Bathymetry spacing": 100,
                           "Tank/Bathymetry origin": "500000, 5800000",
                           "Tank/Center": "500500, 5800200"})

    def test_soundings_on_two_ranks_and_as_a_section(self):
        self.check_period({FILE: "scattered.xyz"}, ranks=2)
        self.check_period({FILE: "scattered.xyz", "Dimension": 2, "Tank/Width": 1,
                           "Tank/Center": 500, "Tank/Cells": "12, 1"})

    def test_missing_data_is_named_once(self):
        message = self.refusal({FILE: "no_data.csv"}, ranks=2)
        self.assertEqual(message.count("no data at x = 500, y = 200"), 1)


if __name__ == "__main__":
    unittest.main()
