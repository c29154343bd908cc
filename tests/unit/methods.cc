#include <gtest/gtest.h>

#include "case.h"

namespace wave3d::tests
{
  namespace
  {
    const std::vector<std::string> all_methods{"layered", "direct", "condensed", "amg",
                                               "block amg"};

    void expect_same_results(const Results &found, const Results &expected, const double tolerance)
    {
      for (const auto &[name, column] : expected.columns)
        if (name.rfind("eta", 0) == 0 || name == "p_1" || name == "force_x" || name == "moment_y")
          {
            EXPECT_LT(relative_difference(found.columns.at(name), column), tolerance) << name;
          }
      EXPECT_NEAR(found.energies.back().kinetic / expected.energies.back().kinetic, 1., tolerance);
    }

    /// Every method on all ranks against the direct one on a single rank.
    void expect_methods_agree(const Keys &keys, const bool is_layered = true)
    {
      const Results expected = run(keys + Keys{"Solver/Method=direct"}, MPI_COMM_SELF);
      for (const std::string &method : all_methods)
        if (is_layered || method != "layered")
          {
            SCOPED_TRACE(method);
            expect_same_results(
              run(keys + Keys{"Solver/Method=" + method, "Solver/Tolerance=1e-12"}), expected,
              1e-8);
          }
    }
  } // namespace

  TEST(MethodsTest, AgreeOnTheShowcaseWithGaugesOnWallCornerAndPatchBorder)
  {
    expect_methods_agree(small_showcase() +
                         Keys{"Output/Gauges=0.5, 0.1; 0.5, 0.5; 0.3, 0.3; 0.2, 0; 0.12, 0.16",
                              "Output/Pressure sensors=0.5, 0.5, -0.5",
                              "Initial state/Potential=0.01 * x * y"});
  }

  TEST(MethodsTest, AgreeWhereRanksOwnNoCell)
  {
    const Keys keys{"Initial state/Elevation=0.01 * x", "Motion/Pitch/Formula=0.01 * t^2",
                    "Time/End=0.1"};
    expect_methods_agree(keys + Keys{"Tank/Cells=1", "Output/Gauges=0.5, 0.5"});
    expect_methods_agree(
      keys + Keys{"Dimension=2", "Tank/Cells=2", "Discretization/Degree=1", "Output/Gauges=0.5"});
  }

  TEST(MethodsTest, AgreeInAShortPeriodicBoxAtOrderFour)
  {
    expect_methods_agree({"Tank/Cells=4, 2, 3", "Tank/Periodic=y", "Tank/Surface grading=4",
                          "Discretization/Degree=3", "Time/Order=4", "Time/End=0.05",
                          "Initial state/Elevation=0.01 * x * (2 + cos(2 * pi * y))",
                          "Output/Gauges=0.25, 0.5; 0.25, -0.5"});
  }

  TEST(MethodsTest, AgreeOverASeabed)
  {
    expect_methods_agree({"Tank/Cells=6, 4, 4", "Tank/Bathymetry=0.75 + 0.5 * x * (1 + y)",
                          "Initial state/Elevation=0.01 * x", "Time/End=0.1",
                          "Output/Gauges=0.5, 0"});
  }

  TEST(MethodsTest, AgreeInASphere)
  {
    expect_methods_agree({"Tank/Shape=sphere", "Tank/Depth=0.4", "Tank/Cells=4", "Time/End=0.1",
                          "Motion/Surge/Formula=0.01 * t^3", "Output/Gauges=0.3, 0"},
                         false);
  }

  TEST(MethodsTest, LagrangeAndBernsteinSpanOneSpace)
  {
    for (const std::string degree : {"1", "3"})
      {
        const Keys keys = small_showcase() + Keys{"Discretization/Degree=" + degree};
        expect_same_results(run(keys + Keys{"Discretization/Basis=bernstein"}),
                            run(keys + Keys{"Discretization/Basis=lagrange"}), 1e-9);
      }
  }

  TEST(MethodsTest, EveryBasisAndDegreeIsSolvedByAmg)
  {
    for (const std::string basis : {"nurbs", "lagrange", "bernstein"})
      for (unsigned int degree = 1; degree <= 6; ++degree)
        {
          SCOPED_TRACE(basis + std::to_string(degree));
          const Keys keys{"Tank/Cells=2, 1, 2",
                          "Discretization/Basis=" + basis,
                          key("Discretization/Degree", degree),
                          "Initial state/Elevation=0.01 * sin(3 * x) * cos(y)",
                          "Output/Gauges=0.4, 0.1",
                          "Time/End=0.03"};
          expect_same_results(run(keys + Keys{"Solver/Method=amg", "Solver/Tolerance=1e-11"}),
                              run(keys + Keys{"Solver/Method=layered"}), 1e-6);
        }
  }

  TEST(MethodsTest, ManyLayersAreCompressedWithoutLoss)
  {
    const Keys keys{"Dimension=2",  "Tank/Cells=40, 120", "Tank/Surface grading=5",
                    "Time/End=0.5", "Output/Gauges=0.1",  "Initial state/Elevation=0.01 * (x > 0)"};
    expect_same_results(run(keys + Keys{"Solver/Method=layered"}),
                        run(keys + Keys{"Solver/Method=direct"}), 1e-9);
  }
} // namespace wave3d::tests
