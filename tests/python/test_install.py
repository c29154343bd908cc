"""Installs the build into a scratch prefix and packs it, and uses both as a user would."""

import os
import shutil
import unittest
from pathlib import Path

from support import SOURCE, WAVE3D, ProgramTest, execute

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

    def test_a_program_finds_the_package_and_steps_a_tank(self):
        generator = ["-G", "Ninja"] if shutil.which("ninja") else []
        self.succeed("cmake", "-S", SOURCE / "tests/package", "-B", "build", *generator,
                     f"-DCMAKE_PREFIX_PATH={self.install()}")
        self.succeed("cmake", "--build", "build")
        elevation = float(self.succeed(self.scratch / "build/standing_wave"))
        self.assertAlmostEqual(elevation, -0.01, delta=1e-5)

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
