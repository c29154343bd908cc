"""The scripts that mesh bodies in a channel, and that compare their resistance."""

import re
import sys
import unittest

import numpy as np

from support import SOURCE, WAVE3D, ProgramTest, execute

sys.path.insert(0, str(SOURCE / "contrib"))
from wave3d_tools.bodies import Spheroid, Wigley  # noqa: E402


def script(name, *words):
    return execute([sys.executable, SOURCE / "contrib" / name, *map(str, words)])


def numbers(text):
    return np.array(re.findall(r"-?\d[\d.e-]*", text), dtype=float)


class BodyScriptTest(ProgramTest):
    def test_the_stored_mesh_is_what_the_script_writes(self):
        stored = (SOURCE / "prm" / "meshes" / "wigley.msh").read_text()
        written = script("mesh-wigley").stdout
        self.assertEqual(written.partition("$Nodes")[0], stored.partition("$Nodes")[0])
        np.testing.assert_allclose(numbers(written), numbers(stored), rtol=0, atol=2e-8)

    def test_a_senseless_fineness_is_refused(self):
        for fineness in "0", "nan", "100":
            done = script("mesh-wigley", "--fineness", fineness)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn(f"{fineness} is not from 0.5 to 8", done.stderr)

    def test_the_meshes_leave_out_the_bodies_volumes(self):
        hull, spheroid = 4 / 9 * 2.5 * 0.25 * 0.15625, 2 / 3 * np.pi / 12**2
        for body, fineness, room, channel, volume, error in (
                (Wigley(), 0.5, 2, 16.25 * 3.75 * 2.5, hull, 1e-5),
                (Spheroid(), 1.3, 1, 10 * 2 * 1.5, spheroid, 3e-3)):
            with self.subTest(body):
                summary = self.solve({
                    "Tank/Shape": "mesh file", "Time/End": 0.01, "Time/Step": 0.01,
                    "Tank/Mesh file": self.write("body.msh", body.mesh(fineness, room))}).summary
                self.assertAlmostEqual(2 * (room**3 * channel - summary["volume"]) / volume, 1,
                                       delta=error)

    def test_compare_wigley_on_made_up_records(self):
        words = (self.scratch, "--wave3d", WAVE3D, "--fineness", 0.7, "--set", "Tank/Refinements=0",
                 "--figure", self.scratch / "figure.png")
        self.assertIn("tokyoFr025.csv cannot be read", script("compare-wigley", *words).stderr)
        for name in "tokyoFr025", "tokyoFr0316":
            self.write(f"{name}.csv", "%x,one,two\n-0.4,100,103\n0.3,100,97\n")
        self.write("tokyoFr0408.csv", "-0.4,100\n0.3,100\n")
        self.write("wigleyDragExp1.csv", "%x,one\n0.2,0.001\n0.3,0.002\n")
        self.write("wigleyDragExp2.csv", "%x,two\n0.2,0.002\n0.5,0.002\n")
        done = script("compare-wigley", *words)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertTrue((self.scratch / "figure.png").exists())

        profile, resistance = map(numbers, re.findall(r"^\| 0.25 .*", done.stdout, re.MULTILINE))
        np.testing.assert_allclose(profile[[1, 2, 4, 5, 6]], [100, 103, 100, 100, 3], atol=0.3)
        np.testing.assert_allclose(resistance[[2, 4, 6]], [1.5, 2, 1.06])
        self.assertAlmostEqual(resistance[5], 100 * (resistance[1] / 2 - 1), delta=0.6)
        self.assertRegex(done.stdout, r"\| 0.35 \| [\d.]+ \|  \| 2.00 ")

    def test_compare_spheroid_on_a_coarse_mesh(self):
        done = script("compare-spheroid", "--wave3d", WAVE3D, "--fineness", 1,
                      "--set", "Tank/Refinements=1")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertAlmostEqual(numbers(done.stdout.splitlines()[-1])[2] / 0.006, 1, delta=0.12)


if __name__ == "__main__":
    unittest.main()
