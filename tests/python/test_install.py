"""Installs the build into a scratch prefix and packs it, and uses both as a user would."""

import os
import shutil
import unittest
from pathlib import Path

from support import MPIEXEC, SOURCE, WAVE3D, ProgramTest, Results, execute

BUILD = os.environ.get("WAVE3D_BUILD_DIR", str(Path(WAVE3D).parent))


class InstallTest(ProgramTest):
    def succeed(self, *words):
        done = execute([str(word) for word in words], cwd=self.scratch)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def install(self):
        self.succeed("cmake", "--install", BUILD, "--prefix", self.scratch / "first")
        return (self.scratch / "first").rename(self.scratch / "a moved prefix")

    def test_the_installed_commands_run_the_installed_decks(self):
        prefix = self.install()
        self.succeed(prefix / "bin/wave3d", prefix / "share/wave3d/prm/travelling_wave.prm")
        self.succeed(prefix / "bin/wave3d-report", "output/travelling_wave")
        self.assertTrue((self.scratch / "output/travelling_wave/report.html").is_file())
        self.assertTrue((prefix / "share/doc/wave3d/doc/parameters.md").is_file())
        for deck in (prefix / "share/wave3d/prm").glob("*.prm"):
            self.succeed(prefix / "bin/wave3d", deck, "--check")

    def test_programs_find_the_package_and_step_tanks(self):
        generator = ["-G", "Ninja"] if shutil.which("ninja") else []
        self.succeed("cmake", "-S", SOURCE / "tests/package", "-B", "build", *generator,
                     f"-DCMAKE_PREFIX_PATH={self.install()}")
        self.succeed("cmake", "--build", "build")
        elevation = float(self.succeed(self.scratch / "build/standing_wave"))
        self.assertAlmostEqual(elevation, -0.01, delta=1e-5)
        self.check_own_shape_and_observer(self.scratch / "build/wedge_tank")

    def check_own_shape_and_observer(self, program):
        deck = self.write("wedge.prm", "set Tank/Cells = 4\nset Time/End = 0.2\n"
                          "set Initial state/Elevation = 0.01 * x\n")
        wedge = [program, deck, "--set", "Tank/Shape=wedge"]
        self.succeed(*wedge, "--set", "Time/End=0.1")
        self.succeed(MPIEXEC, "-n", 2, *wedge, "--resume")
        found = Results(self.scratch / "output/wedge")
        expected = self.solve({"Tank/Bathymetry": "0.75 - 0.5 * x", "Tank/Cells": "4, 4, 4"}, deck)
        impulse = 0.01 * expected.table("loads")["force_x"].sum()
        self.assertAlmostEqual(found.summary["volume"], 0.75, delta=1e-12)
        self.assertAlmostEqual(found.summary["impulse"], impulse, delta=1e-6 * abs(impulse))

        self.assertTrue((found.folder / "impulse.txt").exists())
        self.succeed(*wedge, "--set", "Analysis=modes")
        self.assertFalse((found.folder / "impulse.txt").exists())

    def test_the_debian_package_names_what_it_needs(self):
        if not shutil.which("dpkg-shlibdeps") or "/libdeal.ii" not in self.succeed("ldd", WAVE3D):
            self.skipTest("needs dpkg-dev and Debian's deal.II")
        self.succeed("cpack", "--config", Path(BUILD) / "CPackConfig.cmake", "-B", self.scratch)
        [package] = self.scratch.glob("wave3d_*.deb")
        depends = self.succeed("dpkg-deb", "--field", package, "Depends")
        for name in ("libdeal.ii", "libcholmod", "openmpi-bin", "python3-matplotlib"):
            self.assertIn(name, depends)
        contents = self.succeed("dpkg-deb", "--contents", package)
        for name in ("./usr/bin/wave3d\n", "./usr/bin/wave3d-report\n", "/prm/sloshing.prm\n",
                     "/doc/wave3d/copyright\n"):
            self.assertIn(name, contents)


if __name__ == "__main__":
    unittest.main()
