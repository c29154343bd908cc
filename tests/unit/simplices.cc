#include <wave3d/analysis/sloshing_modes.h>
#include <wave3d/base/errors.h>
#include <wave3d/discretization/jump_penalty.h>
#include <wave3d/discretization/simplex_space.h>
#include <wave3d/discretization/walls.h>
#include <wave3d/theory/airy_wave.h>

#include <deal.II/base/quadrature_lib.h>

#include <gtest/gtest.h>

#include <random>

#include "case.h"

namespace wave3d::tests
{
  namespace
  {
    Keys simplices(const std::string &mesh, const unsigned int degree)
    {
      return mesh_file(mesh + ".msh") +
             Keys{"Discretization/Basis=simplex", key("Discretization/Degree", degree)};
    }

    /// 1 x 0.6 x 0.5 m from the origin, with the surface at z = 2.5 m.
    Keys tetrahedral_box(const unsigned int degree)
    {
      return simplices("box_tet_mm", degree) + Keys{"Tank/Mesh scale=1e-3"};
    }

    Keys triangular_box(const unsigned int degree)
    {
      return simplices("rectangle_tri", degree) + Keys{"Dimension=2"};
    }

    std::vector<SloshingMode> simplex_modes(const Keys &keys)
    {
      const Case    given(keys + Keys{"Analysis=modes", "Modes/Count=2"});
      LaplaceSystem system(given.problem);
      return SloshingModes(system).modes;
    }

    double first_box_error(const Keys &keys)
    {
      return simplex_modes(keys)[0].angular_frequency / angular_frequency(M_PI, 0.5, 9.81) - 1.;
    }

    /// The field that takes a function's values at the nodes. Cells must agree on where those lie.
    std::vector<double> interpolate(const SimplexSpace &space, const Surface::Function &function)
    {
      std::vector<double>               field(space.n_unknowns());
      std::vector<std::optional<Point>> places(field.size());
      std::vector<unsigned int>         numbers;
      CellValues                        values(space.make_functions_at_nodes());
      for (unsigned int patch = 0; patch < space.tank().patches.size(); ++patch)
        {
          values.reinit(Cell{patch, {}});
          space.unknowns({patch, {}}, numbers);
          for (unsigned int i = 0; i < numbers.size(); ++i)
            {
              const Point &place = values.position(i);
              EXPECT_LT(place.distance(places[numbers[i]].value_or(place)), 1e-8);
              places[numbers[i]] = place;
              field[numbers[i]]  = function(place);
            }
        }
      EXPECT_EQ(std::count(places.begin(), places.end(), std::nullopt), 0);
      return field;
    }
  } // namespace

  TEST(SimplicesTest, PolynomialsOfTheDegreeAreExactAtAnyPoint)
  {
    std::mt19937                           random(14);
    std::uniform_real_distribution<double> share(-0.2, 1.2);
    for (unsigned int degree = 1; degree <= 6; ++degree)
      for (const Keys &keys : {tetrahedral_box(degree), triangular_box(degree)})
        {
          const Case  given(keys + Keys{key("Tank/Refinements", degree % 2), "Analysis=modes"});
          const auto &space = dynamic_cast<const SimplexSpace &>(given.problem.function_space());
          const Tank &tank  = space.tank();
          const Point slope(0.7, tank.dimension == 3 ? -0.4 : 0., 0.3);
          const auto  field =
            interpolate(space, [&](const Point &p) { return std::pow(slope * p, degree); });

          // Clamping puts many of the points on walls, edges and corners.
          for (unsigned int trial = 0; trial < 30; ++trial)
            {
              Point point;
              for (unsigned int d = 0; d < 3; ++d)
                point[d] =
                  tank.lower[d] + std::clamp(share(random), 0., 1.) * (tank.upper - tank.lower)[d];
              const auto location = locate(tank, point);
              ASSERT_TRUE(location) << point;

              CellValues values(space, location->coordinates);
              values.reinit(location->cell);
              std::vector<unsigned int> numbers;
              space.unknowns(location->cell, numbers);
              double  value = 0.;
              Vector3 gradient;
              for (unsigned int i = 0; i < numbers.size(); ++i)
                {
                  value += field[numbers[i]] * values.value(i, 0);
                  gradient += field[numbers[i]] * values.gradient(i, 0);
                }
              EXPECT_NEAR(value, std::pow(slope * point, degree), 1e-10);
              EXPECT_LT((gradient - degree * std::pow(slope * point, degree - 1) * slope).norm(),
                        1e-8);
            }
          EXPECT_FALSE(locate(tank, tank.upper + Point(0.01, 0., 0.)));
        }
  }

  TEST(SimplicesTest, TheDrawnPartsFillACellAndAreRightHanded)
  {
    for (const unsigned int dimension : {2, 3})
      for (unsigned int degree = 1; degree <= 6; ++degree)
        {
          const SimplexBasis              basis(dimension, degree);
          const std::vector<unsigned int> corners = basis.subdivision();
          ASSERT_EQ(corners.size(), (dimension + 1) * std::pow(degree, dimension));
          for (unsigned int first = 0; first < corners.size(); first += dimension + 1)
            {
              dealii::Tensor<2, 3> edges;
              edges[1][1] = 1.;
              for (unsigned int d = 0; d < dimension; ++d)
                edges[patch_direction(d, dimension)] =
                  basis.place_of(corners[first + d + 1]) - basis.place_of(corners[first]);
              EXPECT_NEAR(determinant(edges) * std::pow(degree, dimension), 1., 1e-12);
            }
        }
  }

  TEST(SimplicesTest, FrequenciesConvergeAtTwiceTheDegree)
  {
    for (unsigned int degree = 1; degree <= 4; ++degree)
      for (const Keys &keys : {tetrahedral_box(degree), triangular_box(degree)})
        {
          if (degree == 4 && keys.back() != "Dimension=2")
            {
              EXPECT_NEAR(first_box_error(keys), 0., 1e-7);
              continue;
            }
          const double coarse = first_box_error(keys),
                       fine   = first_box_error(keys + Keys{"Tank/Refinements=1"});
          EXPECT_GT(fine, 0.);
          EXPECT_GT(std::log2(coarse / fine), 2. * degree - 0.5) << keys[1] << degree;
        }
  }

  TEST(SimplicesTest, CurvedCellsKeepTheirShapeWhenHalved)
  {
    const Keys keys = simplices("cylinder_tet_order2", 3) + Keys{"Analysis=modes"};
    const Case split(keys + Keys{"Discretization/Basis=nurbs", "Discretization/Degree=1"});
    for (const unsigned int refinements : {0, 1})
      {
        const Case given(keys + Keys{key("Tank/Refinements", refinements)});
        EXPECT_NEAR(given.problem.surface_area / split.problem.surface_area, 1., 1e-9);
        EXPECT_NEAR(given.problem.liquid_volume / split.problem.liquid_volume, 1., 1e-5);

        // The integral of |grad x|^2 is the volume.
        const auto &space  = dynamic_cast<const SimplexSpace &>(given.problem.function_space());
        const auto  x      = interpolate(space, [](const Point &p) { return p[0]; });
        const auto  matrix = space.make_cell_laplacian();
        double      energy = 0.;
        std::vector<unsigned int> numbers;
        for (unsigned int patch = 0; patch < space.tank().patches.size(); ++patch)
          {
            space.unknowns({patch, {}}, numbers);
            SurfaceVector local(numbers.size());
            for (unsigned int i = 0; i < numbers.size(); ++i)
              local[i] = x[numbers[i]];
            energy += matrix({patch, {}}).matrix_norm_square(local);
          }
        EXPECT_NEAR(energy / given.problem.liquid_volume, 1., 1e-9);
      }
    for (const SloshingMode &mode : simplex_modes(keys))
      EXPECT_NEAR(mode.angular_frequency / angular_frequency(1.8411838 / 0.5, 0.5, 9.81), 1., 1e-3);
  }

  TEST(SimplicesTest, ShortWaveDampingSparesPolynomialsAndMeetsTheShortestWave)
  {
    for (unsigned int degree = 1; degree <= 5; ++degree)
      {
        const Case given(tetrahedral_box(degree) + Keys{"Tank/Refinements=1", "Analysis=modes"});
        const Surface    &surface = *given.problem.surface;
        const JumpPenalty penalty(surface, 9.81);
        SurfaceVector     field =
          surface.project([&](const Point &p) { return std::pow(p[0] - 2. * p[1] + 0.3, degree); });
        EXPECT_LT(std::abs(penalty.matrix.matrix_norm_square(field)) /
                    surface.mass_product(field, field),
                  1e-9);

        for (unsigned int i = 0; i < field.size(); ++i)
          field[i] = std::sin(1. * i * i);
        double rate = 1.;
        for (unsigned int iteration = 0; iteration < 50; ++iteration)
          {
            penalty.matrix.vmult(field, SurfaceVector(field /= rate));
            surface.solve_mass(field);
            rate = std::sqrt(surface.mass_product(field, field));
          }
        const double width = std::sqrt(2. * surface.area() / surface.n_faces());
        const double ratio = rate / angular_frequency(M_PI * degree / width, 0.5, 9.81);
        EXPECT_GT(ratio, 1.) << degree;
        EXPECT_LT(ratio, 3.) << degree;
      }
  }

  TEST(SimplicesTest, EveryMethodOnAnyRanksShakesTheTankLikeSplines)
  {
    const Keys    shaken{"Motion/Surge/Formula=0.01 * t^3",
                      "Motion/Roll/Formula=0.01 * t^3",
                      "Motion/Center=0.5, 0.3, 2.5",
                      "Time/End=0.3",
                      "Output/Gauges=1, 0.6",
                      "Output/Pressure sensors=0, 0.1, 2.2",
                      "Solver/Tolerance=1e-12"};
    const Results expected =
      run(tetrahedral_box(3) + shaken + Keys{"Solver/Method=direct"}, MPI_COMM_SELF);
    const Results splines =
      run(shaken + Keys{"Tank/Width=0.6", "Tank/Depth=0.5", "Tank/Center=0.5, 0.3",
                        "Discretization/Degree=3", "Motion/Center=0.5, 0.3, 0",
                        "Output/Pressure sensors=0, 0.1, -0.3"});
    const auto expect_near = [&](const Results &found, const double tolerance) {
      for (const std::string name : {"eta_1", "p_1", "force_x", "force_y", "moment_x", "moment_y"})
        EXPECT_LT(relative_difference(found.columns.at(name), expected.columns.at(name)), tolerance)
          << name;
      EXPECT_LT(found.energy_drift(), 1e-11);
    };
    expect_near(splines, 0.02);
    for (const Keys &solver :
         {Keys{"Solver/Method=condensed"}, Keys{"Solver/Method=block amg"},
          Keys{"Solver/Method=condensed", "Discretization/Formulation=segregated multiplier"},
          Keys{"Solver/Method=amg", "Solver/Free surface=split"}})
      {
        SCOPED_TRACE(solver.back());
        expect_near(run(tetrahedral_box(3) + shaken + solver), 1e-7);
      }
  }

  TEST(SimplicesTest, APaddleMakesTheWavesThatItDoesOnSplines)
  {
    const Keys    keys{"Dimension=2",
                    "Wavemaker/Kind=flap",
                    "Wavemaker/Waves=regular",
                    "Wavemaker/Height=0.005",
                    "Wavemaker/Period=0.7",
                    "Beach/Length=0.4",
                    "Time/End=1.5",
                    "Output/Gauges=0.3"};
    const Results expected = run(
      keys + Keys{"Tank/Depth=0.5", "Tank/Center=0.5", "Tank/Cells=24", "Discretization/Degree=4"});
    EXPECT_LT(relative_difference(
                run(keys + triangular_box(4) + Keys{"Tank/Refinements=1"}).columns.at("eta_1"),
                expected.columns.at("eta_1")),
              2e-3);
  }

  TEST(SimplicesTest, GroupsOfWallsHoldTheirLoadsInEveryKindOfCell)
  {
    for (const unsigned int dimension : {2, 3})
      for (const std::string basis : {"simplex", "nurbs"})
        {
          const Case   given(mesh_file(dimension == 2 ? "groups_2d.msh" : "groups_3d.msh") +
                             Keys{key("Dimension", dimension), "Discretization/Basis=" + basis,
                                "Tank/Refinements=1", "Analysis=modes"});
          const Volume volume(*given.problem.surface, MPI_COMM_WORLD);
          std::map<std::string, Point> areas;
          for (const WallGroup &group : given.problem.tank.wall_groups)
            {
              const auto loads = rigid_loads(volume, group, Point());
              for (unsigned int d = 0; d < 3; ++d)
                areas[group.name][d] = loads[d].mean_value() * loads[d].size();
              EXPECT_EQ(group.n_others > 0, group.name == "top");
              EXPECT_EQ(given.problem.tank.faces(group).empty(), group.name == "top");
            }
          ASSERT_EQ(areas.size(), 3U);
          EXPECT_LT(areas.at("far end").distance(Point(0.5, 0., 0.)), 1e-12);
          EXPECT_LT(areas.at("7").distance(Point(0.5, 0., -2.)), 1e-12);
        }
  }

  TEST(SimplicesTest, WhatCannotBeCombinedIsRefusedByName)
  {
    const auto key_at_fault = [](const Keys &keys) -> std::string {
      try
        {
          const Case given(keys);
        }
      catch (const KeyError &error)
        {
          return error.key();
        }
      return "";
    };
    EXPECT_EQ(key_at_fault({"Discretization/Basis=simplex"}), "Discretization/Basis");
    EXPECT_EQ(key_at_fault(simplices("sector_order2", 2)), "Discretization/Basis");
    EXPECT_EQ(key_at_fault(triangular_box(2) + Keys{"Tank/Adaptive refinements=1"}),
              "Tank/Adaptive refinements");
    EXPECT_EQ(key_at_fault(triangular_box(2) + Keys{"Tank/Refinements=20"}), "Tank/Refinements");
    EXPECT_EQ(key_at_fault(triangular_box(2) + Keys{"Theory=nonlinear"}), "Theory");
    EXPECT_EQ(key_at_fault(triangular_box(2) + Keys{"Solver/Method=layered"}), "Solver/Method");
  }
} // namespace wave3d::tests
