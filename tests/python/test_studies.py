"""Small versions of the seven studies, against values from an independent NumPy spline code."""

import contextlib
import csv
import importlib
import io
import math
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(CHECKOUT / "contrib"))


def module(name):
    return importlib.import_module(f"wave3d_tools.studies.{name}")


LINEAR, QUADRATIC = module("travelling_wave").LINEAR, module("travelling_wave").QUADRATIC
MESHES = {LINEAR: [6], QUADRATIC: [3]}


class StudiesTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.runner = module("runner").Runner(Path(os.environ["WAVE3D"]), CHECKOUT / "prm",
                                             cls.folder, jobs=1)

    def study(self, name, *arguments):
        with contextlib.redirect_stdout(io.StringIO()):
            findings = module(name).study(self.runner, *arguments)
        findings.write(self.folder, name)
        self.assertTrue((self.folder / f"{name}.png").read_bytes().startswith(b"\x89PNG"))
        return findings.rows

    def row(self, rows, **wanted):
        (found,) = [row for row in rows if wanted.items() <= row.items()]
        return found

    def assert_close(self, value, expected, tolerance):
        self.assertAlmostEqual(value, expected, delta=tolerance * abs(expected))

    def test_only_the_segregated_form_loses_energy(self):
        rows = self.study("energy", MESHES)
        for cells, ratio, swing in ((6, 1.046317, 1.16e-1), (3, 1.010129, 1.88e-2)):
            segregated = self.row(rows, cells=cells, formulation="segregated")
            self.assert_close(segregated["initial_energy_ratio"], ratio, 1e-5)
            self.assert_close(segregated["total_swing"], swing, 0.02)
            self.assertLess(self.row(rows, cells=cells, formulation="monolithic")["total_swing"],
                            1e-11)

    def test_three_formulations_agree_and_the_segregated_one_lags(self):
        rows = self.study("formulations", MESHES)
        for cells, monolithic, segregated in ((6, -4.4337e-2, 0.23614), (3, -8.8851e-3, 9.6285e-2)):
            self.assert_close(self.row(rows, cells=cells, formulation="segregated")["period_error"],
                              segregated, 0.02)
            for formulation in ("monolithic", "reduced", "segregated multiplier"):
                row = self.row(rows, cells=cells, formulation=formulation)
                self.assert_close(row["period_error"], monolithic, 0.02)
                self.assertLess(row["gap_to_monolithic"], 1e-9)

    def test_six_cubic_splines_give_the_period(self):
        rows = self.study("bases", [6])
        cubic = self.row(rows, basis="splines 3", time_order=2, steps_per_period=200)
        self.assertLess(abs(cubic["period_error"]), 1.5e-4)
        self.assert_close(self.row(rows, basis="splines 3", steps_per_period=60)["period_error"],
                          8.8887e-4, 0.02)

    def test_errors_and_their_orders(self):
        rows = self.study("convergence", [8, 16])
        for basis, coarse, fine in (("Lagrange 1", 0.810, 0.203), ("splines 2", 1.85e-2, 1.86e-3),
                                    ("splines 3", 2.21e-3, 1.54e-4)):
            for cells, error in ((8, coarse), (16, fine)):
                row = self.row(rows, basis=basis, cells=cells, time_order=2)
                self.assert_close(row["energy_norm"], error, 0.03)
            self.assertAlmostEqual(row["energy_norm_order"], math.log2(coarse / fine), delta=0.05)

    def test_phase_speed_in_shallow_and_deep_water(self):
        for row, kh in zip(self.study("dispersion", [0.1, 1, 12]), [0.1, 1, 12], strict=True):
            self.assert_close(row["phase_speed"], math.sqrt(9.81 * math.tanh(kh) / math.tau), 1e-4)

    def test_sloshing_keeps_its_energy(self):
        (row,) = self.study("sloshing", {"Tank/Cells": "16, 4, 4", "Time/Step": 0.02,
                                         "Time/End": 1})
        self.assert_close(row["volume"], 1 - 0.04 * math.pi, 1e-6)
        self.assert_close(row["total_energy"], 0.0308170, 0.02)
        self.assertLess(row["energy_drift"], 1e-11)
        self.assertTrue((self.folder / "showcase.png").exists())

    def test_time_orders(self):
        rows = self.study("time_order", {2: [32, 64], 4: [32, 64]})
        for order in (2, 4):
            row = self.row(rows, time_order=order, steps_per_period=64)
            self.assertAlmostEqual(row["observed_order"], order, delta=0.1)
            self.assertLess(row["energy_drift"], 1e-11)


class CommandTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())) / "a folder"

    def studies(self, *arguments):
        return subprocess.run([sys.executable, CHECKOUT / "contrib/studies", *arguments,
                               "--output", self.folder], capture_output=True, text=True)

    def test_one_study_by_number(self):
        result = self.studies("5")
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertEqual({path.name for path in self.folder.iterdir()},
                         {"dispersion.csv", "dispersion.md", "dispersion.png", "runs"})
        rows = list(csv.DictReader((self.folder / "dispersion.csv").read_text().splitlines()))
        self.assertIn(f"[{len(rows)}/{len(rows)}]", result.stdout)
        self.assertLess(max(abs(float(row["error"])) for row in rows), 1e-4)

    def test_bad_arguments_are_named(self):
        for arguments, message in ((["nonsense"], "no study 'nonsense'"), (["-j0"], "at least 1"),
                                   (["--wave3d", "absent"], "no executable absent")):
            result = self.studies(*arguments)
            self.assertEqual(result.returncode, 2)
            self.assertIn(message, result.stderr)

    def test_a_failed_run_names_its_log(self):
        result = self.studies("energy", "--wave3d", "false")
        self.assertEqual(result.returncode, 1)
        self.assertRegex(result.stderr, r"^studies: wave3d ended with status 1; see .*log\.txt")


if __name__ == "__main__":
    unittest.main()
