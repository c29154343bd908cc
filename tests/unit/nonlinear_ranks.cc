#include <gtest/gtest.h>

#include "nonlinear_cases.h"

namespace wave3d::tests
{
  TEST(NonlinearRanksTest, ASplitSurfaceGivesWhatAWholeOneDoes)
  {
    auto cases                   = nonlinear_cases();
    cases["ranks without cells"] = cases.at("box in six motions") + Keys{"Tank/Cells=1"};
    cases["a deep tank"] =
      cases.at("piston") + Keys{"Tank/Depth=3", "Tank/Cells=96, 6", "Tank/Surface grading=20"};
    for (const auto &[name, keys] : cases)
      {
        const Keys    all    = keys + nonlinear() + Keys{"Solver/Tolerance=1e-11", "Time/End=0.1"};
        const Results alone  = run(all, MPI_COMM_SELF),
                      shared = run(all + Keys{"Solver/Free surface=split"});
        EXPECT_LT(shared.energy_drift(), 1e-10) << name;
        EXPECT_LT(relative_difference(shared.columns.at("eta_1"), alone.columns.at("eta_1")), 1e-8)
          << name;
        for (const std::string column : {"p_1", "force_z"})
          EXPECT_LT(relative_difference(shared.columns.at(column), alone.columns.at(column)), 1e-6)
            << name << ", " << column;
      }
  }
} // namespace wave3d::tests
