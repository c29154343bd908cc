"""Past a limit, or past the memory that it can get, a run is refused by key before it starts."""

import re
import unittest

from interruptions import PATIENCE, InterruptionTest, wrap_last_rank
from support import command, execute

# OpenBLAS would reserve address space for a thread on every core.
TWO_GB = "export OPENBLAS_NUM_THREADS=1 && ulimit -v 2000000"


class LimitTest(InterruptionTest):
    def setUp(self):
        super().setUp()
        self.deck.write_text("set Time/End = 0.02\n")

    def limited(self, keys, ranks=1):
        """Run with little address space on the last rank."""
        words = command(self.deck, keys, self.output)
        return execute(wrap_last_rank(words, ranks, TWO_GB) if ranks > 1 else
                       ["sh", "-c", TWO_GB + ' && exec "$@"', "sh", *words], PATIENCE)

    def test_stated_limits(self):
        for keys, pattern in (
                ({"Tank/Cells": 1_000_001}, "Tank/Cells: .*1000000"),
                ({"Tank/Cells": 10 ** 30}, "Tank/Cells: "),
                ({"Tank/Cells": 2000}, r"Tank/Cells: .*cells; the limit is 2e\+09"),
                ({"Tank/Refinements": 20}, "Tank/Refinements: .*limit"),
                ({"Tank/Cells": 300, "Discretization/Basis": "lagrange",
                  "Discretization/Degree": 6}, r"Tank/Cells: .*unknowns; the limit is 2e\+09"),
                ({"Time/End": 1e8}, r"Time/End: .*steps; the limit is 1e\+09"),
                ({"Analysis": "modes", "Modes/Count": 2001}, "Modes/Count: .*2000"),
                ({"Initial state/Elevation": "(" * 101 + "x" + ")" * 101},
                 "Initial state/Elevation: .*100")):
            with self.subTest(pattern):
                done = self.limited(keys)
                self.assertEqual(done.returncode, 2, done.stderr)
                self.assertRegex(self.message_of(done), pattern)
        self.assertFalse(self.output.exists())

    def test_file_sizes_and_includes(self):
        with (self.scratch / "huge.csv").open("wb") as file:
            file.truncate(200_000_000)
        done = self.expect(2, {"Motion/Surge/File": "huge.csv"})
        self.assertRegex(self.message_of(done), "huge.csv.*128 MB")

        self.deck.write_text("# a comment\n" * 400_000)
        self.assertRegex(self.message_of(self.expect(2)), "tank.prm.*4 MB")

        for depth in range(20):
            self.write(f"{depth}.prm", f"include {depth + 1}.prm\n")
        self.deck.write_text("include 0.prm\n")
        self.assertRegex(self.message_of(self.expect(2)), r"15.prm:1: .*limit of 16")

    def test_more_than_any_machine_has(self):
        done = self.expect(2, {"Tank/Cells": 1200, "Discretization/Degree": 6,
                               "Solver/Method": "block amg"})
        self.assertRegex(self.message_of(done), "(Tank/Cells|Solver/Method): .*of memory")

    def test_the_address_space_of_any_one_rank_counts(self):
        for ranks in (1, 3):
            done = self.limited({"Tank/Cells": 300}, ranks)
            self.assertEqual(done.returncode, 2, done.stderr)
            found = re.search(r"Tank/Cells: .* but only ([\d.]+) (.B) is available",
                              self.message_of(done))
            self.assertLess(float(found[1]) * {"MB": 1e6, "GB": 1e9}[found[2]], 2.048e9)

    def test_a_method_that_does_not_fit_is_told_one_that_does(self):
        done = self.limited({"Tank/Cells": 40, "Discretization/Degree": 5,
                             "Solver/Method": "block amg"})
        self.assertEqual(done.returncode, 2, done.stderr)
        self.assertRegex(self.message_of(done), "Solver/Method: .*'layered' would fit")

    def test_what_fits_runs(self):
        done = self.limited({"Tank/Cells": 16, "Initial state/Elevation": "0.01 * x"})
        self.assertEqual(done.returncode, 0, done.stderr)


if __name__ == "__main__":
    unittest.main()
