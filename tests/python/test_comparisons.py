"""The scripts that compare with measurements, on made-up records whose differences are known."""

import json
import sys
import unittest

import numpy as np

from test_report import CONTRIB, ReportCase, run_report, write_csv, write_vtu

sys.path.insert(0, str(CONTRIB))
from wave3d_tools import traces  # noqa: E402


def waves(time, period, amplitudes):
    return sum(amplitude * np.cos(2 * np.pi * j * time / period + 0.3 * j)
               for j, amplitude in enumerate(amplitudes, start=1))


class FitTest(unittest.TestCase):
    def test_harmonics_of_uneven_samples(self):
        random = np.random.default_rng(1)
        for _ in range(10):
            time, amplitudes = np.sort(random.uniform(3, 11, 60)), random.uniform(0, 1, 3)
            np.testing.assert_allclose(
                traces.harmonics(time, 0.8 + waves(time, 1.7, amplitudes), 1.7, 3),
                [0.8, *(amplitudes * np.exp(0.3j * np.arange(1, 4)))], atol=1e-10)

    def test_the_height_counts_the_last_periods_and_all_harmonics(self):
        time = np.linspace(0, 10, 401)
        y = np.cos(2 * np.pi * time) + 0.1 * np.cos(6 * np.pi * time) + 9 * (time < 4.9)
        self.assertAlmostEqual(traces.wave_height(time, y, 1), 2.2)


class ScriptTest(ReportCase):
    def results(self, listed=(), **tables):
        folder = self.root / "results"
        folder.mkdir()
        (folder / "summary.json").write_text(json.dumps(
            {"status": "finished", "theory": "nonlinear", "gauges": list(listed)}))
        for name, columns in tables.items():
            write_csv(folder / f"{name}.csv", **columns)
        return folder

    def compare(self, name, status=0):
        figure = self.root / "figure.png"
        done = run_report(self.root, self.root / "results", "--figure", figure,
                          script=CONTRIB / f"compare-{name}")
        self.assertEqual((done.returncode, figure.exists()), (status, status == 0), done.stderr)
        return done.stderr if status else done.stdout

    def test_bar(self):
        time, measured = np.arange(0, 30, 0.05), np.array([0.02, 0.01, 0.005, 0.002])
        write_csv(self.root / "Dingemans.csv", time=time,
                  **{f"x{i}": 0.8 + waves(time, 2.857, measured) for i in range(6)})
        self.results([{"position": [x], "harmonics": list(measured + [0.002, 0, 0, 0])}
                      for x in (3.04, 9.44, 20.04, 26.04, 30.44, 37.04)],
                     gauges={"time": time, **{f"eta_{i + 1}": np.sin(time) for i in range(6)}})
        self.assertIn("rms error: 5.0 %", self.compare("bar"))

    def test_whalin_names_what_is_missing(self):
        self.assertIn("T2_1.csv cannot be read", self.compare("whalin", status=1))
        for j in (1, 2, 3):
            (self.root / f"T2_{j}.csv").write_text("6, 0.001\n7, 0.002\n")
        self.results([{"position": [6, 0], "harmonics": [1, 1, 1, 1]}])
        self.assertIn("has no gauge at 4.5, 0", self.compare("whalin", status=1))

    def test_whalin(self):
        for j in (1, 2, 3):
            (self.root / f"T2_{j}.csv").write_text("20.05, 0.02005\n6, 0.006\n")
        self.results({"position": [x, 0], "harmonics": [x / 1e3, x / 1e3 + 0.0015, x / 1e3]}
                     for x in np.arange(40, 260) / 10)
        self.assertRegex(self.compare("whalin"), r"second .* \+1.50 \| 1.50 \| 20 %")

    def test_column_takes_each_record_at_its_own_period_and_start(self):
        time = np.arange(0, 12, 0.02)
        np.savetxt(self.root / "force.txt", np.c_[time + 17.3, waves(time, 1.2078, [30, 2, 1])])
        np.savetxt(self.root / "elevation.txt", np.c_[time, waves(time, 1.22, [0.035])])
        self.results(loads={"time": time, "obstacle_force_x": waves(time, 1.22, [30, 2, 1])})
        text = self.compare("column")
        self.assertRegex(text, r"nonlinear \| 30.00 \| 2.00 \| 1.00 .* 0.00 \|\n")
        self.assertIn("period 1.208 s", text)
        self.assertIn("height 0.0700 m", text)

    def test_berkhoff_by_crest_and_trough(self):
        for number in range(1, 6):
            (self.root / f"section{number}.dat").write_text("-2 23.2\n2 23.2\n")
        (self.root / "section678.dat").write_text("-1 23.2 23.2 23.2\n-3 23.2 23.2 23.2\n")
        time = np.linspace(0, 6, 241)
        trace = 0.01 * np.cos(2 * np.pi * time) + 0.001 * np.cos(6 * np.pi * time)
        gauges = [{"position": [x, y]} for x in (1, 3, 5, 7, 9) for y in (-2, 0, 2)]
        folder = self.results(gauges)
        write_csv(folder / "gauges.csv", time=time, **{f"eta_{i + 1}": trace for i in range(15)})
        (folder / "parameters.prm").write_text("set Wavemaker/Height = 0.02\n")
        unit = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]])
        cells = np.array([5 * (unit + [i, j, 0]) for i in range(-2, 2) for j in range(-2, 2)])
        write_vtu(folder / "amplitude.vtu", cells, np.full((16, 4), 0.01), "amplitude")
        text = self.compare("berkhoff")
        self.assertIn("| 16 | 0.100 |", text)
        self.assertIn("first harmonic alone, the rms error is 0.000", text)


if __name__ == "__main__":
    unittest.main()
