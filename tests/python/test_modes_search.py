"""The search for modes finds every copy of a frequency, and knows what it will cost."""

import unittest

import numpy as np

from support import SOURCE, command, execute
from tank_theory import TankTest, angular_frequency

DECKS = SOURCE / "tests" / "faults" / "decks"


class ModeSearch(TankTest):
    def frequencies(self, deck, keys=None, ranks=1):
        return self.solve(keys, DECKS / deck, ranks).table("modes")["angular_frequency"]

    def test_two_equal_tanks_have_each_frequency_twice(self):
        for ranks, surface in ((1, "auto"), (2, "whole"), (3, "split")):
            found = self.frequencies("equal_tanks.prm", {"Solver/Free surface": surface}, ranks)
            self.assert_each_near(surface, found, [5.541, 5.541, 7.851, 7.851], 1e-4)

    def test_a_long_row_of_linear_cells(self):
        self.assert_each_near("frequencies", self.frequencies("slow_modes.prm"),
                              angular_frequency(np.pi * np.array([1, 2]) / 9, 1), 0.01)

    def test_the_search_is_reproducible(self):
        keys = {"Analysis": "modes", "Modes/Count": 6}
        first, second = ((self.solve(keys).folder / "modes.csv").read_text() for _ in range(2))
        self.assertEqual(first, second)

    def test_too_many_modes_for_the_memory_are_refused_at_once(self):
        for flags in ([], ["--check"]):
            words = command(DECKS / "many_modes.prm", output=self.scratch / "out", flags=flags)
            done = execute(["sh", "-c", 'export OPENBLAS_NUM_THREADS=1 && ulimit -v 2000000 && '
                            'exec "$@"', "sh", *words])
            self.assertEqual(done.returncode, 2, done.stderr)
            self.assertRegex(done.stderr, r"many_modes.prm:2: Modes/Count: .*of memory")


if __name__ == "__main__":
    unittest.main()
