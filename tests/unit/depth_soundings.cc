#include <wave3d/input/text.h>

#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "depth_file_sample.h"

namespace wave3d::tests
{
  using testing::AllOf;
  using testing::HasSubstr;

  namespace
  {
    std::string sounding(const double x, const double y, const double depth)
    {
      return exact_text(x) + " " + exact_text(y) + " " + exact_text(depth) + "\n";
    }
  } // namespace

  TEST(DepthSoundingsTest, APlaneIsReproducedAlsoInMapCoordinates)
  {
    std::mt19937                           random(3);
    std::uniform_real_distribution<double> share;
    for (int trial = 0; trial < 24; ++trial)
      {
        const double east = trial % 2 * 5e5, north = trial % 2 * 5.8e6;
        const auto   bed = [](const double x, const double y) { return 5. + 0.1 * x - 0.02 * y; };

        // On a lattice many soundings repeat, or share a line or a circle.
        std::string text;
        for (int i = 0; i < (trial == 23 ? 12000 : 5 + trial * trial); ++i)
          {
            double x = i < 4 ? i % 2 * 100. : 100. * share(random);
            double y = i < 4 ? (i > 1 ? 100. : 0.) : 100. * share(random);
            if (trial % 3 == 0)
              std::tie(x, y) = std::pair(std::round(x / 5.) * 5., std::round(y / 5.) * 5.);
            text += sounding(east + x, north + y, bed(x, y));
          }

        const double       size = trial == 23 ? 10. : 100.;
        const DepthReading depth =
          read_depths(text, tank_between({east, north}, {east + size, north + size}));
        for (int i = 0; i < 100; ++i)
          {
            const double x = i == 0 ? 0. : size * share(random), y = size * share(random);
            ASSERT_NEAR(depth(east + x, north + y), bed(x, y), 1e-6) << trial;
          }
      }
  }

  TEST(DepthSoundingsTest, TheTrianglesAreDelaunays)
  {
    // Of all triangulations, Delaunay's gives the lowest interpolant of a paraboloid.
    std::mt19937                           random(4);
    std::uniform_real_distribution<double> share;
    std::vector<std::array<double, 3>>     points;
    std::string                            text;
    for (int i = 0; i < 24; ++i)
      {
        const double x = i < 4 ? i % 2 : share(random),
                     y = i < 4 ? (i > 1 ? 1. : 0.) : share(random);
        points.push_back({x, y, 1. + x * x + y * y});
        text += sounding(x, y, points.back()[2]);
      }

    const DepthReading depth = read_depths(text, tank_between({0., 0.}, {1., 1.}));
    for (int trial = 0; trial < 30; ++trial)
      {
        const double x = share(random), y = share(random);
        const auto   area = [&](const auto &a, const auto &b) {
          return (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x);
        };
        double lowest = HUGE_VAL;
        for (const auto &a : points)
          for (const auto &b : points)
            for (const auto &c : points)
              if (const double u = area(b, c), v = area(c, a), w = area(a, b);
                  std::min({u, v, w}) > 1e-14)
                lowest = std::min(lowest, (u * a[2] + v * b[2] + w * c[2]) / (u + v + w));
        EXPECT_NEAR(depth(x, y), lowest, 1e-7);
      }
  }

  TEST(DepthSoundingsTest, BeyondTheHullTheNearestPointCounts)
  {
    std::string text;
    for (int i = 0; i < 360; ++i)
      text += sounding(std::cos(i * M_PI / 180.), std::sin(i * M_PI / 180.),
                       2. + std::cos(i * M_PI / 180.));
    const DepthReading depth = read_depths(text, tank_between({-3., -3.}, {3., 3.}));
    EXPECT_THAT(depth.warnings, AllOf(HasSubstr("do not surround"), HasSubstr("is 3.24 m from")));
    for (int i = 0; i < 70; ++i)
      EXPECT_NEAR(depth(2.5 * std::cos(i), 2.5 * std::sin(i)), 2. + std::cos(i), 0.01);
  }

  TEST(DepthSoundingsTest, SoundingsOnALineHoldAcrossIt)
  {
    const DepthReading depth =
      read_depths("2 2 5\n0 0 1\n1 1 2", tank_between({-1., -1.}, {3., 3.}));
    EXPECT_THAT(depth.warnings, HasSubstr("lie on one line"));
    EXPECT_NEAR(depth(1., 0.), 1.5, 1e-8);
    EXPECT_NEAR(depth(1., 2.), 3.5, 1e-8);
    EXPECT_NEAR(depth(-1., 0.), 1., 1e-8);
    EXPECT_NEAR(depth(3., 3.), 5., 1e-8);
  }

  TEST(DepthSoundingsTest, SaysWhatItMakesOfRepeatsHolesAndLand)
  {
    const std::string      corners = "0 0 1\n4 0 1\n0 4 1\n4 4 1\n";
    const DepthFileOptions tank    = tank_between({0., 0.}, {4., 4.});

    const DepthReading repeated = read_depths(corners + "1 2 2\n1 2 4\n1 2 6\n1 2 9999", tank);
    EXPECT_NEAR(repeated(1., 2.), 4., 1e-8);
    EXPECT_THAT(repeated.warnings, HasSubstr("x = 1, y = 2 is given twice"));
    EXPECT_EQ(read_depths(corners + "4 4 1", tank).warnings, "");
    EXPECT_THAT(read_depths("0 1\n2 1\n2 3\n4 3", tank).refusal, HasSubstr("give a step"));

    EXPECT_THAT(read_depths(corners + "2 0 1\n0 2 1\n4 2 1\n2 4 1", tank).warnings,
                HasSubstr("left out, the first in the tank at x = 2, y = 2"));

    for (const char *first_has_gap :
         {"-1 9 NaN\n0 0 1\n2 9 1\n5 0 1", "-1,9,\n0,0,1\n5,0,1\n2,9,1"})
      EXPECT_THAT(read_depths(first_has_gap, tank).line, HasSubstr("4 scattered soundings"));
    EXPECT_DOUBLE_EQ(read_depths(corners + "4.1 2 -9\n-0.1 1 NaN", tank)(4., 2.), 1.);
    EXPECT_THAT(read_depths(corners + "3.9 2 -9", tank).refusal,
                HasSubstr("bed.txt:5: the depth -9 m at x = 3.9, y = 2 is not positive"));
    EXPECT_THAT(read_depths(corners + "2 2 NaN", tank_between({2.1, 2.1}, {2.2, 2.2})).refusal,
                HasSubstr("no data at x = 2, y = 2"));
  }
} // namespace wave3d::tests
