"""The library's reference, and what CMake says about a dependency that lacks a part."""

import shutil
import unittest

from support import SOURCE, ProgramTest, execute


class BuildFilesTest(ProgramTest):
    def configure(self, *lines, options=()):
        """Configure a project of these lines alone, which needs no compiler."""
        self.write("project/CMakeLists.txt", "\n".join(
            ["cmake_minimum_required(VERSION 3.18)", "project(wave3d NONE)",
             f'set(PROJECT_SOURCE_DIR "{SOURCE}")', *lines, ""]))
        generator = ["-G", "Ninja"] if shutil.which("ninja") else []
        return execute(["cmake", "-S", "project", "-B", "build", *generator, *options],
                       cwd=self.scratch)

    @unittest.skipUnless(shutil.which("doxygen"), "needs doxygen")
    def test_doxygen_has_a_front_page_and_no_warnings(self):
        self.configure('include("${PROJECT_SOURCE_DIR}/cmake/doxygen.cmake")').check_returncode()
        done = execute(["cmake", "--build", "build", "--target", "doxygen"], cwd=self.scratch)
        self.assertEqual(done.returncode, 0)
        self.assertNotIn("warning", done.stdout + done.stderr)
        front = (self.scratch / "build/doxygen/html/index.html").read_text()
        for text in ("Headers for users", 'href="simulation_8h.html"', "MPI_InitFinalize"):
            self.assertIn(text, front)

    def test_a_trilinos_without_epetra_is_named(self):
        self.write("include/Ifpack_config.h", "")
        self.write("deal/deal.IIConfigVersion.cmake",
                   "set(PACKAGE_VERSION 9.8.0)\nset(PACKAGE_VERSION_COMPATIBLE TRUE)\n")
        self.write("deal/deal.IIConfig.cmake",
                   f'set(DEAL_II_INCLUDE_DIRS "{self.scratch / "include"}")\n'
                   "foreach(feature MPI P4EST TRILINOS LAPACK ARPACK MUPARSER ZLIB)\n"
                   "  set(DEAL_II_WITH_${feature} ON)\nendforeach()\n")
        done = self.configure('include("${PROJECT_SOURCE_DIR}/cmake/dependencies.cmake")',
                              options=[f"-DDEAL_II_DIR={self.scratch / 'deal'}",
                                       "-DCMAKE_FIND_USE_CMAKE_SYSTEM_PATH=OFF"])
        self.assertNotEqual(done.returncode, 0)
        self.assertIn("lacks Epetra, ML, Amesos.", " ".join(done.stderr.split()))


if __name__ == "__main__":
    unittest.main()
