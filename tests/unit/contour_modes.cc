#include <wave3d/analysis/sloshing_modes.h>
#include <wave3d/base/errors.h>
#include <wave3d/geometry/meridian.h>

#include <gmock/gmock.h>

#include <random>

#include "case.h"
#include "contour_sample.h"

namespace wave3d::tests
{
  namespace
  {
    Keys contour_keys(const std::string &rows, const double depth)
    {
      return {"Tank/Shape=contour", "Tank/Contour file=" + contour_file(rows).string(),
              key("Tank/Depth", depth)};
    }

    /// With Analysis = transient, a contour's modes are those of its 3D mesh.
    SloshingModes modes_with(const Keys &keys, const std::string &analysis = "modes")
    {
      const Case    given(keys + Keys{"Analysis=" + analysis}, MPI_COMM_SELF);
      LaplaceSystem system(given.problem);
      return SloshingModes(system);
    }

    void expect_same_model(const SloshingModes &found,
                           const SloshingModes &expected,
                           const double         tolerance)
    {
      ASSERT_EQ(found.modes.size(), expected.modes.size());
      const double scale = expected.rigid.mass[0] + expected.modes[0].mass[0];
      for (std::size_t n = 0; n < found.modes.size(); ++n)
        {
          const SloshingMode &a = found.modes[n], &b = expected.modes[n];
          EXPECT_NEAR(a.angular_frequency / b.angular_frequency, 1., tolerance) << n;
          EXPECT_NEAR(a.damping_ratio, b.damping_ratio, 30. * tolerance * b.damping_ratio) << n;
          for (unsigned int d = 0; d < 2; ++d)
            {
              EXPECT_NEAR(a.mass[d], b.mass[d], 3. * tolerance * scale) << n;
              EXPECT_NEAR(a.mass[d] * a.height[d], b.mass[d] * b.height[d], 5. * tolerance * scale);
            }
        }
      for (unsigned int d = 0; d < 2; ++d)
        {
          EXPECT_NEAR(found.rigid.mass[d], expected.rigid.mass[d], 3. * tolerance * scale);
          EXPECT_NEAR(found.rigid.height[d], expected.rigid.height[d], 10. * tolerance);
        }
    }
  } // namespace

  TEST(ContourModesTest, ASphereHasTheReferenceFrequenciesAndItsMassesAtItsCenter)
  {
    for (const auto &[depth, expected] : {std::pair(0.2, 1.0723), std::pair(0.6, 1.2625),
                                          std::pair(1.4, 2.1232), std::pair(1.8, 3.9593)})
      {
        const SloshingModes found = modes_with(contour_keys(sphere_rows(), depth));
        EXPECT_NEAR(std::pow(found.modes[0].angular_frequency, 2) / 9.81 / expected, 1., 5e-5);
        EXPECT_NEAR(found.modes[0].height[0], 1., 1e-5);
        EXPECT_NEAR(found.modes[1].height[1], 1., 1e-5);
        EXPECT_NEAR(found.rigid.height[0], 1., 1e-4);
      }
  }

  TEST(ContourModesTest, ManyModesOfACylinderAreAllFoundOnTheDefaultMesh)
  {
    // The zeros of the derivatives of the Bessel functions, by their changes of sign.
    std::vector<double> roots;
    for (unsigned int m = 0; m < 20; ++m)
      {
        const auto slope = [&](const double x) {
          return m / x * std::cyl_bessel_j(m, x) - std::cyl_bessel_j(m + 1., x);
        };
        for (unsigned int step = 2; step < 44; ++step)
          if (double a = step / 2., b = a + 0.5; slope(a) * slope(b) < 0.)
            {
              while (b - a > 1e-12)
                (slope(a) * slope((a + b) / 2.) > 0. ? a : b) = (a + b) / 2.;
              roots.insert(roots.end(), m == 0 ? 1 : 2, a);
            }
      }
    std::sort(roots.begin(), roots.end());

    const SloshingModes found =
      modes_with(contour_keys("1 0\n1 2\n", 0.7) + Keys{"Modes/Count=100"});
    ASSERT_EQ(found.modes.size(), 100U);
    for (unsigned int n = 0; n < 100; ++n)
      EXPECT_NEAR(found.modes[n].angular_frequency /
                    std::sqrt(9.81 * roots[n] * std::tanh(0.7 * roots[n])),
                  1., 1e-5)
        << n;
  }

  TEST(ContourModesTest, AnAnnulusHasTheModelOfTheBuiltInOne)
  {
    const Keys common{"Modes/Count=7", "Fluid/Viscosity=1e-6", "Tank/Center=3, 1"};
    expect_same_model(
      modes_with(common + contour_keys("0.4 1\n0.4 -0.5\n1 -0.5\n1 1\n", 0.5)),
      modes_with(common + Keys{"Tank/Shape=annulus", "Tank/Radius=1", "Tank/Obstacle radius=0.4",
                               "Tank/Depth=0.5", "Tank/Cells=6, 4, 4", "Discretization/Degree=4"}),
      2e-5);
  }

  TEST(ContourModesTest, TheMeshOfATransientRunHasTheSameModes)
  {
    const Keys common{"Modes/Count=3", "Tank/Cells=6", "Discretization/Degree=3",
                      "Solver/Method=direct"};
    for (const Keys &tank : {contour_keys(sphere_rows(), 1.2) + Keys{"Fluid/Viscosity=1e-6"},
                             contour_keys(arc_rows({1., 0.}, {0.5, 0.5}, 0., 360., 24), 0.4),
                             contour_keys("0 0\n1 0.5\n1 2\n", 1.),
                             contour_keys("0 0\n0.5 0\n0.5 0.4\n1 0.4\n1 2\n", 1.),
                             contour_keys("0 0\n1 0\n1 0.4\n0.7 0.4\n1 0.4\n1 2\n", 1.),
                             contour_keys("0 0\n0.5 0\n0.5 0.7\n0.5 0\n1 0\n1 2\n", 0.5)})
      {
        SCOPED_TRACE(testing::PrintToString(tank));
        expect_same_model(modes_with(common + tank, "transient"), modes_with(common + tank), 2e-3);
      }
  }

  TEST(ContourModesTest, RandomWallsAreCutIntoBlocksThatHoldTheirLiquid)
  {
    std::mt19937 random(14);
    const auto   uniform = [&] { return std::ldexp(random(), -32); };
    for (unsigned int trial = 0; trial < 36; ++trial)
      {
        // Stars around a point of the axis, or around one beside it.
        const bool         is_ring = trial % 3 == 0;
        const unsigned int n       = 4 + trial % 9;
        std::string        rows, first;
        for (unsigned int i = 0; i < n + (is_ring ? 0 : 1); ++i)
          {
            const double angle = is_ring ? 360. * (i + 0.5 * uniform()) / n : 180. * i / n - 90.;
            const double reach = 0.3 + uniform();
            const auto   row = arc_rows({is_ring ? 1.5 : 0., 0.}, {reach, reach}, angle, angle, 1);
            rows += row;
            first = i == 0 ? row : first;
          }
        rows += is_ring ? first : "";
        SCOPED_TRACE(rows);

        Log           log;
        const Contour contour = read_contour(contour_file(rows), 1., log);
        const double  depth   = (0.02 + 0.96 * uniform()) * (contour.top - contour.bottom);
        const Case    given(contour_keys(rows, depth) + Keys{"Tank/Cells=2"}, MPI_COMM_SELF);
        const meridian::Section section(contour, contour.bottom + depth);
        EXPECT_NEAR(given.problem.liquid_volume / section.volume, 1., 1e-3);
        EXPECT_NEAR(given.problem.surface_area / section.surface_area, 1., 1e-3);

        const Tank &tank = given.problem.tank;
        for (unsigned int n_points = 0; n_points < 20; ++n_points)
          {
            const Chart &chart = *tank.patches[random() % tank.patches.size()].chart;
            EXPECT_TRUE(locate(
              tank,
              chart.evaluate({uniform(), uniform(), n_points % 2 == 0 ? 1. : uniform()}).position));
          }
      }
  }

  TEST(ContourModesTest, ImpossibleLevelsAreRefusedByKey)
  {
    const Keys closed = contour_keys(sphere_rows(), 1.), open = contour_keys("1 0\n1 2\n", 1.);
    for (const auto &entry : std::vector<std::pair<Keys, std::string>>{
           {closed + Keys{"Tank/Fill=1"}, "Tank/Fill: a full tank has no free surface"},
           {closed + Keys{"Tank/Depth=2"}, "Tank/Depth: is 2 m, but the tank is full at 2 m"},
           {open + Keys{"Tank/Depth=2.001"}, "Tank/Depth: is 2.001 m, but the tank is full at 2 m"},
           {open + Keys{"Tank/Cells=2, 2, 2"}, "Tank/Cells: needs one number"},
           {{"Tank/Shape=contour"}, "Tank/Contour file: must name a file"},
           {{"Tank/Fill=0.5"}, "Tank/Fill: the shape 'box' has no top"},
           {{"Analysis=modes", "Tank/Shape=annulus", "Modes/Fills=0.5"},
            "Modes/Fills: the shape 'annulus' has no top"},
           {closed + Keys{"Analysis=modes", "Modes/Fills=0.5 : 1 : 3"},
            "Modes/Fills: at 1: a full"},
           {{"Tank/Shape=sphere", "Tank/Fill=0.9999"}, "Tank/Fill: is 0.9999, but a sphere needs"},
           {{"Modes/Fills=10 : 90 : 9"}, "Modes/Fills"},
           {{"Modes/Fills=0.1 : 0.9 : 0.1"}, "the count in 'from : to : count' is"},
           {{"Modes/Fills=0.1 : 0.9"}, "is neither a list nor"}})
      EXPECT_THAT(message_of<InputError>([&] { const Case given(entry.first, MPI_COMM_SELF); }),
                  testing::HasSubstr(entry.second));
    EXPECT_NEAR(Case(open + Keys{"Tank/Fill=1"}, MPI_COMM_SELF).problem.liquid_volume, 2. * M_PI,
                1e-6);
  }

  TEST(ContourModesTest, FillIsAShareOfTheVolume)
  {
    for (const double fill : {0.01, 0.3, 0.95})
      for (const auto &[keys, volume] : std::vector<std::pair<Keys, double>>{
             {{"Tank/Shape=sphere", "Tank/Radius=1"}, 4. * M_PI / 3.},
             {{"Tank/Shape=horizontal cylinder", "Tank/Radius=2", "Dimension=2"}, 4. * M_PI},
             {contour_keys("0 5\n1 6\n0 7\n", 1.), 2. * M_PI / 3.}})
        EXPECT_NEAR(Case(keys + Keys{key("Tank/Fill", fill)}, MPI_COMM_SELF).problem.liquid_volume /
                      volume,
                    fill, 1e-4 * fill);
  }
} // namespace wave3d::tests
