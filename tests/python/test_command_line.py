"""The options of the command, and the decks that it prints."""

import unittest

from interruptions import InterruptionTest
from support import MPIEXEC, WAVE3D, Results, execute


class CommandLineTest(InterruptionTest):
    def wave3d(self, *arguments, status=0):
        done = execute([WAVE3D, *arguments], cwd=self.scratch)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def test_help_names_every_option(self):
        text = self.wave3d("--help").stdout
        for option in ("--set", "--output", "--check", "--resume", "--overwrite", "--version",
                       "--print-parameters", "--print-reference", "Exit status"):
            self.assertIn(option, text)

    def test_the_version_is_printed_once(self):
        done = execute([MPIEXEC, "-n", "2", WAVE3D, "--version"])
        self.assertEqual(done.returncode, 0)
        self.assertRegex(done.stdout, r"\Awave3d \d+\.\d+\.\d+.* on deal.II \d.*\n\Z")

    def test_wrong_arguments(self):
        for arguments, cause in (
                ([], "No deck"),
                (["tank.prm", "--resum"], "no option .*--resum"),
                (["tank.prm", "other.prm"], "only one deck"),
                (["tank.prm", "--output"], "--output needs a value"),
                (["tank.prm", "--set", "--check"], "--set needs a value"),
                (["tank.prm", "--set", "Time/End"], "--set.*="),
                (["tank.prm", "--set", "Time/Ende=2"], "--set.*did you mean.*End"),
                (["tank.prm", "--resume", "--overwrite"], "exclude each other"),
                (["tank.prm", "--\x1b[2J"], r"no option [^\x1b]*$")):
            with self.subTest(arguments):
                self.assertRegex(self.message_of(self.wave3d(*arguments, status=2)), cause)
        self.assertFalse((self.scratch / "output").exists())

    def test_results_go_by_the_name_of_the_deck_and_the_last_set_counts(self):
        done = self.wave3d("--set", "Time/End=9", "tank.prm", "--set=Time/End = 0.1")
        self.assertIn("Results are in output/tank", done.stdout)
        self.assertEqual(Results(self.scratch / "output" / "tank").summary["steps"], 5)

    def test_names_stay_text_and_missing_parents_are_made(self):
        deck = self.deck.rename(self.scratch / 'a "b" <é>\\ $c.prm')
        self.wave3d(deck.name, "--output=one/two & three/")
        self.assertEqual(Results(self.scratch / "one" / "two & three").summary["deck"], deck.name)

    def test_printed_parameters_are_a_deck_that_prints_itself(self):
        for arguments in ([], ["tank.prm", "--set", "Fluid/Gravity=1.6200000000000003"]):
            text = self.wave3d("--print-parameters", *arguments).stdout
            self.write("printed.prm", text)
            self.assertEqual(self.wave3d("--print-parameters", "printed.prm").stdout, text)
        self.assertIn("= 1.6200000000000003 ", text)

    def test_parameters_prm_repeats_the_run_from_anywhere(self):
        self.write("decks/data/shake #1.csv", "0, 0\n0.1, 0.02\n1, 0\n")
        self.write("decks/data/motion.prm", 'set Motion/Sway/File = "shake #1.csv"\n'
                   "set Motion/Sway/Quantity = acceleration\nset Motion/Sway/Unit = g\n")
        self.write("decks/case.prm", "include ../tank.prm\ninclude data/motion.prm\n")
        self.wave3d("decks/case.prm", "--output", "results", "--set", "Tank/Depth=0.7123456789012")
        self.deck = self.output / "parameters.prm"
        first = {path.name: path.read_bytes() for path in self.output.glob("*.csv")}
        self.assertEqual(len(first), 4)

        # Also into the folder that holds the deck.
        for folder in (self.scratch / "again", self.output):
            self.assertEqual(self.solve(deck=self.deck, output=folder).summary["warnings"], [])
            self.assertEqual({path.name: path.read_bytes() for path in folder.glob("*.csv")}, first)


if __name__ == "__main__":
    unittest.main()
