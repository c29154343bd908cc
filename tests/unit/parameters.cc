#include <wave3d/analysis/problem.h>
#include <wave3d/base/errors.h>
#include <wave3d/input/deck.h>

#include <gmock/gmock.h>

#include <cmath>
#include <functional>

namespace wave3d::tests
{
  namespace
  {
    /// The key that a problem refuses after @p change.
    std::string refused_key(const std::function<void(Parameters &)> &change)
    {
      Parameters parameters;
      change(parameters);
      try
        {
          Log           log;
          const Problem problem(parameters, MPI_COMM_WORLD, log);
        }
      catch (const KeyError &error)
        {
          return error.key();
        }
      return "none";
    }
  } // namespace

  TEST(ParametersTest, AProgramGetsTheChecksOfADeck)
  {
    using P = Parameters;
    EXPECT_EQ(refused_key([](P &) {}), "none");
    EXPECT_EQ(refused_key([](P &p) { p.dimension = 1; }), "Dimension");
    EXPECT_EQ(refused_key([](P &p) { p.analysis = ""; }), "Analysis");
    EXPECT_EQ(refused_key([](P &p) { p.constants = "t = 1"; }), "Constants");
    EXPECT_EQ(refused_key([](P &p) { p.space.basis = "nurb"; }), "Discretization/Basis");
    EXPECT_EQ(refused_key([](P &p) { p.space.degree = 0; }), "Discretization/Degree");
    EXPECT_EQ(refused_key([](P &p) { p.fluid.density = -1000.; }), "Fluid/Density");
    EXPECT_EQ(refused_key([](P &p) { p.time.step = std::nan(""); }), "Time/Step");
    EXPECT_EQ(refused_key([](P &p) { p.time.end = HUGE_VAL; }), "Time/End");
    EXPECT_EQ(refused_key([](P &p) { p.wavemaker.hinge_depth = -1.; }), "Wavemaker/Hinge depth");
    EXPECT_EQ(refused_key([](P &p) { p.tank.cells = {}; }), "Tank/Cells");
    EXPECT_EQ(refused_key([](P &p) { p.tank.cells = {2, 2, 2, 2}; }), "Tank/Cells");
    EXPECT_EQ(refused_key([](P &p) { p.tank.center = {0., std::nan("")}; }), "Tank/Center");
    EXPECT_EQ(refused_key([](P &p) { p.tank.periodic = {"z"}; }), "Tank/Periodic");
    EXPECT_EQ(refused_key([](P &p) { p.output.gauges = {{0., 0.}, {}}; }), "Output/Gauges");
    EXPECT_EQ(refused_key([](P &p) { p.motion.signals[0].formula = "a * t"; }),
              "Motion/Surge/Formula");
  }

  TEST(ParametersTest, AllRanksHearOfAValueThatOneHolds)
  {
    const unsigned int rank = dealii::Utilities::MPI::this_mpi_process(MPI_COMM_WORLD);
    const bool is_last      = rank + 1 == dealii::Utilities::MPI::n_mpi_processes(MPI_COMM_WORLD);
    EXPECT_EQ(refused_key([&](Parameters &p) { p.fluid.gravity = is_last ? 0. : 9.81; }),
              "Fluid/Gravity");
  }

  TEST(ParametersTest, ConstantsServeAProgramsFormulas)
  {
    Parameters plain, named;
    plain.initial_state.elevation = "0.01 * sin(pi * x)";
    named.initial_state.elevation = "A * sin(k * x)";
    named.constants               = "a = 1/100, k = pi";
    named.space.basis             = "NURBS";

    Log           log;
    const Problem expected(plain, MPI_COMM_WORLD, log), found(named, MPI_COMM_WORLD, log);
    EXPECT_EQ(found.parameters.space.basis, "nurbs");
    auto difference = found.initial_state.elevation;
    difference -= expected.initial_state.elevation;
    EXPECT_GT(expected.initial_state.elevation.linfty_norm(), 0.005);
    EXPECT_LT(difference.linfty_norm(), 1e-15);
  }

  TEST(ParametersTest, OneSectionCanBeCheckedAlone)
  {
    TankParameters tank;
    tank.mesh_file = "relative/tank #1.msh";
    EXPECT_EQ(checked_copy(tank).mesh_file, tank.mesh_file);
    tank.length = -1.;
    EXPECT_THROW(checked_copy(tank), KeyError);
  }
} // namespace wave3d::tests
