"""The benchmark's cases, arithmetic and tables. Needs no DOLFINx."""

import json
import math
import random
import re
import sys
import tempfile
import unittest
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from support import SOURCE, WAVE3D, execute
from test_report import square_with_hole, write_vtu

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "contrib"))
basin, cases, comparison, errors, messages, nonlinear, runs, scaling, tables, traces = (
    import_module(f"benchmarking.{name}") for name in
    ("basin", "cases", "comparison", "errors", "messages", "nonlinear", "runs", "scaling", "tables",
     "traces"))

RUN = runs.Run(seconds=2, memory_mb=100, stepping_seconds=1, steps=1000, cells=8, unknowns=64,
               iterations=1, solver="layered", version="1.0", folder=Path())


def settings(deck):
    return dict(re.findall(r"^\s*set (.+?)\s*=\s*(.*?)\s*(?:#.*)?$", deck.read_text(), re.M))


def numbers(text):
    return [float(word) for word in re.split("[,;]", text)]


def evaluate(formula, x, y):
    return eval(formula.replace("^", "**"), {"exp": math.exp, "x": x, "y": y})


class CasesTest(unittest.TestCase):
    def setUp(self):
        self.random = random.Random(1)

    def test_decks_have_the_peers_hump_step_and_gauges(self):
        for deck in (cases.SHOWCASE.deck, cases.SLOPE.deck, scaling.BOX):
            keys = settings(deck)
            self.assertEqual(float(keys["Step"]), cases.STEP)
            self.assertEqual(numbers(keys["Gauges"]), [c for xy in cases.GAUGES for c in xy])
            for _ in range(20):
                point = [self.random.uniform(0.1, 0.5) for _ in "xy"]
                distance = math.dist(point, cases.HUMP_CENTER) / cases.HUMP_RADIUS
                self.assertAlmostEqual(evaluate(keys["Elevation"], *point),
                                       cases.HUMP_HEIGHT * math.exp(-distance ** 2), 14)

    def test_decks_have_the_peers_cells_and_length(self):
        for case, patches in ((cases.SHOWCASE, 4), (cases.SLOPE, 1)):
            keys = settings(case.deck)
            first, *others = numbers(keys["Cells"])
            self.assertEqual((patches * first, *others), case.cells)
            self.assertEqual(keys["End"], runs.lasting(cases.STEPS)["Time/End"])

    def test_showcase_chart_spans_cylinder_to_wall(self):
        keys = settings(cases.SHOWCASE.deck)
        for _ in range(50):
            turn = self.random.random()
            x, y, z = cases.around_cylinder(turn, 0, 0)
            self.assertAlmostEqual(math.hypot(x, y), float(keys["Obstacle radius"]))
            self.assertAlmostEqual(-z, float(keys["Depth"]))
            x, y, z = cases.around_cylinder(turn, 1, 1)
            self.assertAlmostEqual(2 * max(abs(x), abs(y)), float(keys["Length"]))
            self.assertEqual(z, 0)

    def test_showcase_patches_join(self):
        for seam in (0.25, 0.5, 0.75, 1):
            outward = self.random.random()
            self.assertLess(math.dist(cases.around_cylinder(seam - 1e-9, outward, 1),
                                      cases.around_cylinder(seam % 1, outward, 1)), 1e-8)

    def test_slope_chart_follows_the_decks_bottom(self):
        bathymetry = settings(cases.SLOPE.deck)["Bathymetry"]
        for _ in range(20):
            x, y, z = cases.over_slope(self.random.random(), self.random.random(), 0)
            self.assertAlmostEqual(-z, evaluate(bathymetry, x, y))


class InFolder(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))


class TracesTest(InFolder):
    def read(self, text):
        (self.folder / "gauges.csv").write_text(text)
        return traces.read_trace(self.folder / "gauges.csv")

    def test_error_is_the_largest_at_common_times_over_the_humps_height(self):
        reference = self.read("time,kinetic,eta_2,eta_1\n0,9,0,0.02\n0.3,9,0.004,0.01\n1,9,9,9\n")
        trace = self.read(f"time,eta_1,eta_2\n0,0.0201,0\n0.1,7,7\n{0.1 + 0.2},0.01,0.003\n")
        self.assertAlmostEqual(traces.gauge_error(trace, reference), 0.05)

    def test_refuses_what_cannot_be_compared(self):
        for row in ("0,nan,0", "0,0", "0,wet,0"):
            with self.assertRaisesRegex(errors.BenchmarkError, "gauges.csv"):
                self.read(f"time,eta_1,eta_2\n{row}\n")
        with self.assertRaisesRegex(errors.BenchmarkError, "no time in common"):
            traces.gauge_error({0: [0, 0]}, {1: [0, 0]})

    def test_stored_reference_holds_every_fifth_step(self):
        self.assertEqual(list(traces.read_trace(cases.SHOWCASE.reference)),
                         [round(step * cases.STEP, 8) for step in range(0, cases.STEPS + 1, 5)])


class MeasureTest(InFolder):
    def measure(self, script):
        return runs.measure([sys.executable, "-c", script], self.folder)

    def test_reads_the_summary_and_sees_the_memory_of_a_rank(self):
        summary = json.dumps({"seconds": {"solve": 3}, "steps": 6, "cells": 1, "unknowns": 27,
                              "mean_iterations": 2, "solver": "amg", "version": "1.0"})
        run = self.measure(
            "import pathlib, subprocess, sys\n"
            "subprocess.run([sys.executable, '-c', 'b\"x\" * 100 * 2 ** 20'])\n"
            f"pathlib.Path({str(self.folder)!r}, 'summary.json').write_text({summary!r})")
        self.assertEqual(run.seconds_per_step, 0.5)
        self.assertTrue(100 < run.memory_mb < 200, run.memory_mb)

    def test_failure_names_the_log(self):
        with self.assertRaisesRegex(errors.BenchmarkError, "status 2.*benchmark.log"):
            self.measure("print('bad deck'); raise SystemExit(2)")
        self.assertEqual((self.folder / "benchmark.log").read_text(), "bad deck\n")

    def test_an_earlier_summary_is_not_taken_for_this_runs(self):
        (self.folder / "summary.json").write_text("{}")
        with self.assertRaisesRegex(errors.BenchmarkError, "FileNotFoundError"):
            self.measure("pass")


class TrafficTest(InFolder):
    def test_a_step_of_the_busiest_rank(self):
        for name, counts in (("steps", (30, 50)), ("set-up", (10, 10))):
            for rank, count in enumerate(counts):
                (self.folder / f"{name}.{rank}.prof").write_text(
                    f"# POINT TO POINT\nE\t{rank}\t7\t{8 * count} bytes\t{count} msgs sent\t0,1\n"
                    f"E\t{rank}\t8\t5 bytes\t1 msgs sent\nC\t{rank}\t7\t9 bytes\t9 msgs sent\n")
        stepped, set_up = (messages.read_traffic(self.folder / name, 2)
                           for name in ("steps", "set-up"))
        self.assertEqual(messages.busiest_per_step(stepped, set_up, 10), (4, 32))
        with self.assertRaisesRegex(errors.BenchmarkError, "not counted"):
            messages.read_traffic(self.folder / "steps", 3)

    def test_the_estimate_adds_work_latency_and_transfer(self):
        points = [basin.Point(ranks, RUN, 0, messages.Traffic(*sent))
                  for ranks, sent in ((1, (0, 0)), (16, (100, 2e6)), (64, (120, 1e6)))]
        self.assertAlmostEqual(basin.estimate_step(points, 1024, 1024),
                               1e-3 * (44 / 256)**2 + 160 * 2e-6 + 1e-4, delta=1e-12)


class NonlinearTest(InFolder):
    def rows(self, text):
        return {cells[0]: cells[1:] for line in text.splitlines()
                if (cells := [cell.strip() for cell in line.split("|")[1:-1]])}

    def test_the_figures_are_in_showcases_unknowns_and_shares(self):
        def run(seconds, memory_mb=100):
            return replace(RUN, seconds=seconds, stepping_seconds=seconds - 1, unknowns=2**20,
                           memory_mb=memory_mb)

        rows = self.rows(nonlinear.tabulate("Title", nonlinear.Measurements(
            showcase=RUN, bar={1: run(3), 2: run(1.5)},
            berkhoff={1: run(181, 2100), 2: run(101, 1350)}, empty={1: run(1), 2: run(1, 150)},
            basins=[RUN, replace(run(12), cells=80)], kernel_operations=9e11, kernel_seconds=90,
            peak_rate=4e10)))
        for name, expected in {
                "the bar on 2 ranks [s]": ["1.50", "0.750 showcases"],
                "Berkhoff on 2 ranks [s]": ["101", "50.5 showcases"],
                "Berkhoff's speed-up": ["1.79", "1.80 in the steps alone"],
                "Berkhoff's memory on 1 rank [MB]": ["2000", "2.00 kB an unknown"],
                "Berkhoff's memory on each of 2 [MB]": ["1200", "2.40 kB an unknown"],
                "a step on 80 cells, 1.0 iterations [ms]": ["11.0", "11.0 times the base"],
                "the kernel [GFlop/s]": ["10.0", "25.0 % of the peak"]}.items():
            self.assertEqual(rows[name], expected)

    def test_the_larger_basin_has_ten_times_the_cells_of_the_decks_size(self):
        for sizes in nonlinear.FULL, nonlinear.QUICK:
            self.assertEqual(math.prod(sizes.basins[1]), 10 * math.prod(sizes.basins[0]))
        keys = settings(nonlinear.WAVES)
        self.assertEqual([float(keys[side]) / nonlinear.CELL_SIZE for side in ("Length", "Width")],
                         numbers(keys["Cells"])[:2])

    def test_a_quick_run_fills_the_table(self):
        done = execute([sys.executable, SOURCE / "contrib" / "benchmark", "nonlinear", "--quick",
                        "--wave3d", WAVE3D, "--output", self.folder])
        self.assertEqual(done.returncode, 0, done.stderr)
        rows = self.rows(done.stdout)
        for name in "one core's peak [GFlop/s]", "the kernel [GFlop/s]", "Berkhoff's speed-up":
            self.assertTrue(0 < float(rows[name][0]) < math.inf, name)


class ResponseTest(InFolder):
    def test_the_difference_is_in_incident_amplitudes(self):
        response, corners = import_module("benchmarking.response"), square_with_hole()
        height = float(settings(response.BERKHOFF)["Height"])
        for name, amplitude in (("transient", 0.52 * height), ("response", 1.0)):
            write_vtu(self.folder / name / "amplitude.vtu", corners,
                      amplitude + 0 * corners[..., 0], "amplitude")
        self.assertAlmostEqual(response.rms_difference(
            *(replace(RUN, folder=self.folder / name) for name in ("transient", "response"))),
            0.04, places=6)


class TablesTest(unittest.TestCase):
    def test_figures_keep_three_digits(self):
        self.assertEqual([tables.figure(value) for value in (0.012345, 2, 99.96, 1234.4)],
                         ["0.0123", "2.00", "100", "1234"])
        self.assertEqual(tables.ratio(1, 0), "-")

    def test_ratios_are_to_the_peer_that_is_faster_over_the_whole_run(self):
        ours = comparison.Entry("ours", RUN, 0.02)
        whole = comparison.Entry("whole", replace(RUN, seconds=100, memory_mb=500), 0.01)
        short = comparison.Entry("short", replace(RUN, seconds=15, stepping_seconds=10, steps=20),
                                 0.001)

        def rows(peers):
            text = comparison.tabulate("Title", [ours], peers)
            return text, {cells[0]: cells[1:] for line in text.splitlines()
                          if (cells := line.replace("|", " ").split())}

        text, row = rows([short, whole])
        self.assertEqual(row["ours"], "64 2.00 100 2.00 1.0 50.0 5.00 0.500".split())
        self.assertEqual(row["short"], "64 505* 100 0.100* 1.0 0.198* 5.00 -".split())
        self.assertIn("short: time extrapolated from 20 of 1000 steps", text)
        self.assertEqual(rows([short])[1]["ours"][-3:], ["252*", "1.00", "-"])
        self.assertNotIn("ratio ", rows([])[0])


if __name__ == "__main__":
    unittest.main()
