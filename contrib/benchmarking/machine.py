"""What the figures were measured on, and the packages that the peer needs."""

import os
import platform
import shlex
import shutil
import subprocess
import sys
import sysconfig
from importlib.util import find_spec
from pathlib import Path

from .errors import BenchmarkError


def processor() -> str:
    for line in Path("/proc/cpuinfo").read_text().splitlines():
        if line.startswith("model name"):
            return line.partition(":")[2].strip()
    return platform.machine()


def blas() -> str:
    """The BLAS that Debian's alternatives select, named by its folder."""
    link = Path("/usr/lib", sysconfig.get_config_var("MULTIARCH") or "", "libblas.so.3")
    return link.resolve().parent.name if link.exists() else "unknown"


def version(command: list[str]) -> str:
    try:
        printed = subprocess.run([*command, "--version"], capture_output=True, text=True,
                                 check=True).stdout
    except (OSError, subprocess.CalledProcessError) as error:
        raise BenchmarkError(f"Cannot run {shlex.join(command)}: {error}") from error
    return printed.strip().partition("\n")[0]


def describe(wave3d: Path, mpiexec: list[str]) -> str:
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2 ** 30
    return "\n".join([
        f"- Hardware: {processor()}, {len(os.sched_getaffinity(0))} logical cores, "
        f"{memory:.0f} GB; load average {os.getloadavg()[0]:.2f} at the start",
        f"- System: {platform.freedesktop_os_release()['PRETTY_NAME']}; {version(mpiexec)}; "
        f"BLAS: {blas()}, one thread a rank",
        f"- Program: {version([str(wave3d)])}",
    ])


def peak_rate(folder: Path) -> float:
    """One core's most operations a second, by a loop that is compiled into the folder."""
    folder.mkdir(parents=True, exist_ok=True)
    program = str(folder / "peak")
    build = [*shlex.split(os.environ.get("CXX") or "c++"), "-std=c++17", "-O2", "-march=native",
             "-ffp-contract=fast", str(Path(__file__).with_name("peak.cc")), "-o", program]
    try:
        subprocess.run(build, stdout=sys.stderr, check=True)
        return float(subprocess.run([program], capture_output=True, check=True).stdout)
    except (OSError, subprocess.CalledProcessError) as error:
        raise BenchmarkError(f"Cannot measure the processor's peak rate: {error}") from error


def install_peer(with_tetrahedra: bool = False) -> None:
    """Install DOLFINx, and OpenBLAS, without which MUMPS would be slow, if either is missing.

    Tetrahedra also need SLEPc, and Gmsh to make them.
    """
    missing = [] if find_spec("dolfinx") else ["python3-dolfinx"]
    if not blas().startswith("openblas"):
        missing.append("libopenblas0-serial")
    if with_tetrahedra:
        missing += [] if find_spec("slepc4py") else ["python3-slepc4py"]
        missing += [] if shutil.which("gmsh") else ["gmsh"]
    if not missing:
        return
    apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "apt-get"]
    install = [*apt, "install", "--yes", "--no-install-recommends", *missing]
    print(f"Installing what the peer needs: {shlex.join(install)}", file=sys.stderr)
    try:
        for command in ([*apt, "update"], install):
            subprocess.run(command, stdout=sys.stderr, check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        raise BenchmarkError(f"Cannot install {' and '.join(missing)}: {error} "
                             "With --peers none, wave3d runs alone.") from error
