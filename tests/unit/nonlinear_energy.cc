#include <gtest/gtest.h>

#include <random>

#include "nonlinear_cases.h"

namespace wave3d::tests
{
  TEST(NonlinearEnergyTest, TheStepItselfKeepsTheBudget)
  {
    // At this tolerance the correction of the energy could hide next to nothing.
    for (const auto &[name, keys] : nonlinear_cases())
      EXPECT_LT(run(keys + nonlinear() + Keys{"Solver/Tolerance=1e-15"}).energy_drift(), 2e-12)
        << name;
  }

  TEST(NonlinearEnergyTest, TheBudgetHoldsAtLooseTolerances)
  {
    for (const auto &[name, keys] : nonlinear_cases())
      for (const std::string tolerance : {"1e-8", "1e-6"})
        EXPECT_LT(run(keys + nonlinear() + Keys{"Solver/Tolerance=" + tolerance}).energy_drift(),
                  1e-10)
          << name << " at " << tolerance;
  }

  TEST(NonlinearEnergyTest, RandomFreeWavesKeepEnergyAndVolume)
  {
    std::mt19937 random(13);
    const auto   between = [&](const double low, const double high) {
      return low + (high - low) * (random() % 1000) / 1000.;
    };
    for (unsigned int trial = 0; trial < 12; ++trial)
      {
        const double size = std::pow(10., between(-2., 3.));
        const Keys   keys{"Theory=nonlinear",
                        "Discretization/Short-wave damping=off",
                        trial % 3 == 0 ? "Dimension=3" : "Dimension=2",
                        "Constants=l = " + brief(size) + ", b = " + brief(between(0., 0.2)) +
                          ", k = " + brief(between(2., 7.)),
                        "Tank/Length=l",
                        "Tank/Width=l / 2",
                        "Tank/Bathymetry=l * (0.3 + b * x / l)",
                        "Tank/Cells=" + std::to_string(6 + random() % 6),
                        "Discretization/Degree=" + std::to_string(2 + random() % 3),
                        trial % 4 == 1 ? "Discretization/Basis=bernstein"
                                         : "Discretization/Basis=nurbs",
                        trial % 2 == 0 ? "Time/Order=2" : "Time/Order=4",
                        "Initial state/Elevation=l * 0.02 * (1 + cos(k * (x + y) / l))",
                        key("Time/Step", 0.02 * std::sqrt(size)),
                        key("Time/End", 0.6 * std::sqrt(size))};
        SCOPED_TRACE(testing::PrintToString(keys));
        const Results results = run(keys);
        EXPECT_LT(results.energy_drift(), 1e-10);
        EXPECT_EQ(results.energies.back().work, 0.);
        EXPECT_EQ(results.energies.back().dissipated, 0.);
        for (const double level : results.mean_levels)
          ASSERT_NEAR(level, results.mean_levels[0], 1e-14 * size);
      }
  }

  TEST(NonlinearEnergyTest, TheBudgetHoldsWhereWavesAreASmallPartOfTheFlow)
  {
    const Keys yawing{"Theory=nonlinear",
                      "Tank/Cells=4, 4, 2",
                      "Time/Step=0.02",
                      "Time/End=2",
                      "Motion/Yaw/Formula=0.1 * (1 - cos(t))",
                      "Output/Gauges=0.3, 0.1"};
    EXPECT_LT(run(yawing).energy_drift(), 1e-9);
    EXPECT_LT(largest(run(yawing + Keys{"Tank/Shape=upright cylinder"}).columns.at("eta_1")), 1e-8);
    EXPECT_LT(run(nonlinear_cases().at("piston") + nonlinear() +
                  Keys{"Wavemaker/Paddle/Formula=0.2 * (1 - cos(t / 10))", "Time/Step=0.1",
                       "Time/End=30", "Tank/Bathymetry=0.5 - x / 10"})
                .energy_drift(),
              1e-9);
  }

  TEST(NonlinearEnergyTest, ALiquidAtRestStaysSo)
  {
    const Results results = run(nonlinear_cases().at("hump over a seabed") + nonlinear(0.) +
                                Keys{"Motion/Heave/Formula=0.1 * sin(5 * t)"});
    EXPECT_EQ(largest(results.columns.at("eta_1")), 0.);
    EXPECT_NEAR(largest(results.columns.at("p_1")), 1000. * 0.2 * 2.5, 1.);
  }

  TEST(NonlinearEnergyTest, OrdersInTimeAreTwoAndFour)
  {
    const Keys keys = nonlinear_cases().at("piston over a seabed in a moving tank") +
                      nonlinear(0.5) + Keys{"Solver/Tolerance=1e-12", "Time/End=0.4"};
    for (const int order : {2, 4})
      {
        Series ends;
        for (const double step : {0.02, 0.01, 0.005})
          ends.push_back(
            run(keys + Keys{key("Time/Step", step), "Time/Order=" + std::to_string(order)})
              .columns.at("eta_1")
              .back());
        EXPECT_NEAR(std::log2((ends[0] - ends[1]) / (ends[1] - ends[2])), order, 0.2);
      }
  }
} // namespace wave3d::tests
