#include <gtest/gtest.h>

#include <random>

#include "case.h"

namespace wave3d::tests
{
  namespace
  {
    void expect_conserved(const Keys &keys)
    {
      SCOPED_TRACE(testing::PrintToString(keys));
      const Results results = run(keys);
      EXPECT_LE(results.energy_drift(), 1e-11);
      for (const double level : results.mean_levels)
        ASSERT_NEAR(level, results.mean_levels[0], 1e-14);
    }
  } // namespace

  TEST(ConservationTest, EveryMethodKeepsEnergyAndVolumeAtAnyTolerance)
  {
    for (const std::string method : {"layered", "direct", "condensed", "amg", "block amg"})
      for (const std::string tolerance : {"1e-8", "1e-3"})
        expect_conserved(small_showcase() + Keys{"Time/Step=0.005", "Time/End=5",
                                                 "Solver/Method=" + method,
                                                 "Solver/Tolerance=" + tolerance});
  }

  TEST(ConservationTest, HoldsForVeryShortAndVeryLongSteps)
  {
    for (const double step : {1e-6, 1e-4, 1., 100.})
      for (const std::string order : {"2", "4"})
        expect_conserved({"Dimension=2", "Tank/Cells=16", "Tank/Periodic=x", "Time/Order=" + order,
                          "Initial state/Wave amplitude=0.01", key("Time/Step", step),
                          key("Time/End", 1000. * step), "Solver/Method=layered"});
  }

  TEST(ConservationTest, TheCondensedMethodHoldsForShortAndLongSteps)
  {
    for (const double step : {1e-4, 1e-2, 1., 100.})
      for (const std::string order : {"2", "4"})
        expect_conserved({"Dimension=2", "Tank/Shape=horizontal cylinder", "Tank/Depth=0.4",
                          "Time/Order=" + order, "Initial state/Elevation=0.01 * exp(x)",
                          key("Time/Step", step), key("Time/End", 2000. * step),
                          "Solver/Method=condensed"});
  }

  TEST(ConservationTest, RoundingDoesNotAddUpOverALongRun)
  {
    for (const double step : {0.005, 0.013})
      EXPECT_LT(run({"Dimension=2", "Initial state/Elevation=0.01 * x", key("Time/Step", step),
                     key("Time/End", 1e5 * step)},
                    MPI_COMM_SELF)
                  .energy_drift(),
                1e-12);
  }

  TEST(ConservationTest, ARaisedLevelSurfaceStaysAsItIs)
  {
    for (const std::string method : {"layered", "condensed", "amg"})
      {
        const Results results = run({"Tank/Cells=3", "Initial state/Elevation=0.01",
                                     "Output/Gauges=0.1, 0.2", "Solver/Method=" + method});
        EXPECT_LT(relative_difference(results.columns.at("eta_1"), Series(101, 0.01)), 1e-8);
        EXPECT_LE(results.energy_drift(), 1e-11);
      }
  }

  TEST(ConservationTest, LiquidAtRestStaysAtRest)
  {
    for (const std::string method : {"layered", "direct", "condensed", "amg", "block amg"})
      EXPECT_EQ(run({"Tank/Cells=2", "Solver/Method=" + method}).energies.back().total(), 0.);
  }

  TEST(ConservationTest, HoldsInRandomTanks)
  {
    std::mt19937 random(6);
    const auto   pick = [&](const std::string &name, const Keys &values) {
      return name + "=" + values[random() % values.size()];
    };
    for (unsigned int trial = 0; trial < 24; ++trial)
      expect_conserved({pick("Tank/Shape", {"box", "box with cylinder", "upright cylinder",
                                            "annulus", "horizontal cylinder", "sphere"}),
                        pick("Tank/Depth", {"0.1", "0.5", "0.9"}),
                        pick("Tank/Cells", {"1", "2", "3"}),
                        pick("Tank/Surface grading", {"1", "5"}),
                        pick("Discretization/Basis", {"nurbs", "lagrange", "bernstein"}),
                        pick("Discretization/Degree", {"1", "2", "3"}),
                        pick("Discretization/Formulation", {"monolithic", "reduced"}),
                        pick("Solver/Method", {"auto", "amg"}),
                        pick("Solver/Tolerance", {"1e-2", "1e-8"}), pick("Time/Order", {"2", "4"}),
                        "Time/End=0.1", "Initial state/Elevation=0.01 * exp(x - y)",
                        "Initial state/Potential=0.01 * sin(4 * x * y)"});
  }
} // namespace wave3d::tests
