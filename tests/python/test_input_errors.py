"""A bad deck gets one message with its place and cause, status 2, and changes no results."""

import unittest

from interruptions import InterruptionTest, contents

SHAKEN = "set Motion/Surge/Quantity = acceleration\nset Motion/Surge/File = "
FILES = {"backwards.csv": "t, a\n0, 0\n0.2, 1\n0.1, 0\n",
         "gap.csv": "0, 0, 1\n0.1, , 1\n0.2, 0, 1\n",
         "short.AT2": "PEER\nquake\nACCELERATION TIME SERIES IN UNITS OF G\n"
                      "NPTS= 5, DT= .0100 SEC\n0 .1 .2\n",
         "loop.prm": "include tank.prm\n"}

# Each deck follows one line of comment.
BAD_DECKS = {
    "misspelt key": ("set Tank/Detph = 1", r'tank.prm:2: .*did you mean "(Tank/)?Depth"'),
    "misspelt choice": ("set Tank/Shape = shpere", r'tank.prm:2: .*did you mean "sphere"'),
    "missing end": ("subsection Tank\nset Depth = 1", r"tank.prm:\d: .*\bend\b"),
    "include loop": ("include loop.prm", r"loop.prm:1: .*tank.prm"),
    "out of range": ("set Tank/Depth = -1", r"tank.prm:2: Tank/Depth: .*out of range"),
    "decimal comma": ("set Tank/Depth = 0,5", r"tank.prm:2: Tank/Depth: .*decimal"),
    "comma in a formula": ("set Initial state/Elevation = 0,5", r"tank.prm:2: .*decimal"),
    "bad formula": ("set Initial state/Elevation = sin(x", r"tank.prm:2: Initial state/Elevation"),
    "formula without a value": ("set Initial state/Elevation = sqrt(x)",
                                r"tank.prm:2: Initial state/Elevation"),
    "gauge outside": ("set Output/Gauges = 0, 0; 2, 0", r"tank.prm:2: .*point 2.*outside"),
    "short gauge": ("set Output/Gauges = 0.1", r"tank.prm:2: Output/Gauges: .*'x, y'"),
    "wide obstacle": ("set Tank/Shape = box with cylinder\nset Tank/Obstacle radius = 0.6",
                      r"tank.prm:3: Tank/Obstacle radius: .*does not fit"),
    "missing record": (SHAKEN + "nowhere.csv", r"tank.prm:3: .*nowhere.csv"),
    "time runs backwards": (SHAKEN + "backwards.csv", r"backwards.csv:4: .*time"),
    "empty cell": (SHAKEN + "gap.csv", r"gap.csv:2: .*empty"),
    "wrong count": (SHAKEN + "short.AT2", r"short.AT2:\d: .*\b5\b"),
    "missing mesh": ("set Tank/Shape = mesh file\nset Tank/Mesh file = no.msh",
                     r"no.msh: No such file"),
}


class InputErrorTest(InterruptionTest):
    def setUp(self):
        super().setUp()
        for name, text in FILES.items():
            self.write(name, text)

    def refuse(self, cases, flags=(), ranks=1):
        for case in cases:
            with self.subTest(case):
                text, pattern = BAD_DECKS[case]
                self.deck.write_text(f"# {case}\n{text}\n")
                self.assertRegex(self.message_of(self.expect(2, None, flags, ranks)), pattern)

    def test_check_finds_every_error_and_writes_nothing(self):
        self.assertRegex(self.expect(0, flags=["--check"]).stdout,
                         r"(?s)64 cells.*320 unknowns.*20 steps.*memory \d+ MB.*in order")
        self.refuse(BAD_DECKS, ["--check"])
        self.assertFalse(self.output.exists())

    def test_one_message_on_any_ranks_and_earlier_results_stay(self):
        self.expect(0)
        before = contents(self.output)
        cases = ("misspelt key", "gauge outside", "time runs backwards")
        self.refuse(cases + ("formula without a value", "wide obstacle"), ["--overwrite"])
        self.refuse(cases, ranks=3)
        self.assertEqual(contents(self.output), before)

    def test_a_deck_that_is_no_text(self):
        self.deck.write_bytes(bytes(range(256)) * 4)
        for self.deck in (self.deck, self.scratch / "absent.prm", self.scratch):
            message = self.message_of(self.expect(2))
            self.assertIn(str(self.deck), message)
            self.assertTrue(message.isprintable(), message)

    def test_warnings_come_once_on_any_ranks(self):
        self.deck.write_text("set Tank/Depth = 1\nset Tank/Depth = 2\nset Tank/Radius = 3\n")
        warnings = self.expect(0, flags=["--check"], ranks=3).stderr.splitlines()
        self.assertEqual(len(warnings), 2, warnings)
        self.assertRegex(warnings[0], "Warning: .*tank.prm:2: .*Depth")
        self.assertRegex(warnings[1], "Warning: .*tank.prm:3: Tank/Radius has no effect")


if __name__ == "__main__":
    unittest.main()
