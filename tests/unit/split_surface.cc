#include <wave3d/analysis/simulation.h>
#include <wave3d/analysis/sloshing_modes.h>
#include <wave3d/base/parallel.h>
#include <wave3d/base/ranking.h>

#include <gtest/gtest.h>

#include <random>

#include "case.h"

namespace wave3d::tests
{
  namespace
  {
    const Keys split_keys{"Solver/Free surface=split", "Solver/Tolerance=1e-12"};

    /// A run with its surface split over all ranks, against the direct method on a single one.
    void expect_split_equals_whole(const Keys &keys, const std::string &method = "auto")
    {
      SCOPED_TRACE(method + " " + testing::PrintToString(keys));
      const Results found    = run(keys + split_keys + Keys{"Solver/Method=" + method});
      const Results expected = run(keys + Keys{"Solver/Method=direct"}, MPI_COMM_SELF);
      for (const std::string name : {"eta_1", "force_x", "moment_y"})
        EXPECT_LT(relative_difference(found.columns.at(name), expected.columns.at(name)), 1e-8)
          << name;
      EXPECT_NEAR(found.energies.back().total() / expected.energies.back().total(), 1., 1e-8);
      EXPECT_NEAR(found.energy_drift(), expected.energy_drift(), 1e-10);
    }

    /// Long enough that a rank's rim does not reach the far end.
    Keys long_basin()
    {
      return {"Tank/Length=12",        "Tank/Cells=60, 3, 2",
              "Tank/Depth=0.5",        "Initial state/Elevation=0.01 * sin(x + y)",
              "Time/Step=0.05",        "Time/End=0.25",
              "Output/Gauges=0.1, 0.2"};
    }
  } // namespace

  TEST(SplitSurfaceTest, KeysAreRankedAmongThoseOfAllRanks)
  {
    const unsigned int rank    = dealii::Utilities::MPI::this_mpi_process(MPI_COMM_WORLD),
                       n_ranks = dealii::Utilities::MPI::n_mpi_processes(MPI_COMM_WORLD);
    std::mt19937_64 random(12);
    for (const unsigned int count : {0, 1, 2, 7, 300})
      {
        std::vector<std::uint64_t> keys;
        std::vector<unsigned int>  expected;
        for (std::uint64_t i = 0, key = 0; i < count;
             ++i, key += 1 + (random() >> (10 + random() % 54)))
          if (random() % n_ranks == rank)
            {
              keys.push_back(key);
              expected.push_back(i);
            }
        EXPECT_EQ(positions_among_all(keys, MPI_COMM_WORLD), expected);
      }
  }

  TEST(SplitSurfaceTest, ARankHoldsItsShareAndARim)
  {
    const Case           given({"Tank/Cells=300, 4, 1", "Solver/Free surface=split"});
    const SurfaceLayout &layout  = given.problem.surface->layout();
    const double         n_ranks = dealii::Utilities::MPI::n_mpi_processes(MPI_COMM_WORLD);
    EXPECT_EQ(layout.n_whole(), 302U * 6U);
    EXPECT_LE(layout.n_held(), 6. * (302. / n_ranks + 20.));

    const auto    function = [](const Point &p) { return std::exp(p[0]) * std::cos(p[1]); };
    SurfaceVector error    = layout.to_whole(given.problem.surface->project(function));
    error -= Surface(*given.problem.space).project(function);
    EXPECT_LT(error.linfty_norm(), 1e-11);
  }

  TEST(SplitSurfaceTest, EveryMethodAgreesOverASeabedAndAFlatBottom)
  {
    for (const std::string method : {"layered", "amg", "block amg", "direct"})
      expect_split_equals_whole(long_basin() + Keys{"Tank/Bathymetry=0.5 + 0.2 * sin(x) * (1 + y)"},
                                method);
    expect_split_equals_whole(long_basin() + Keys{"Tank/Periodic=y", "Discretization/Degree=3"},
                              "layered");
    expect_split_equals_whole(
      long_basin() + Keys{"Tank/Periodic=x", "Tank/Bathymetry=0.5 + 0.1 * sin(pi * x / 6)"},
      "layered");
    expect_split_equals_whole(long_basin() + Keys{"Time/Step=5", "Time/End=10"}, "layered");
  }

  TEST(SplitSurfaceTest, ForcingAndDampingAgree)
  {
    const Keys keys =
      long_basin() + Keys{"Motion/Pitch/Formula=0.001 * sin(9 * t)", "Wavemaker/Kind=flap",
                          "Wavemaker/Paddle/Formula=0.01 * t^2", "Beach/Length=4",
                          "Fluid/Damping ratio=0.05"};
    expect_split_equals_whole(keys + Keys{"Time/Order=4"}, "layered");
    expect_split_equals_whole(
      keys + Keys{"Discretization/Basis=lagrange", "Discretization/Formulation=reduced"}, "direct");
  }

  TEST(SplitSurfaceTest, TheSegregatedFormsAgree)
  {
    for (const std::string name : {"segregated", "segregated multiplier"})
      expect_split_equals_whole(
        long_basin() + Keys{"Time/End=0.05", "Discretization/Formulation=" + name}, "layered");
  }

  TEST(SplitSurfaceTest, ShapesOfManyPatchesAgree)
  {
    const Keys keys{"Motion/Surge/Formula=0.01 * t^3", "Time/End=0.05", "Output/Gauges=0.3, 0.1"};
    expect_split_equals_whole(keys + Keys{"Tank/Shape=annulus", "Tank/Cells=24, 2, 1"}, "layered");
    expect_split_equals_whole(
      keys + Keys{"Tank/Shape=upright cylinder", "Tank/Cells=4", "Discretization/Basis=bernstein"},
      "layered");
    expect_split_equals_whole(keys + Keys{"Tank/Shape=sphere", "Tank/Depth=0.4", "Tank/Cells=4"});
    expect_split_equals_whole(keys + mesh_file("two_tanks.msh") +
                              Keys{"Output/Gauges=0.3", "Dimension=2", "Tank/Refinements=2"});
  }

  TEST(SplitSurfaceTest, RanksWithoutCellsDoNoHarm)
  {
    for (const std::string method : {"layered", "amg", "block amg", "direct"})
      expect_split_equals_whole({"Tank/Cells=1", "Motion/Pitch/Formula=0.01 * t^2",
                                 "Beach/Length=0.5", "Time/End=0.05", "Output/Gauges=0.5, 0.5"},
                                method);
  }

  TEST(SplitSurfaceTest, ModesAgree)
  {
    for (const Keys &tank : {long_basin(), Keys{"Tank/Cells=2"}, Keys{"Tank/Cells=12, 12, 2"}})
      {
        const Keys keys = tank + Keys{"Analysis=modes", "Modes/Count=3", "Solver/Method=layered"};
        const Case split(keys + split_keys), whole(keys, MPI_COMM_SELF);
        LaplaceSystem       split_system(split.problem), whole_system(whole.problem);
        const SloshingModes found(split_system), expected(whole_system);
        for (unsigned int n = 0; n < 3; ++n)
          {
            EXPECT_NEAR(found.modes[n].angular_frequency / expected.modes[n].angular_frequency, 1.,
                        1e-9);
            EXPECT_NEAR(found.modes[n].mass[0], expected.modes[n].mass[0], 1e-4);
            SurfaceVector error = split.problem.surface->layout().to_whole(found.modes[n].shape);
            EXPECT_LT((error -= expected.modes[n].shape).linfty_norm(), 1e-6);
          }
        EXPECT_NEAR(found.rigid.mass[0], expected.rigid.mass[0], 1e-4);
      }
  }

  TEST(SplitSurfaceTest, TheStateIsGatheredOnRequestAndStartsAnotherRun)
  {
    const Case split(long_basin() + split_keys), whole(long_basin());
    Simulation first(split.problem), second(split.problem), expected(whole.problem);
    first.start(split.problem.initial_state);
    first.advance();
    second.start(first.state());
    second.advance();

    expected.start(whole.problem.initial_state);
    expected.advance();
    expected.advance();
    SurfaceVector error = second.state().elevation;
    EXPECT_LT((error -= expected.state().elevation).linfty_norm(), 1e-11);
    EXPECT_NEAR(second.elevation_at(5., 0.3), expected.elevation_at(5., 0.3), 1e-11);
  }
} // namespace wave3d::tests
