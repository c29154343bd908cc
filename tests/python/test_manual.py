"""The decks, the reference and the links of the manual agree with the product."""

import re
import unittest
from urllib.parse import unquote

from support import SOURCE, WAVE3D, ProgramTest, command, execute

PAGES = sorted([*SOURCE.glob("*.md"), *SOURCE.glob("doc/*.md")])
FENCED = re.compile(r"^ *```(\w*)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)


def prose(page):
    return FENCED.sub("", page.read_text())


def anchors(page):
    """The names that GitHub gives to the headings."""
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ +(.*)$", prose(page), re.MULTILINE)}


class ManualTest(ProgramTest):
    def assert_in_order(self, deck):
        done = execute(command(deck, flags=["--check"]))
        self.assertEqual((done.returncode, done.stderr), (0, ""))

    def test_decks(self):
        decks = [*SOURCE.glob("prm/**/*.prm"), *SOURCE.glob("contrib/benchmarking/*.prm")]
        self.assertTrue(decks)
        for deck in sorted(decks):
            with self.subTest(deck.name):
                self.assert_in_order(deck)

    def test_decks_in_the_manual(self):
        """A block marked `prm` is a whole deck. It may name files as if it lay in prm/."""
        for entry in (SOURCE / "prm").iterdir():
            (self.scratch / entry.name).symlink_to(entry)
        for page in PAGES:
            for number, (language, text) in enumerate(FENCED.findall(page.read_text()), 1):
                if language == "prm":
                    with self.subTest(page.name, block=number):
                        self.assert_in_order(self.write(f"{page.name}-{number}.prm", text))

    def test_the_reference_is_current(self):
        self.assertEqual((SOURCE / "doc" / "parameters.md").read_text(),
                         execute([WAVE3D, "--print-reference"]).stdout,
                         "Run: build/wave3d --print-reference > doc/parameters.md")

    def test_results_md_names_all_that_runs_write(self):
        def names(value):
            if isinstance(value, list):
                return {name for item in value for name in names(item)}
            return set(value) | names(list(value.values())) if isinstance(value, dict) else set()

        short = {"Tank/Cells": 4, "Time/End": 0.1, "Output/Gauges": "0.4, 0.4"}
        flume = {**short, "Wavemaker/Kind": "piston", "Wavemaker/Height": 0.01,
                 "Wavemaker/Period": 1}
        written = set()
        for keys in ({**short, "Initial state/Wave amplitude": 0.01, "Tank/Periodic": "x",
                      "Output/Pressure sensors": "0, 0, -1", "Output/Snapshot interval": 1,
                      "Output/Snapshot fields": "surface, volume"},
                     {**flume, "Wavemaker/Waves": "regular", "Tank/Shape": "box with cylinder"},
                     {**flume, "Wavemaker/Waves": "jonswap"},
                     {"Analysis": "modes", "Tank/Cells": 4, "Modes/Count": 2},
                     {"Analysis": "response", "Tank/Cells": 4, "Response/Frequencies": "0, 9, 2",
                      "Response/Spectrum file": SOURCE / "prm/spectra/made_up.csv",
                      "Fluid/Damping ratio": 0.01}):
            results = self.solve(keys)
            written |= names(results.summary) | {path.name for path in results.folder.iterdir()}
            for table in results.folder.glob("*.csv"):
                written |= set(table.read_text().split("\n")[0].split(","))
        text = (SOURCE / "doc" / "results.md").read_text()
        self.assertEqual({name for name in written
                          if not re.search(f"`{re.escape(name)}/?`", text)}, set())

    def test_links(self):
        for page in PAGES:
            text = re.sub(r"`[^`\n]*`", "", prose(page))
            for link in re.findall(r'(?:\]\(|src="|href=")(?![a-z]+:)([^)"\s]+)', text):
                with self.subTest(page.name, link=link):
                    name, _, anchor = unquote(link).partition("#")
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists())
                    if anchor and target.suffix == ".md":
                        self.assertIn(anchor, anchors(target))


if __name__ == "__main__":
    unittest.main()
