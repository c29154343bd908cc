"""Motions in the files that people have shake the tank alike, and the run says what it read."""

import unittest

import numpy as np
from support import SOURCE, ProgramTest, Results, command, execute

FOLDER = SOURCE / "tests" / "faults" / "motions"
DECK = FOLDER / "deck.prm"


class MotionFilesTest(ProgramTest):
    def check(self, keys, ranks=1):
        done = execute(command(DECK, keys, flags=["--check"], ranks=ranks))
        self.assertEqual(done.returncode, 0, done.stderr)
        return done

    def test_every_form_gives_the_same_force(self):
        """Each file holds 0.1 sin(2 pi t / 1.5) m/s^2."""
        columns = {"Motion/Surge/Sample interval": 0.02, "Motion/Surge/Unit": "cm",
                   "Motion/Surge/Column": 2}
        for path in sorted(set(FOLDER.iterdir()) - {DECK, FOLDER / "brackets.dat"}):
            with self.subTest(path.name):
                keys = {"Motion/Surge/File": path,
                        **(columns if path.name == "three_components.txt" else {})}
                output = self.scratch / path.stem
                done = execute(command(DECK, keys, output))
                self.assertEqual((done.returncode, done.stderr), (0, ""))
                self.assertRegex(done.stdout, rf"Motion/Surge: {path.name} is .*: 600 samples of "
                                 r"acceleration from t = 0 to 11.98 s, .* 0.0999\d+ m/s\^2")
                force = Results(output).table("loads")["force_x"]
                self.assertAlmostEqual(np.abs(force).max(), 719, delta=1)

    def test_the_keys_reach_the_reader(self):
        log = self.write("log.csv", "a,b [gal],stamp\n" + "".join(
            f"1,{i},2024-05-01 10:00:{i:02}\n" for i in range(20)))
        done = self.check({"Motion/Surge/File": log, "Motion/Surge/Column": "b",
                           "Motion/Surge/Time column": "stamp",
                           "Motion/Surge/Start time": "2024-05-01T10:00:05",
                           "Motion/Heave/File": SOURCE / "tests/records/afad.txt",
                           "Motion/Heave/Component": "N-S",
                           "Motion/Pitch/File": FOLDER / "brackets.dat"}, ranks=2)
        self.assertEqual(done.stdout.count("from t = -5 to 14 s, peak 19 cm/s^2"), 1)
        self.assertIn('component 1 "N-S" of 3', done.stdout)
        self.assertIn('component 5 "pitch" of 6', done.stdout)


if __name__ == "__main__":
    unittest.main()
