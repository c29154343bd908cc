"""Properties of the readers and of what is computed from traces, on seeded random input."""

import importlib
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np

from test_report import CONTRIB, square_with_hole, write_csv, write_pvtu, write_vtu

sys.path.insert(0, str(CONTRIB))
decks, tables, traces, vtk = (importlib.import_module(f"wave3d_tools.{name}")
                              for name in ("decks", "tables", "traces", "vtk"))


class ReadersTest(unittest.TestCase):
    def setUp(self):
        self.path = Path(self.enterContext(tempfile.TemporaryDirectory())) / "file"
        self.random = np.random.default_rng(1)

    def test_a_table_cut_anywhere_gives_its_complete_rows(self):
        values = self.random.normal(size=4)
        write_csv(self.path, time=np.arange(4), value=values)
        text = self.path.read_text()
        for length in range(len(text) + 1):
            self.path.write_text(text[:length])
            complete = max(text[:length].count("\n") - 1, 0)
            np.testing.assert_allclose(tables.read_table(self.path).get("value", []),
                                       values[:complete], rtol=1e-15)

    def test_a_surface_keeps_its_values_and_its_hole(self):
        corners = self.random.permutation(square_with_hole(12))
        corners[::2] = corners[::2, ::-1]
        for block in (64, 100, 1000, 1 << 20):
            write_vtu(self.path, corners, corners[..., 0] + 2 * corners[..., 1], block=block)
            surface = vtk.read_surface(self.path).welded()
            np.testing.assert_allclose(surface.values, surface.points @ [1, 2], atol=1e-6)
            self.assertEqual(len(surface.points), 13**2 - 3**2)
            start, end = surface.points[surface.free_edges().T]
            self.assertEqual(len(start), 4 * 12 + 4 * 4)
            enclosed = (start[:, 0] @ end[:, 1] - start[:, 1] @ end[:, 0]) / 2
            self.assertAlmostEqual(enclosed, 4 * 8 / 9, places=5)

    def test_pieces_in_map_coordinates_keep_every_digit_and_join(self):
        # Copies of a point differ in their last bits, as they do when each cell maps its own.
        corners = square_with_hole(96) + [5e5, 6e6, 0]
        corners += np.spacing(corners) * self.random.integers(-2, 3, corners.shape)
        values = self.random.normal(size=corners.shape[:2])
        path = self.path.with_suffix(".pvtu")
        write_pvtu(path, corners, values)
        surface = vtk.read_surface(path)
        np.testing.assert_array_equal(surface.points[surface.cells], corners[..., :2])
        np.testing.assert_array_equal(surface.values[surface.cells], values)
        self.assertEqual(len(surface.welded().free_edges()), 4 * 96 + 4 * 32)
        np.testing.assert_array_equal(surface.near_origin, [5e5, 6e6])

        self.path.with_name("file.0002.vtu").unlink()
        with self.assertRaisesRegex(vtk.ResultsError, "file.0002.vtu cannot be read"):
            vtk.read_surface(path)

    def test_a_profile_is_sorted_and_broken_between_pieces(self):
        ends = np.array([[4, 3], [1, 2], [0, 1]])
        write_vtu(self.path, ends[..., None] * [1, 0, 0], 10 * ends)
        x, values = vtk.read_surface(self.path).welded().profile()
        np.testing.assert_array_equal(x, [0, 1, 1, 2, np.nan, 3, 4])
        np.testing.assert_array_equal(values, 10 * x)

    def test_a_deck_survives_writing_and_reading(self):
        values = {"Dimension": "2", "Motion/Surge/File": "run #1.txt", "Tank/Mesh file": "",
                  "Initial state/Elevation": "x == 0"}
        self.assertEqual(decks.parse_deck(decks.format_deck(values)), values)
        self.assertEqual(decks.parse_deck('set A = "a #1" # b\nset B = "\\x22\\xc3\\xa9\\x23"'),
                         {"A": "a #1", "B": '"é#'})

    def test_thinning_keeps_ends_and_spikes(self):
        for length in self.random.integers(2001, 300_000, 20):
            y = self.random.normal(size=length)
            spikes = np.linspace(0, length - 20, 30).astype(int) + self.random.integers(20, size=30)
            y[spikes] = self.random.choice([-50, 50], 30)
            x, kept = traces.thin(np.arange(length), y)
            self.assertLessEqual({0, length - 1, *spikes}, set(x))
            self.assertLessEqual(len(x), 2002)
            self.assertTrue((np.diff(x) > 0).all())
            np.testing.assert_array_equal(kept, y[x])

    def test_the_spectrum_of_a_sine_peaks_at_its_frequency_and_amplitude(self):
        time = np.linspace(0, 20, 2001)
        for frequency, amplitude, phase, mean in self.random.uniform(0.5, 9, (20, 4)):
            y = mean + amplitude * np.sin(2 * np.pi * frequency * time + phase)
            found = traces.peak(*traces.spectrum(time, y))
            self.assertAlmostEqual(found.at, frequency, delta=0.002)
            self.assertAlmostEqual(found.value / amplitude, 1, delta=0.002)

    def test_the_budget_counts_work_and_dissipation(self):
        energy = {"time": np.arange(3.0), "total": np.array([1.0, 4.0, 2.0]),
                  "work": np.array([0.0, 4.0, 4.0]), "dissipated": np.array([0.0, 1.0, 2.0])}
        np.testing.assert_array_equal(traces.budget_error(energy), [0, 0, -0.25])


if __name__ == "__main__":
    unittest.main()
