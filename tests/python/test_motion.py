"""Tanks moved in each degree of freedom, against modal series."""

import unittest

import numpy as np

from support import DENSITY, GRAVITY, SOURCE
from tank_theory import ShakenBox, Swing, TankTest, yawed_box

LENGTH, WIDTH, DEPTH = 1.2, 0.7, 0.5
SURGE, PITCH = Swing(0.005, 3.7), Swing(0.01, 3.1)
TIME = {"Time/Step": 0.005, "Time/End": 4}
BOX_2D = {"Dimension": 2, "Tank/Length": LENGTH, "Tank/Depth": DEPTH, "Tank/Cells": 16,
          "Discretization/Degree": 3, "Output/Gauges": "0.6; -0.25",
          "Output/Pressure sensors": "0.6, -0.1; -0.3, -0.5", **TIME}
BOX_3D = {"Tank/Length": LENGTH, "Tank/Width": WIDTH, "Tank/Depth": DEPTH, "Tank/Cells": 12,
          "Discretization/Degree": 3, **TIME}


def formulas(**motions):
    return {f"Motion/{name.title()}/Formula": swing.formula for name, swing in motions.items()}


class ModalSeries(TankTest):
    def check_box(self, keys, ranks=1, **motions):
        results = self.solve_quietly({**BOX_2D, **formulas(**motions), **keys}, ranks=ranks)
        gauges, loads, pressures = map(results.table, ("gauges", "loads", "pressures"))
        series = ShakenBox(LENGTH, DEPTH, gauges["time"], **motions)
        force, moment = series.loads()
        self.assert_near("elevation", [gauges["eta_1"], gauges["eta_2"]],
                         [series.elevation(0.6), series.elevation(-0.25)], 0.01)
        self.assert_near("force", loads["force_x"], force, 0.01)
        self.assert_near("moment", loads["moment_y"], moment, 0.01)
        self.assert_near("wall pressure", pressures["p_1"], series.pressure(0.6, -0.1), 0.01)
        self.assert_near("bottom pressure", pressures["p_2"], series.pressure(-0.3, -0.5), 0.01)

    def test_surge(self):
        self.check_box({}, surge=SURGE)

    def test_pitch(self):
        self.check_box({}, pitch=PITCH)

    def test_surge_and_pitch_in_every_basis_method_and_formulation(self):
        for basis, method, formulation, ranks in (("nurbs", "amg", "monolithic", 2),
                                                  ("lagrange", "layered", "reduced", 3),
                                                  ("bernstein", "direct", "monolithic", 2),
                                                  ("nurbs", "block amg", "monolithic", 1),
                                                  ("nurbs", "auto", "segregated multiplier", 1)):
            with self.subTest(basis=basis, method=method, formulation=formulation):
                self.check_box({"Discretization/Basis": basis, "Solver/Method": method,
                                "Discretization/Formulation": formulation, "Time/End": 1.5},
                               ranks, surge=SURGE, pitch=PITCH)

    def test_fourth_order_with_long_steps(self):
        self.check_box({"Time/Order": 4, "Time/Step": 0.04}, surge=SURGE, pitch=PITCH)

    def test_sway_and_roll_are_surge_and_pitch_turned_a_quarter(self):
        # The turn takes x to y and y to -x, so a pitch becomes a roll the other way.
        along_x = self.solve_quietly({**BOX_3D, **formulas(surge=SURGE, pitch=PITCH),
                                      "Output/Gauges": "0.6, 0.2"})
        along_y = self.solve_quietly({**BOX_3D, "Tank/Length": WIDTH, "Tank/Width": LENGTH,
                                      **formulas(sway=SURGE), "Output/Gauges": "-0.2, 0.6",
                                      "Motion/Roll/Formula": "-" + PITCH.formula}, ranks=2)
        x, y = along_x.table("loads"), along_y.table("loads")
        elevation = along_x.table("gauges")["eta_1"]
        self.assert_near("elevation", along_y.table("gauges")["eta_1"], elevation, 1e-7)
        self.assert_near("force", y["force_y"], x["force_x"], 1e-7)
        self.assert_near("moment", y["moment_x"], -x["moment_y"], 1e-7)

        series = ShakenBox(LENGTH, DEPTH, x["time"], SURGE, PITCH)
        force, moment = series.loads()
        self.assert_near("3D elevation", elevation, series.elevation(0.6), 0.01)
        self.assert_near("3D force", x["force_x"], WIDTH * force, 0.01)
        self.assert_near("3D moment", x["moment_y"], WIDTH * moment, 0.01)

    def test_yaw(self):
        yaw = Swing(0.02, 2.9)
        results = self.solve_quietly({**BOX_3D, **formulas(yaw=yaw), "Output/Gauges": "0.5, 0.3"})
        loads = results.table("loads")
        elevation, moment = yawed_box(LENGTH, WIDTH, DEPTH, loads["time"], yaw, (0.5, 0.3))
        self.assert_near("elevation", results.table("gauges")["eta_1"], elevation, 0.01)
        self.assert_near("moment", loads["moment_z"], moment, 0.01)

    def test_yaw_leaves_the_liquid_in_a_round_tank_alone(self):
        results = self.solve_quietly({"Tank/Shape": "upright cylinder", "Output/Gauges": "0.4, 0.1",
                                      **formulas(yaw=Swing(0.1, 3))})
        self.assert_near("elevation", results.table("gauges")["eta_1"], 0, 1e-10, scale=0.1)
        self.assert_near("moment", results.table("loads")["moment_z"], 0, 1e-10, scale=DENSITY)

    def test_heave_changes_the_weight_and_makes_no_waves(self):
        heave = Swing(0.05, 4)
        results = self.solve_quietly({**BOX_2D, **formulas(heave=heave)})
        loads = results.table("loads")
        extra_weight = DENSITY * heave.acceleration(loads["time"])
        self.assert_near("force", loads["force_z"], -extra_weight * LENGTH * DEPTH, 1e-6)
        self.assert_near("pressure", results.table("pressures")["p_1"], extra_weight * 0.1, 1e-6)
        self.assert_near("elevation", results.table("gauges")["eta_1"], 0, 1e-10, scale=0.05)

    def test_two_separate_tanks_move_as_two_boxes(self):
        # Their middles are 0.75 m from the axis, so a pitch also heaves them against each other.
        results = self.solve_quietly(
            {"Dimension": 2, "Tank/Shape": "mesh file", "Discretization/Degree": 3, **TIME,
             "Tank/Mesh file": SOURCE / "tests/meshes/two_tanks.msh", "Tank/Refinements": 2,
             "Output/Gauges": "1.25; -1.25", **formulas(surge=SURGE, pitch=PITCH)}, ranks=2)
        gauges, loads = results.table("gauges"), results.table("loads")
        series = ShakenBox(1, 0.5, loads["time"], SURGE, PITCH)
        force, moment = series.loads()
        heaving = DENSITY * 0.5 * 0.75**2 * PITCH.acceleration(loads["time"])
        self.assert_near("elevation", [gauges["eta_1"], -gauges["eta_2"]],
                         series.elevation(0.5), 0.01)
        self.assert_near("force", loads["force_x"], 2 * force, 0.01)
        self.assert_near("moment", loads["moment_y"], 2 * (moment - heaving), 0.01)


class Signals(TankTest):
    def test_formulas_tables_and_records_of_one_motion_agree(self):
        time = np.arange(0, 4.2, 0.004)
        columns = (time, 1000 * SURGE.displacement(time), SURGE.velocity(time),
                   SURGE.acceleration(time))
        table = self.scratch / "motion.csv"
        np.savetxt(table, np.transpose(columns), delimiter=",", header="t,x,v,a", comments="")
        record = self.write("motion.AT2", "PEER\nA test\nACCELERATION TIME SERIES IN UNITS OF G\n"
                            f"NPTS= {len(time)}, DT= 0.004 SEC\n"
                            + "".join(f"{value / 9.80665:.9e}\n" for value in columns[3]))
        signals = {
            "displacement table": {"File": table, "Unit": "mm"},
            "velocity table": {"File": table, "Column": 3, "Quantity": "velocity"},
            "acceleration table": {"File": table, "Column": 4, "Quantity": "acceleration"},
            "record": {"File": record},
            "acceleration formula": {"Formula": "0.005 * 3.7^2 * (cos(3.7*t) - cos(7.4*t)) / 2",
                                     "Quantity": "acceleration"}}

        expected = self.solve_quietly({**BOX_2D, **formulas(surge=SURGE)})
        for name, signal in signals.items():
            with self.subTest(name):
                results = self.solve_quietly(
                    {**BOX_2D, **{f"Motion/Surge/{key}": value for key, value in signal.items()}})
                for file, column in (("gauges", "eta_1"), ("loads", "force_x")):
                    self.assert_near(f"{name}, {column}", results.table(file)[column],
                                     expected.table(file)[column], 5e-4)

    def test_a_pitch_given_as_acceleration_in_degrees_still_tilts_gravity(self):
        results = self.solve_quietly(
            {**BOX_2D, "Motion/Pitch/Formula": "1.8 / pi * 3.1^2 * (cos(3.1*t) - cos(6.2*t)) / 2",
             "Motion/Pitch/Quantity": "acceleration", "Motion/Pitch/Unit": "deg"})
        gauges = results.table("gauges")
        series = ShakenBox(LENGTH, DEPTH, gauges["time"], pitch=PITCH)
        self.assert_near("elevation", gauges["eta_1"], series.elevation(0.6), 0.01)


class Energy(TankTest):
    def test_budget_is_constant(self):
        shaken = {**formulas(surge=SURGE, sway=Swing(0.003, 2), heave=Swing(0.01, 3),
                             roll=Swing(0.01, 2.5), pitch=PITCH, yaw=Swing(0.02, 3)),
                  "Fluid/Damping ratio": 0.03, "Time/End": 2, "Tank/Depth": 0.4}
        for shape, basis, method, order, ranks in (("box", "lagrange", "layered", 4, 1),
                                                   ("annulus", "nurbs", "amg", 2, 2),
                                                   ("sphere", "bernstein", "direct", 2, 1)):
            with self.subTest(shape):
                results = self.solve({**shaken, "Tank/Shape": shape, "Solver/Method": method,
                                      "Discretization/Basis": basis, "Time/Order": order},
                                     ranks=ranks)
                energy = results.table("energy")
                largest = energy["total"].max()
                self.assertGreater(energy["dissipated"][-1], 0.05 * largest)
                self.assert_near(shape, energy["total"] - energy["work"] + energy["dissipated"],
                                 0, 1e-10, scale=largest)
                self.assertLess(results.summary["energy_drift"], 1e-10)

    def test_free_oscillations_decay_at_the_rate_of_the_lowest_mode(self):
        k = np.pi / LENGTH
        lowest = np.sqrt(GRAVITY * k * np.tanh(k * DEPTH))
        for mode, ratio in ((1, 0.005), (1, 0.2), (3, 0.02)):
            with self.subTest(mode=mode, ratio=ratio):
                gauges = self.solve_quietly(
                    {**BOX_2D, "Fluid/Damping ratio": ratio, "Time/Step": 0.002,
                     "Initial state/Elevation": f"0.005 * sin({mode * k} * x)"}).table("gauges")

                # The samples of a damped oscillation obey a recurrence whose roots give its rate.
                eta = gauges["eta_1"][::50]
                factors = np.linalg.lstsq(np.c_[eta[1:-1], eta[:-2]], eta[2:], rcond=None)[0]
                rate = -np.log(-factors[1]) / (2 * 0.1)
                self.assert_near("rate", rate, ratio * lowest, 1e-3)

    def test_damping_moves_no_liquid_between_separate_tanks(self):
        gauges = self.solve(
            {"Dimension": 2, "Tank/Shape": "mesh file", "Fluid/Damping ratio": 0.05,
             "Tank/Mesh file": SOURCE / "tests/meshes/two_tanks.msh", "Output/Gauges": "0.75",
             "Initial state/Elevation": "0.01 * x / abs(x)"}).table("gauges")
        self.assert_near("level", gauges["eta_1"], 0.01, 1e-6)


if __name__ == "__main__":
    unittest.main()
