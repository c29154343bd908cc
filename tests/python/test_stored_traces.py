"""Every deck in tests/traces/ still gives the energy and gauge traces that are stored beside it."""

import shutil
import unittest

import numpy as np

from support import SOURCE, WAVE3D, ProgramTest, Results, execute

DECKS = sorted((SOURCE / "tests" / "traces").glob("*.prm"))
TRACES = ("energy", "gauges")
SOLVER = {"Solver/Tolerance": 1e-12}

# Of a column's peak. A column that holds little but rounding is measured against its neighbours.
TOLERANCE = 1e-8
SMALLEST_PEAK = 1e-2


def stored(deck, name):
    return Results(deck.with_suffix("")).table(name)


def differences(table, expected):
    """A line for each column that is out of tolerance."""
    if list(table) != list(expected) or len(table["time"]) != len(expected["time"]):
        return ["the columns or the number of rows differ"]
    peaks = {key: abs(column).max() for key, column in expected.items()}
    floor = SMALLEST_PEAK * max((peaks[key] for key in peaks if key != "time"), default=0)
    lines = []
    for key, column in expected.items():
        errors = abs(table[key] - column)
        if not errors.max() <= TOLERANCE * (peaks[key] if key == "time" else
                                            max(peaks[key], floor)):
            row = np.argmax(errors)
            lines.append(f"{key} is {table[key][row]} at t = {expected['time'][row]}, "
                         f"and was {column[row]}")
    return lines


class StoredTraceTest(ProgramTest):
    def compare(self, method, ranks):
        self.assertTrue(DECKS)
        for deck in DECKS:
            with self.subTest(deck.name):
                self.assertTrue(deck.with_suffix("").is_dir(), f"Run contrib/renew-traces {deck}")
                results = self.solve({**SOLVER, "Solver/Method": method}, deck, ranks)
                for name in TRACES:
                    self.assertEqual(differences(results.table(name), stored(deck, name)), [])

    def test_auto_on_one_rank(self):
        self.compare("auto", 1)

    def test_auto_on_two_ranks(self):
        self.compare("auto", 2)

    def test_block_amg_on_one_rank(self):
        self.compare("block amg", 1)

    def test_block_amg_on_two_ranks(self):
        self.compare("block amg", 2)

    def test_a_change_of_1e_6_in_any_column_is_caught(self):
        for deck in DECKS:
            for name in TRACES:
                table = stored(deck, name)
                largest = max((abs(table[key]).max() for key in table if key != "time"), default=0)
                for key, column in table.items():
                    if abs(column).max() > 1e-3 * largest:
                        changed = {**table, key: column * (1 + 1e-6)}
                        self.assertEqual(len(differences(changed, table)), 1, (deck.name, key))

    def test_a_change_of_1e_6_in_gravity_is_caught(self):
        deck = SOURCE / "tests" / "traces" / "coarse_sloshing.prm"
        results = self.solve({**SOLVER, "Fluid/Gravity": 9.81 * (1 + 1e-6)}, deck)
        for name in TRACES:
            self.assertNotEqual(differences(results.table(name), stored(deck, name)), [])

    def test_renewing_stores_a_new_case_and_keeps_the_old_traces_if_it_fails(self):
        original = SOURCE / "tests" / "traces" / "airy_wave.prm"
        deck = self.scratch / "new case.prm"
        shutil.copy(original, deck)
        words = ["env", f"WAVE3D={WAVE3D}", str(SOURCE / "contrib" / "renew-traces"), str(deck)]
        self.assertEqual(execute(words).returncode, 0)
        deck.write_text("set Dimension = 4\n")
        self.assertEqual(execute(words).returncode, 2)
        for name in TRACES:
            self.assertEqual(differences(stored(deck, name), stored(original, name)), [])


if __name__ == "__main__":
    unittest.main()
