"""The peer: wave3d's time step in DOLFINx, with quadratic Lagrange elements on the same cells.

With the Laplace matrix K, the free surface's mass matrix M and a = 2/dt, a step solves

    A d = -K phi - a M eta,    A = K + a^2/g M,

and goes on to phi + 2 d and -2 a d/g - eta. Matrices and solver are set up once.
Run it from contrib/ as `mpirun -n 2 /usr/bin/python3 -m benchmarking.peer ...`.
"""

import argparse
import json
import time
from dataclasses import replace
from pathlib import Path

import basix
import dolfinx
import numpy as np
import ufl
from dolfinx import fem, geometry, mesh
from mpi4py import MPI
from petsc4py import PETSc

from . import cases

WORLD = MPI.COMM_WORLD

SOLVERS: dict[str, dict[str, str | float]] = {
    "cg": {
        "ksp_type": "cg",
        "ksp_rtol": 1e-8,
        "ksp_norm_type": "unpreconditioned",  # residual over right-hand side, as in wave3d
        "ksp_initial_guess_nonzero": "true",
        "pc_type": "hypre",
        "pc_hypre_type": "boomeramg",
        # PETSc's defaults suit 2D problems; these are hypre's advice for 3D.
        "pc_hypre_boomeramg_strong_threshold": 0.5,
        "pc_hypre_boomeramg_coarsen_type": "HMIS",
        "pc_hypre_boomeramg_interp_type": "ext+i",
        "pc_hypre_boomeramg_P_max": 4,
        # One sweep each way keeps the cycle symmetric, at half the default smoother's work.
        "pc_hypre_boomeramg_relax_type_down": "SOR/Jacobi",
        "pc_hypre_boomeramg_relax_type_up": "backward-SOR/Jacobi",
        "pc_hypre_boomeramg_no_CF": "true",
    },
    "mumps": {"ksp_type": "preonly", "pc_type": "cholesky", "pc_factor_mat_solver_type": "mumps"},
}
PROJECTION: dict[str, str | float] = {"ksp_type": "cg", "ksp_rtol": 1e-12, "pc_type": "jacobi"}


def make_mesh(case: cases.Case) -> mesh.Mesh:
    """Build the cells on rank 0, from where DOLFINx distributes them."""
    degree = case.geometry_degree
    nodes, cells = np.empty((0, 3)), np.empty((0, (degree + 1) ** 3), dtype=np.int64)
    if WORLD.rank == 0:
        intervals = degree * np.array(case.cells)
        shape = (intervals + [0 if case.closed else 1, 1, 1]).tolist()
        lattice = np.indices(shape).reshape(3, -1).T / intervals
        nodes = np.array([case.chart(*point) for point in lattice.tolist()])
        element = basix.create_element(basix.ElementFamily.P, basix.CellType.hexahedron, degree,
                                       basix.LagrangeVariant.equispaced)
        offsets = np.rint(degree * element.points.T).astype(int)
        corners = degree * np.indices(case.cells).reshape(3, -1)
        cells = np.ravel_multi_index(tuple(corners[:, :, None] + offsets[:, None, :]), shape,
                                     mode="wrap")
    domain = ufl.Mesh(ufl.VectorElement("Lagrange", ufl.hexahedron, degree))
    return mesh.create_mesh(WORLD, cells, nodes, domain, mesh.GhostMode.none)


def assemble(form: ufl.Form) -> PETSc.Mat:
    matrix = fem.petsc.assemble_matrix(fem.form(form))
    matrix.assemble()
    return matrix


def make_solver(name: str, matrix: PETSc.Mat, settings: dict[str, str | float]) -> PETSc.KSP:
    options = PETSc.Options(f"{name}_")
    options["ksp_error_if_not_converged"] = "true"
    for key, value in settings.items():
        options[key] = value
    solver = PETSc.KSP().create(WORLD)
    solver.setOptionsPrefix(f"{name}_")
    solver.setOperators(matrix)
    solver.setFromOptions()
    solver.setUp()
    return solver


def project_hump(space: fem.FunctionSpace, surface: ufl.Measure, mass: PETSc.Mat) -> fem.Function:
    """Project in L2 on the surface. CG leaves the unknowns below it, whose rows are empty, at 0."""
    x = ufl.SpatialCoordinate(space.mesh)
    distance_squared = sum((x[i] - center) ** 2 for i, center in enumerate(cases.HUMP_CENTER))
    hump = cases.HUMP_HEIGHT * ufl.exp(-distance_squared / cases.HUMP_RADIUS ** 2)
    load = fem.petsc.assemble_vector(fem.form(hump * ufl.TestFunction(space) * surface))
    load.ghostUpdate(PETSc.InsertMode.ADD, PETSc.ScatterMode.REVERSE)
    elevation = fem.Function(space)
    make_solver("projection", mass, PROJECTION).solve(load, elevation.vector)
    return elevation


class Gauges:
    """Reads the elevation at the gauges, whose cells it finds once. Collective."""

    def __init__(self, tank: mesh.Mesh) -> None:
        self.points = np.array([(x, y, 0.0) for x, y in cases.GAUGES])
        near = geometry.compute_collisions(geometry.BoundingBoxTree(tank, 3), self.points)
        hits = geometry.compute_colliding_cells(tank, near, self.points)
        self.found = np.array([len(hits.links(i)) > 0 for i in range(len(self.points))])
        self.cells = [hits.links(i)[0] for i in np.flatnonzero(self.found)]
        # A gauge on the border between ranks is found by each of them.
        self.finders = WORLD.allreduce(self.found.astype(int))

    def read(self, elevation: fem.Function) -> list[float]:
        elevation.x.scatter_forward()
        values = np.zeros(len(self.points))
        if self.cells:
            values[self.found] = elevation.eval(self.points[self.found], self.cells).ravel()
        return list(WORLD.allreduce(values) / self.finders)


def simulate(case: cases.Case, method: str, steps: int, output: Path) -> None:
    """Write gauges.csv and summary.json, with wave3d's names for what they hold."""
    start = time.perf_counter()
    tank = make_mesh(case)
    space = fem.FunctionSpace(tank, ("Lagrange", 2))
    top = np.sort(mesh.locate_entities_boundary(tank, 2, lambda x: np.isclose(x[2], 0)))
    # Three Gauss points a direction. UFL's own estimate would take many more on curved cells.
    rule = {"quadrature_degree": 5}
    volume = ufl.Measure("dx", domain=tank, metadata=rule)
    surface = ufl.Measure("ds", domain=tank, metadata=rule, subdomain_id=1,
                          subdomain_data=mesh.meshtags(tank, 2, top, 1))

    a, g = 2 / cases.STEP, cases.GRAVITY
    u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
    system = assemble(ufl.dot(ufl.grad(u), ufl.grad(v)) * volume + a * a / g * u * v * surface)
    system.setOption(PETSc.Mat.Option.SPD, True)
    mass = assemble(u * v * surface)
    elevation = project_hump(space, surface, mass)
    solver = make_solver(method, system, SOLVERS[method])
    gauges = Gauges(tank)

    eta = elevation.vector
    phi, d, b, work = (system.createVecRight() for _ in range(4))
    rows = [[0.0, *gauges.read(elevation)]]
    iterations = 0
    ready = time.perf_counter()
    for step in range(1, steps + 1):
        # K is never stored: b = M (a^2/g phi - a eta) - A phi.
        work.waxpy(-a / g, phi, eta)
        mass.mult(work, b)
        system.mult(phi, work)
        b.axpby(-1, -a, work)
        solver.solve(b, d)
        iterations += solver.getIterationNumber()
        phi.axpy(2, d)
        eta.axpby(-2 * a / g, -1, d)
        rows.append([step * cases.STEP, *gauges.read(elevation)])
    done = time.perf_counter()

    if WORLD.rank == 0:
        output.mkdir(parents=True, exist_ok=True)
        names = ["time", *(f"eta_{i + 1}" for i in range(len(cases.GAUGES)))]
        np.savetxt(output / "gauges.csv", rows, delimiter=",", header=",".join(names), comments="")
        petsc = ".".join(map(str, PETSc.Sys.getVersion()))
        (output / "summary.json").write_text(json.dumps({
            "version": f"DOLFINx {dolfinx.__version__}, PETSc {petsc}",
            "cells": int(np.prod(case.cells)),
            "unknowns": system.getSize()[0],
            "steps": steps,
            "solver": method,
            "mean_iterations": iterations / steps,
            "seconds": {"setup": ready - start, "solve": done - ready},
        }, indent=2))


def main() -> None:
    parser = argparse.ArgumentParser(description="Run one case of the benchmark in DOLFINx.")
    parser.add_argument("case", choices=cases.CASES)
    parser.add_argument("method", choices=SOLVERS)
    parser.add_argument("--steps", type=int, default=cases.STEPS)
    parser.add_argument("--output", type=Path, required=True)
    parser.add_argument("--coarse", action="store_true",
                        help="a quarter of the cells a direction, to get the forms compiled")
    arguments = parser.parse_args()
    case = cases.CASES[arguments.case]
    if arguments.coarse:
        case = replace(case, cells=(case.cells[0] // 4, case.cells[1] // 4, case.cells[2] // 4))
    simulate(case, arguments.method, arguments.steps, arguments.output)


if __name__ == "__main__":
    main()
