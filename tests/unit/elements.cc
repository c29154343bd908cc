#include <wave3d/analysis/sloshing_modes.h>
#include <wave3d/base/errors.h>

#include <gtest/gtest.h>

#include <random>

#include "case.h"

namespace wave3d::tests
{
  namespace
  {
    /// A field whose coefficients depend on the numbers of the unknowns alone.
    VolumeVector rough_field(const Volume &volume, const double seed)
    {
      VolumeVector field = volume.make_vector();
      for (const unsigned int number : volume.share().owned)
        field.local_element(volume.local_index(number)) = std::sin(seed * number * (number + 1.));
      return field;
    }

    /// u . K v for two rough fields, over the root of the same for each with itself.
    std::pair<double, double> rough_products(const Volume &volume)
    {
      const VolumeVector u = rough_field(volume, 0.37), v = rough_field(volume, 1.13);
      VolumeVector       product = volume.make_vector();
      make_method("amg", volume, 9.81)->apply_laplacian(product, v);
      return {u * product, v * product};
    }

    double first_frequency(const Keys    &keys,
                           double        &n_unknowns,
                           const MPI_Comm communicator = MPI_COMM_WORLD)
    {
      const Case    given(keys +
                            Keys{"Analysis=modes", "Modes/Count=1", "Discretization/Basis=lagrange"},
                          communicator);
      LaplaceSystem system(given.problem);
      n_unknowns = given.problem.function_space().n_unknowns();
      return SloshingModes(system).modes[0].angular_frequency;
    }

    Keys step_tank(const unsigned int dimension)
    {
      return mesh_file(dimension == 2 ? "step_2d.msh" : "step_3d.msh") +
             Keys{key("Dimension", dimension)};
    }
  } // namespace

  TEST(ElementsTest, FeValuesGivesTheMatrixOfThePatchAssembler)
  {
    const std::vector<Keys> tanks{
      {"Tank/Cells=3, 2, 2", "Tank/Surface grading=3", "Tank/Periodic=x, y"},
      {"Dimension=2", "Tank/Cells=4, 2", "Tank/Bathymetry=0.5 + 0.2 * sin(3 * x)"},
      {"Tank/Shape=upright cylinder", "Tank/Cells=4, 2, 2"},
      {"Tank/Shape=sphere", "Tank/Depth=0.4", "Tank/Cells=6"},
      mesh_file("sector_order2.msh")};
    for (const Keys &tank : tanks)
      for (const std::string basis : {"lagrange", "bernstein"})
        {
          SCOPED_TRACE(basis + testing::PrintToString(tank));
          const Case given(tank + Keys{"Discretization/Basis=" + basis, "Discretization/Degree=3",
                                       "Solver/Method=amg"});
          const DiscreteProblem &problem = given.problem;
          ASSERT_TRUE(problem.elements);
          ASSERT_EQ(problem.elements->n_unknowns(), problem.space->n_unknowns());

          const auto found =
            rough_products(Volume(*problem.surface, *problem.elements, problem.share));
          const auto expected = rough_products(Volume(*problem.surface, MPI_COMM_WORLD));
          EXPECT_NEAR(found.first, expected.first, 1e-9 * expected.second);
          EXPECT_NEAR(found.second, expected.second, 1e-9 * expected.second);
        }
  }

  TEST(ElementsTest, AFieldIsContinuousAcrossHangingNodes)
  {
    for (const Keys &tank :
         {step_tank(2), step_tank(3), Keys{"Tank/Shape=box with cylinder", "Tank/Cells=2, 1, 1"}})
      {
        const Case given(tank + Keys{"Discretization/Basis=lagrange", "Discretization/Degree=3",
                                     "Tank/Adaptive refinements=2"});
        const DiscreteProblem &problem = given.problem;
        ASSERT_FALSE(problem.refined_cells.empty());
        const Volume       volume(*problem.surface, *problem.elements, problem.share);
        const VolumeVector field = rough_field(volume, 0.37);

        // Both sides of the faces of cells that were halved.
        std::mt19937 random(3);
        for (unsigned int trial = 0; trial < 40; ++trial)
          {
            const Cell &cell = problem.refined_cells[random() % problem.refined_cells.size()];
            Point       inside(0.3, 0.6, 0.2);
            const unsigned int d    = patch_direction(random() % problem.tank.dimension,
                                                      problem.tank.dimension),
                               side = random() % 2;
            inside[d]               = side == 0 ? 1e-9 : 1. - 1e-9;
            Point outside           = inside;
            outside[d]              = side == 0 ? -1e-9 : 1. + 1e-9;
            const auto value        = [&](const Point &coordinates) {
              return volume.point_load(
                              locate(problem.tank, problem.tank.evaluate(cell, coordinates).position)
                                .value()) *
                     field;
            };
            EXPECT_NEAR(value(inside), value(outside), 1e-5);
          }
      }
  }

  TEST(ElementsTest, AdaptiveRefinementNeedsAFifthOfTheUnknownsAtAStep)
  {
    // Conforming elements give frequencies that are too high, so the lower one is the better.
    for (const unsigned int dimension : {2, 3})
      {
        const unsigned int rounds    = 3;
        double             n_uniform = 0., n_adaptive = 0.;
        const double       uniform =
          first_frequency(step_tank(dimension) + Keys{key("Tank/Refinements", rounds)}, n_uniform);
        const double adaptive = first_frequency(
          step_tank(dimension) + Keys{key("Tank/Adaptive refinements", rounds + 1)}, n_adaptive);
        EXPECT_LT(adaptive, uniform) << dimension;
        EXPECT_GT(adaptive, 0.998 * uniform) << dimension;
        EXPECT_LT(n_adaptive, n_uniform / 5.) << dimension;
      }
  }

  TEST(ElementsTest, TheRefinedMeshDoesNotDependOnTheRanks)
  {
    const Keys   keys     = step_tank(3) + Keys{"Tank/Adaptive refinements=2"};
    double       n_shared = 0., n_alone = 0.;
    const double shared = first_frequency(keys, n_shared);
    EXPECT_NEAR(shared, first_frequency(keys, n_alone, MPI_COMM_SELF), 1e-9);
    EXPECT_EQ(n_shared, n_alone);
  }

  TEST(ElementsTest, AShakenRunOnARefinedMeshKeepsItsBudgetAndNearsAFineOne)
  {
    const Keys    keys = step_tank(2) + Keys{"Discretization/Basis=lagrange",
                                          "Discretization/Degree=3",
                                          "Motion/Surge/Formula=0.01 * sin(t)^4",
                                          "Time/Step=0.05",
                                          "Time/End=5",
                                          "Output/Gauges=0.9",
                                          "Output/Pressure sensors=0.1, -0.25"};
    const Results fine = run(keys + Keys{"Tank/Refinements=4"}), coarse = run(keys);
    for (const std::string method : {"direct", "condensed", "amg", "block amg"})
      {
        const Results found =
          run(keys + Keys{"Tank/Adaptive refinements=4", "Solver/Method=" + method});
        EXPECT_LT(found.energy_drift(), 1e-11);
        for (const std::string name : {"eta_1", "p_1", "force_x"})
          EXPECT_LT(relative_difference(found.columns.at(name), fine.columns.at(name)),
                    0.3 * relative_difference(coarse.columns.at(name), fine.columns.at(name)))
            << method << " " << name;
      }
  }

  TEST(ElementsTest, WhatAdaptiveRefinementCannotDoIsRefusedByName)
  {
    for (const std::string other :
         {"Discretization/Basis=nurbs", "Discretization/Basis=bernstein", "Tank/Periodic=x",
          "Solver/Method=layered", "Solver/Free surface=split"})
      try
        {
          const Case given({"Discretization/Basis=lagrange", "Tank/Adaptive refinements=1", other});
          ADD_FAILURE() << other;
        }
      catch (const KeyError &error)
        {
          for (const std::string &name :
               {other.substr(0, other.find('=')), std::string("Tank/Adaptive refinements")})
            EXPECT_NE(std::string(error.what()).find(name), std::string::npos) << error.what();
        }
  }
} // namespace wave3d::tests
