#include <wave3d/base/errors.h>
#include <wave3d/geometry/mesh.h>

#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/fe/mapping_q.h>

#include <gmock/gmock.h>

#include <random>

#include "case.h"
#include "contour_sample.h"
#include "scratch_folder.h"

namespace wave3d::tests
{
  namespace
  {
    struct KnownTank
    {
      Keys   keys;
      double volume;
      double area;
    };

    double segment_area(const double radius, const double depth)
    {
      const double angle = std::acos(1. - depth / radius);
      return radius * radius * (angle - std::sin(2. * angle) / 2.);
    }

    std::vector<KnownTank> known_tanks()
    {
      const double           hole = 0.04 * M_PI;
      std::vector<KnownTank> tanks{
        {{"Tank/Cells=3, 5, 2", "Tank/Length=2", "Tank/Center=7, -3"}, 2., 2.},
        {{"Tank/Cells=2, 1, 2", "Tank/Periodic=x, y", "Tank/Surface grading=3"}, 1., 1.},
        {{"Dimension=2", "Tank/Cells=4, 2", "Tank/Periodic=x", "Tank/Depth=0.3"}, 0.3, 1.},
        {{"Tank/Cells=4", "Tank/Bathymetry=0.75 + 0.5 * x + y^2"}, 0.75 + 1. / 12., 1.},
        {{"Tank/Shape=box with cylinder", "Tank/Cells=4, 2, 2"}, 1. - hole, 1. - hole},
        {{"Tank/Shape=box with cylinder", "Tank/Cells=2, 1, 1", "Tank/Length=1.2"},
         1.2 - hole,
         1.2 - hole},
        {{"Tank/Shape=box with cylinder", "Tank/Length=3"}, 3. - hole, 3. - hole},
        {{"Tank/Shape=box with cylinder", "Tank/Length=2", "Tank/Width=5"}, 10. - hole, 10. - hole},
        {{"Tank/Shape=upright cylinder", "Tank/Cells=4", "Tank/Center=1, 2"}, M_PI_4, M_PI_4},
        {{"Tank/Shape=annulus", "Tank/Cells=1, 1, 1", "Tank/Refinements=1"},
         M_PI_4 - hole,
         M_PI_4 - hole},
        {mesh_file("box_hex.msh") + Keys{"Tank/Refinements=1"}, 0.3, 0.6},
        {mesh_file("box_tet_mm.msh") + Keys{"Tank/Mesh scale=1e-3"}, 0.3, 0.6},
        {mesh_file("rectangle_tri.msh") + Keys{"Dimension=2", "Tank/Refinements=1"}, 0.5, 1.}};

      // A cylinder with a sump, and a ring whose section is a triangle.
      for (const auto &[rows, volume, area] :
           {std::tuple("0 0\n0.5 0\n0.5 0.5\n1 0.5\n1 2\n", 0.625 * M_PI, M_PI),
            std::tuple("1 1\n1.5 0\n2 1\n", 1.5 * M_PI, 3. * M_PI)})
        tanks.push_back({{"Tank/Shape=contour", "Tank/Contour file=" + contour_file(rows).string(),
                          "Tank/Cells=2"},
                         volume,
                         area});

      for (const double depth : {0.05, 0.5, 0.95})
        {
          const double waterline = std::sqrt(depth * (1. - depth));
          const Keys   cylinder{"Tank/Shape=horizontal cylinder", key("Tank/Depth", depth)};
          tanks.push_back(
            {cylinder + Keys{"Dimension=2"}, segment_area(0.5, depth), 2. * waterline});
          tanks.push_back(
            {cylinder + Keys{"Tank/Width=0.25"}, segment_area(0.5, depth) / 4., waterline / 2.});
          tanks.push_back({{"Tank/Shape=sphere", key("Tank/Depth", depth)},
                           M_PI * depth * depth * (0.5 - depth / 3.),
                           M_PI * waterline * waterline});
        }
      return tanks;
    }

    template <int dim>
    void expect_vertices_on_charts(const Tank &tank)
    {
      // The cells are walked in the order in which owned_cells() lists them.
      const Mesh<dim>         mesh(tank, MPI_COMM_WORLD);
      const std::vector<Cell> cells = mesh.owned_cells();
      auto                    place = cells.begin();
      for (const auto &coarse : mesh.triangulation().cell_iterators_on_level(0))
        for (std::vector stack{coarse}; !stack.empty();)
          {
            const auto cell = stack.back();
            stack.pop_back();
            for (unsigned int child = cell->n_children(); child-- > 0;)
              stack.push_back(cell->child(child));
            if (cell->has_children() || !cell->is_locally_owned())
              continue;
            const auto vertex = cell->vertex(0);
            EXPECT_LT(
              tank.position({vertex.begin_raw(), vertex.end_raw()})
                .distance(tank.evaluate(*place++, Point(0., dim == 2 ? 0.5 : 0., 0.)).position),
              1e-9);
          }
      EXPECT_EQ(mesh.triangulation().n_global_active_cells(), tank.n_cells());
    }
  } // namespace

  TEST(ShapesTest, HaveTheirExactVolumesAndAreas)
  {
    for (const KnownTank &tank : known_tanks())
      {
        SCOPED_TRACE(testing::PrintToString(tank.keys));
        const Case   given(tank.keys);
        const Volume volume(*given.problem.surface, MPI_COMM_WORLD);
        EXPECT_NEAR(measure_volume(volume) / tank.volume, 1., 1e-10);
        EXPECT_NEAR(measure_area(volume.surface()) / tank.area, 1., 1e-10);
        EXPECT_EQ(volume.partitioner().size(), given.problem.space->n_unknowns());
      }
  }

  TEST(ShapesTest, MeshesFollowTheirManifolds)
  {
    for (const KnownTank &tank : known_tanks())
      {
        SCOPED_TRACE(testing::PrintToString(tank.keys));
        const Case given(tank.keys + Keys{"Tank/Refinements=1"});
        if (given.problem.tank.dimension == 2)
          expect_vertices_on_charts<2>(given.problem.tank);
        else
          expect_vertices_on_charts<3>(given.problem.tank);
      }
  }

  TEST(ShapesTest, DealIIsOwnMappingSeesTheExactCylinder)
  {
    const Case                given({"Tank/Shape=box with cylinder", "Tank/Cells=16, 2, 2"});
    const Mesh<3>             mesh(given.problem.tank, MPI_COMM_WORLD);
    const dealii::MappingQ<3> mapping(4);
    const dealii::FE_Q<3>     element(1);
    dealii::FEValues<3> values(mapping, element, dealii::QGauss<3>(5), dealii::update_JxW_values);
    double              volume = 0.;
    for (const auto &cell : mesh.triangulation().active_cell_iterators())
      if (cell->is_locally_owned())
        {
          values.reinit(cell);
          for (const double weight : values.get_JxW_values())
            volume += weight;
        }
    EXPECT_NEAR(dealii::Utilities::MPI::sum(volume, MPI_COMM_WORLD), 1. - 0.04 * M_PI, 1e-10);
  }

  TEST(ShapesTest, RandomFieldsAreContinuousBetweenPatches)
  {
    for (const KnownTank &known : known_tanks())
      for (const std::string basis : {"nurbs", "lagrange", "bernstein"})
        {
          SCOPED_TRACE(basis + testing::PrintToString(known.keys));
          const Case   given(known.keys +
                               Keys{"Discretization/Basis=" + basis, "Discretization/Degree=4"},
                             MPI_COMM_SELF);
          const Space &space = *given.problem.space;

          std::mt19937        random(4);
          std::vector<double> field(space.n_unknowns());
          for (double &value : field)
            value = std::ldexp(random(), -32);

          // The values at the same points from either side, found by their rounded positions.
          std::map<std::array<long, 3>, double> seen;
          CellValues                            values(space, dealii::QGauss<1>(2));
          std::vector<unsigned int>             numbers;
          double                                jump = 0.;
          for (const Face &face : space.tank().faces(Boundary::none))
            if (!space.tank().axis(face.cell.patch, face.direction()).periodic)
              {
                values.reinit(face);
                space.unknowns(face.cell, numbers);
                for (unsigned int q = 0; q < values.n_points(); ++q)
                  {
                    double value = 0.;
                    for (const unsigned int i : values.functions())
                      value += field[numbers[i]] * values.value(i, q);
                    const Point at             = values.position(q) * 1234567.891;
                    const auto [other, is_new] = seen.try_emplace(
                      {std::lround(at[0]), std::lround(at[1]), std::lround(at[2])}, value);
                    if (!is_new)
                      {
                        jump = std::max(jump, std::abs(value - other->second));
                        seen.erase(other);
                      }
                  }
              }
          EXPECT_LT(jump, 1e-11);
          EXPECT_TRUE(seen.empty());
        }
  }

  TEST(ShapesTest, EveryPointOfTheLiquidIsFound)
  {
    std::mt19937 random(5);
    for (const KnownTank &known : known_tanks())
      {
        SCOPED_TRACE(testing::PrintToString(known.keys));
        const Case  given(known.keys, MPI_COMM_SELF);
        const Tank &tank = given.problem.tank;
        for (unsigned int trial = 0; trial < 100; ++trial)
          {
            // Many of these lie on faces, edges and corners.
            Point parameters;
            for (unsigned int d = 0; d < 3; ++d)
              parameters[d] = std::clamp(std::ldexp(random(), -31) - 0.5, 0., 1.);
            const Point position =
              tank.patches[random() % tank.patches.size()].chart->evaluate(parameters).position;
            const auto found = locate(tank, position);
            ASSERT_TRUE(found);
            EXPECT_LT(tank.evaluate(found->cell, found->coordinates).position.distance(position),
                      1e-9);
          }
        EXPECT_FALSE(locate(tank, tank.upper + Point(0., 0., 0.01)));
      }
  }

  TEST(ShapesTest, TheShowcaseHasItsUnknowns)
  {
    const Keys showcase{"Tank/Shape=box with cylinder", "Tank/Cells=32, 8, 32"};
    EXPECT_EQ(Case(showcase).problem.tank.n_cells(), 32768U);
    EXPECT_EQ(Case(showcase).problem.space->n_unknowns(), 44880U);
    EXPECT_EQ(Case(showcase + Keys{"Discretization/Degree=3"}).problem.space->n_unknowns(), 52360U);
    EXPECT_EQ(Case(showcase + Keys{"Discretization/Basis=lagrange"}).problem.space->n_unknowns(),
              256U * 17 * 65);
  }

  TEST(ShapesTest, GradingIsTheRatioOfBottomToTopCell)
  {
    const Case  given({"Tank/Cells=1, 1, 5", "Tank/Surface grading=7"});
    const auto &breaks = given.problem.tank.axis(0, 2).breakpoints;
    EXPECT_NEAR(breaks[1] / (1. - breaks[4]), 7., 1e-12);
  }

  TEST(ShapesTest, ALongBasinKeepsWellShapedCells)
  {
    const Case given({"Tank/Shape=box with cylinder", "Tank/Length=12", "Tank/Cells=8, 4, 1"});
    for (const Face &face : given.problem.tank.faces(Boundary::surface))
      {
        const auto   tangents = given.problem.tank.evaluate(face.cell, {0.5, 0.5, 1.}).tangents;
        const double area     = cross_product_3d(tangents[0], tangents[1]).norm();
        EXPECT_GT(2. * area / (tangents[0].norm_square() + tangents[1].norm_square()), 0.5);
      }
  }

  TEST(ShapesTest, ImpossibleOnesAreRefusedByKey)
  {
    const std::vector<std::pair<Keys, std::string>> cases{
      {{"Tank/Shape=box with cylinder", "Tank/Obstacle radius=0.5"}, "Tank/Obstacle radius: "},
      {{"Tank/Shape=annulus", "Tank/Obstacle radius=0.6"}, "Tank/Obstacle radius: "},
      {{"Tank/Shape=sphere"}, "Tank/Depth: "},
      {{"Tank/Shape=sphere", "Dimension=2"}, "Tank/Shape: "},
      {{"Tank/Cells=2, 3"}, "Tank/Cells: "},
      {{"Tank/Cells=100000"}, "Tank/Cells: "},
      {{"Tank/Refinements=20"}, "Tank/Refinements: "},
      {{"Tank/Bathymetry=0.2 + x"}, "Tank/Bathymetry: the depth is -0.3 m at x = -0.5"},
      {{"Tank/Bathymetry=1 + x", "Tank/Periodic=x"}, "Tank/Bathymetry: the tank is periodic"},
      {{"Dimension=2", "Tank/Periodic=y"}, "Tank/Periodic: "},
      {{"Tank/Shape=sphere", "Tank/Depth=0.5", "Solver/Method=layered"}, "Solver/Method: "},
      {{"Tank/Shape=annulus", "Output/Gauges=0, 0"}, "Output/Gauges: point 1, (0, 0), is outside"},
      {{"Output/Gauges=0, 0; 0.1"}, "Output/Gauges: point 2, (0.1), must have the form 'x, y'"}};
    for (const auto &entry : cases)
      EXPECT_THAT(message_of<KeyError>([&] { const Case given(entry.first); }),
                  testing::StartsWith(entry.second));
  }
} // namespace wave3d::tests
