#include <gtest/gtest.h>

#include "case.h"

namespace wave3d::tests
{
  namespace
  {
    void expect_equal_to_monolithic(const Keys &keys)
    {
      SCOPED_TRACE(testing::PrintToString(keys));
      const Keys    tight    = keys + Keys{"Solver/Tolerance=1e-13"};
      const Results expected = run(tight);
      for (const std::string name : {"reduced", "segregated multiplier"})
        {
          const Results found = run(tight + Keys{"Discretization/Formulation=" + name});
          EXPECT_LT(relative_difference(found.columns.at("eta_1"), expected.columns.at("eta_1")),
                    1e-9)
            << name;
          EXPECT_NEAR(found.energies.back().kinetic / expected.energies.back().kinetic, 1., 1e-9);
          EXPECT_LE(found.energy_drift(), 1e-10) << name;
        }
    }
  } // namespace

  TEST(FormulationsTest, ReducedAndMultiplierEqualMonolithicForEveryBasis)
  {
    for (const std::string basis : {"nurbs", "lagrange", "bernstein"})
      {
        expect_equal_to_monolithic(small_showcase() + Keys{"Discretization/Basis=" + basis});
        expect_equal_to_monolithic({"Dimension=2", "Tank/Periodic=x", "Output/Gauges=0.1",
                                    "Initial state/Wave amplitude=0.01",
                                    "Discretization/Basis=" + basis});
      }
  }

  TEST(FormulationsTest, TheyAgreeUnderForcingAndDampingByEveryMethod)
  {
    // The segregated form nests two solvers, with a sum over the ranks in each inner iteration. On
    // more ranks than free cores each sum can cost a time slice, so several ranks take one step.
    const bool is_alone = dealii::Utilities::MPI::n_mpi_processes(MPI_COMM_WORLD) == 1;
    for (const std::string method : {"layered", "direct", "amg", "block amg"})
      expect_equal_to_monolithic(
        {"Dimension=2", "Tank/Length=3", "Tank/Cells=12", "Motion/Pitch/Formula=0.01 * sin(3 * t)",
         "Wavemaker/Kind=flap", "Wavemaker/Paddle/Formula=0.01 * sin(5 * t)", "Beach/Length=1",
         "Time/Order=4", "Time/Step=0.05", key("Time/End", is_alone ? 0.5 : 0.05),
         "Output/Gauges=-1", "Solver/Method=" + method});
  }

  TEST(FormulationsTest, TheCouplingConvergesForAnyStep)
  {
    expect_equal_to_monolithic(small_showcase() + Keys{"Time/Step=2", "Time/End=10"});
  }

  TEST(FormulationsTest, SegregatedLosesEnergyAndConvergesToMonolithic)
  {
    Series differences, drifts;
    for (const std::string refinements : {"0", "1"})
      {
        const Keys keys =
          small_showcase() + Keys{"Tank/Refinements=" + refinements, "Tank/Surface grading=4"};
        const Results found = run(keys + Keys{"Discretization/Formulation=segregated"});
        differences.push_back(
          relative_difference(found.columns.at("eta_1"), run(keys).columns.at("eta_1")));
        drifts.push_back(found.energy_drift());
      }
    EXPECT_GT(drifts[1], 1e-4);
    EXPECT_LT(drifts[1], drifts[0] / 2.);
    EXPECT_LT(differences[1], differences[0] / 2.);
  }
} // namespace wave3d::tests
