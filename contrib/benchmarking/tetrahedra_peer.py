"""The peer on tetrahedra: modes by SLEPc, or a shaken run, both with cubic elements and MUMPS.

The modes solve K v = (w^2/g) M v, shifted and inverted. The run takes wave3d's step with the
pressure P = x times the tank's acceleration, and reads one gauge. It finds no loads, no energy and
no sloshing masses, and damps no short waves.
Run it from contrib/ as `/usr/bin/python3 -m benchmarking.tetrahedra_peer ...`.
"""

import argparse
import json
import time
from pathlib import Path

import dolfinx
import numpy as np
import ufl
from dolfinx import fem, mesh
from mpi4py import MPI
from petsc4py import PETSc

from . import baffled
from .cases import GRAVITY
from .peer import SOLVERS, assemble, make_solver

WORLD = MPI.COMM_WORLD
SHIFT = 0.02


def read_mesh(path: Path) -> mesh.Mesh:
    """Read a text file of Gmsh's format 2.2 that holds tetrahedra alone."""
    nodes, cells = np.empty((0, 3)), np.empty((0, 4), dtype=np.int64)
    if WORLD.rank == 0:
        text = path.read_text()

        def section(name: str, width: int) -> np.ndarray:
            body = text.partition(f"${name}\n")[2].partition(f"$End{name}")[0]
            return np.fromstring(body, sep=" ")[1:].reshape(-1, width)

        nodes, cells = section("Nodes", 4)[:, 1:], section("Elements", 9)[:, 5:].astype(int) - 1
    domain = ufl.Mesh(ufl.VectorElement("Lagrange", ufl.tetrahedron, 1))
    return mesh.create_mesh(WORLD, cells, nodes, domain, mesh.GhostMode.none)


def find_modes(system: PETSc.Mat, mass: PETSc.Mat) -> list[list[float]]:
    """The rows of modes.csv. `system` is K + SHIFT M."""
    from slepc4py import SLEPc  # A shaken run need not wait for it.

    solver = SLEPc.EPS().create(WORLD)
    solver.setOperators(system, mass)
    solver.setProblemType(SLEPc.EPS.ProblemType.GHEP)
    solver.setDimensions(baffled.MODES + 1)
    solver.setTarget(0)
    solver.setWhichEigenpairs(SLEPc.EPS.Which.TARGET_MAGNITUDE)
    solver.getST().setType(SLEPc.ST.Type.SINVERT)
    factor = solver.getST().getKSP()
    factor.setType("preonly")
    factor.getPC().setType("cholesky")
    factor.getPC().setFactorSolverType("mumps")
    solver.solve()
    return [[n, np.sqrt(GRAVITY * (solver.getEigenvalue(n).real - SHIFT))]
            for n in range(1, baffled.MODES + 1)]


def shake(space: fem.FunctionSpace, system: PETSc.Mat, mass: PETSc.Mat,
          steps: int) -> tuple[list[list[float]], float]:
    """The rows of gauges.csv and the seconds of the steps alone. `system` is K + a^2/g M."""
    solver = make_solver("mumps", system, SOLVERS["mumps"])
    phi, eta, d, b, work, x, gauge = (system.createVecRight() for _ in range(7))
    places = space.tabulate_dof_coordinates()[:x.getLocalSize()]
    x.array[:] = places[:, 0]
    gauge.array[:] = np.isclose(places, (*baffled.GAUGE, 0)).all(axis=1)  # It is at a vertex.

    a, g = 2 / baffled.STEP, GRAVITY
    rows = [[0.0, 0.0]]
    start = time.perf_counter()
    for step in range(1, steps + 1):
        now = step * baffled.STEP
        # K is never stored: b = M (a^2/g phi - a eta - a P/g) - A phi.
        head = baffled.mean_acceleration(now - baffled.STEP, now) / g
        work.waxpy(-a / g, phi, eta)
        work.axpy(head, x)
        mass.mult(work, b)
        system.mult(phi, work)
        b.axpby(-1, -a, work)
        solver.solve(b, d)
        phi.axpy(2, d)
        eta.axpby(-2 * a / g, -1, d)
        eta.axpy(-2 * head, x)
        rows.append([now, gauge.dot(eta)])
    return rows, time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description="Solve the baffled tank in DOLFINx.")
    parser.add_argument("mesh", type=Path)
    parser.add_argument("--steps", type=int, default=0, help="of a shaken run; 0 for the modes")
    parser.add_argument("--output", type=Path, required=True)
    arguments = parser.parse_args()

    tank = read_mesh(arguments.mesh)
    space = fem.FunctionSpace(tank, ("Lagrange", 3))
    top = np.sort(mesh.locate_entities_boundary(tank, 2, lambda x: np.isclose(x[2], 0)))
    surface = ufl.Measure("ds", domain=tank, subdomain_id=1,
                          subdomain_data=mesh.meshtags(tank, 2, top, 1))
    u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
    shift = fem.Constant(tank, 4 / baffled.STEP ** 2 / GRAVITY if arguments.steps else SHIFT)
    system = assemble(ufl.dot(ufl.grad(u), ufl.grad(v)) * ufl.dx + shift * u * v * surface)
    system.setOption(PETSc.Mat.Option.SPD, True)

    mass = assemble(u * v * surface)
    if arguments.steps:
        name, header = "gauges", "time,eta_1"
        rows, seconds = shake(space, system, mass, arguments.steps)
    else:
        name, header = "modes", "mode,angular_frequency"
        rows, seconds = find_modes(system, mass), 0.0

    if WORLD.rank == 0:
        arguments.output.mkdir(parents=True, exist_ok=True)
        np.savetxt(arguments.output / f"{name}.csv", rows, delimiter=",", header=header,
                   comments="")
        (arguments.output / "summary.json").write_text(json.dumps({
            "version": f"DOLFINx {dolfinx.__version__}",
            "cells": tank.topology.index_map(3).size_global,
            "unknowns": system.getSize()[0],
            "steps": arguments.steps,
            "solver": "mumps",
            "mean_iterations": 0,
            "seconds": {"solve": seconds},
        }, indent=2))


if __name__ == "__main__":
    main()
