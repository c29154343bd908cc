"""Decks and tables as people and their programs write them give the clean result."""

import shutil
import subprocess
import unittest

from support import ENVIRONMENT, ProgramTest, command

DECK = """# Réservoir agité
set Dimension = 2
include parts/tank.prm
subsection Motion
  subsection Surge
    set Quantity = acceleration
    set File = shake.csv
  end
end
subsection Time
  set Step = 0.025
  set End = 0.5
end
set Output/Gauges = -0.25; 0.5
"""
ROWS = [("0", "0"), ("0.75", "0.25"), ("1.5", "-0.5")]
TABLE = "".join(f"{time},{value}\n" for time, value in ROWS)
SPREADSHEET = "Essai n° 3\n\ntemps;accélération\n" + "".join(
    f'"{time}";"{value}"\n'.replace(".", ",") for time, value in ROWS) + ";\n"


class InputFormTest(ProgramTest):
    def traces(self, deck=DECK, table=TABLE, encoding="utf-8", newline="\n", **variables):
        for name, text in (("case.prm", deck), ("shake.csv", table),
                           ("parts/tank.prm", "set Tank/Depth = 0.5\n")):
            self.write(name, "").write_bytes(text.replace("\n", newline).encode(encoding))
        output = self.scratch / "results"
        done = subprocess.run(command(self.scratch / "case.prm", output=output), cwd="/",
                              env={**ENVIRONMENT, **variables}, capture_output=True, timeout=120)
        self.assertEqual((done.returncode, done.stderr), (0, b""))
        return [(output / name).read_bytes() for name in
                ("energy.csv", "gauges.csv", "loads.csv", "parameters.prm")]

    def setUp(self):
        super().setUp()
        self.clean = self.traces()

    def test_encodings_and_line_ends(self):
        for encoding, newline in (("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\n"),
                                  ("latin-1", "\r")):
            with self.subTest(encoding):
                self.assertEqual(self.traces(DECK.replace(" = ", "\u00a0=\u00a0"), SPREADSHEET,
                                             encoding, newline), self.clean)

    def test_spellings_and_separators(self):
        deck = DECK.replace("subsection Time", "SUBSECTION   time").replace("0.025", "2.5d-2")
        deck = deck.replace("set Quantity = acceleration", "\tSet quantity=Acceleration")
        for separator in ("\t", "   "):
            table = "# shaking table\n" + TABLE.replace(",", separator).replace("\n", "\n\n")
            self.assertEqual(self.traces(deck, table), self.clean)

    def test_a_locale_that_is_not_installed(self):
        self.assertEqual(self.traces(LC_ALL="xx_YY.UTF-8"), self.clean)

    def test_a_locale_with_decimal_commas(self):
        words = ["localedef", "-i", "de_DE", "-f", "ISO-8859-1", str(self.scratch / "de_DE")]
        if not shutil.which("localedef") or subprocess.run(words, capture_output=True).returncode:
            self.skipTest("localedef cannot make a German locale")
        german = {"LOCPATH": str(self.scratch), "LC_ALL": "de_DE"}
        self.assertEqual(subprocess.check_output(["locale", "decimal_point"],
                                                 env={**ENVIRONMENT, **german}), b",\n")
        self.assertEqual(self.traces(**german), self.clean)


if __name__ == "__main__":
    unittest.main()
