#include <wave3d/base/errors.h>

#include <gmock/gmock.h>

#include <algorithm>

#include "contour_sample.h"

namespace wave3d::tests
{
  namespace
  {
    struct ContourReading
    {
      explicit ContourReading(const std::string &text, const double scale = 1.)
        : contour(read_contour(contour_file(text), scale, log))
        , volume(contour.volume_below(contour.top))
        , n_corners(std::count_if(contour.vertices.begin(),
                                  contour.vertices.end(),
                                  [](const Contour::Vertex &vertex) { return vertex.is_corner; }))
      {
      }

      Log         log;
      Contour     contour;
      double      volume;
      std::size_t n_corners;
    };
  } // namespace

  TEST(ContourFileTest, EveryWayToWriteACylinderGivesIt)
  {
    for (const char *text :
         {"0 0\n2 0\n2 3\n", "2,3\n2,0\n0,0\n", "2 0\n2 3\n", "0 0\n2 0\n2 3\n0 3\n0 0\n",
          "z,r\n0,2\n3,2\n", "height [cm];radius [cm]\n0;200\n150,5;200\n300;200\n",
          "point,Z (mm),Diameter (mm)\n1,0,4000\n2,3000,4000\n", "x y\n2 10\n2 13\n",
          "x,r\n0,2\n3,2\n", "x,y,z\n0,0,0\n2,0,0\n2,0,3\n", "# Units: mm\n2000 0\n2000 3000\n",
          "0,0,0,2\n3,0,1,2\nNaN,NaN,1.5,2\nNaN,NaN,2,2\nNaN,NaN,2.5,2\nnan,nan,3,2\n",
          "0;0;0;2\n3;0;1;2\n;;1,5;2\n;;2;2\n;;2,5;2\n;;2,7;2\n;;3;2\n",
          "0\t0\t0\t2\n1\t0\t3\t2\n3\t0\t\t\n"})
      {
        SCOPED_TRACE(text);
        const ContourReading read(text);
        EXPECT_NEAR(read.volume, 12. * M_PI, 1e-12);
        EXPECT_EQ(read.n_corners, 4U);
        EXPECT_THAT(read.log.warnings(), testing::IsEmpty());
      }
    EXPECT_NEAR(ContourReading("20 0\n20 30\n", 0.1).volume, 12. * M_PI, 1e-12);
  }

  TEST(ContourFileTest, EveryWayToWriteAnAnnulusGivesIt)
  {
    for (const char *text :
         {"1 3\n1 0\n2 0\n2 3\n", "1 4\n1 0\n2 0\n2 3\n", "1 0\n2 0\n2 3\n1 3\n1 0\n",
          "0,1,0,2\n3,1,3,2\n", "0,1,3,2\n3,1,0,2\n", "z,r_inner,r_outer\n0,1,2\n3,1,2\n",
          "1 0\n1 3\n# outer\n2 0\n2 3\n", "inner r,inner z,outer r,outer z\n1,0,2,0\n1,3,2,3\n"})
      EXPECT_NEAR(ContourReading(text).volume, 9. * M_PI, 1e-12) << text;
  }

  TEST(ContourFileTest, CurvesAreFollowedBetweenFewPointsAndThroughRoundedOnes)
  {
    const double sphere = 4. * M_PI / 3.;
    for (const unsigned int n_steps : {8, 13, 100, 20000})
      {
        const ContourReading read(sphere_rows(n_steps));
        EXPECT_NEAR(read.volume / sphere, 1., 2e-6) << n_steps;
        EXPECT_EQ(read.n_corners, 2U);
      }
    const ContourReading rounded(sphere_rows(3000, 1e-3));
    EXPECT_NEAR(rounded.volume / sphere, 1., 5e-4);
    EXPECT_EQ(rounded.n_corners, 2U);

    const ContourReading torus(arc_rows({3., 0.}, {1., 1.}, 5., 365., 20));
    EXPECT_NEAR(torus.volume / (6. * M_PI * M_PI), 1., 2e-6);
    EXPECT_NEAR(torus.contour.bottom, -1., 2e-6);
    EXPECT_EQ(torus.n_corners, 0U);
  }

  TEST(ContourFileTest, StraightWallsStayStraightBesideCurves)
  {
    const std::string dome = arc_rows({0., 1.}, {1., 1.}, -90., 0., 9);
    EXPECT_NEAR(ContourReading(dome + arc_rows({0., 6.}, {1., 1.}, 0., 90., 9)).volume / M_PI,
                5. + 4. / 3., 2e-5);

    // The kink of 20 degrees has the dome's own curvature, if that is judged by three points.
    const ContourReading cone(dome + "0.85 1.55\n");
    EXPECT_NEAR(cone.volume / M_PI, 2. / 3. + 0.55 * (1. + 0.85 + 0.85 * 0.85) / 3., 1e-5);
    EXPECT_EQ(cone.n_corners, 4U);

    // Two slight kinks make no curve, and a repeated row stops one.
    EXPECT_NEAR(ContourReading("1 0\n1.3 1\n1.3 2\n1 3\n").volume / M_PI, 2. * 3.99 / 3. + 1.69,
                1e-12);
    const std::string chines  = "1 0\n1.6 1\n1.8 2\n1.6 3\n1 4\n";
    const double      polygon = 2. * M_PI * (5.16 + 8.68) / 3.;
    EXPECT_GT(ContourReading(chines).volume, 1.01 * polygon);
    EXPECT_NEAR(ContourReading("1 0\n1.6 1\n1.8 2\n1.8 2\n1.6 3\n1 4\n").volume, polygon, 1e-12);
  }

  TEST(ContourFileTest, SaysHowItReadTheFile)
  {
    EXPECT_EQ(ContourReading("z [cm], diameter [cm]\n0, 200\n\n100, 200\n").contour.description,
              "Contour file wall.csv: 2 rows, 2 r, z from the columns 2, 1, 0.01 m per unit: an "
              "open tank 2 m across and 1 m high, holding 3.14159 m^3");
  }

  TEST(ContourFileTest, GuessesAreAnnounced)
  {
    for (const auto &[text, warning] : std::vector<std::pair<std::string, std::string>>{
           {"0 0\n1 1\n2 0\n", "it is the second that starts and ends at 0"},
           {"1 0\n2 0\n2 3\n1 3\n", "wall.csv:4: the wall ends neither on the axis"},
           {"0 0\n1000 0\n1000 2000\n", "If it is drawn in millimetres"},
           {"0 0\n1.02 0\n1.02 2\n1 2\n1 0.02\n0 0.02\n", "If that is the tank's wall"},
           {"1 0\n1 3\n\n2 0\n2 3\n", "wall.csv:4: the rows from here on are taken as a second"},
           {"a,b\n1,0\n1,1\n", "the columns are taken as r, z"},
           {"r [mm],z\n100,0\n100,100\n", "only the radii have a unit"}})
      EXPECT_THAT(ContourReading(text).log.warnings(),
                  testing::ElementsAre(testing::HasSubstr(warning)));
  }

  TEST(ContourFileTest, FaultsAreRefusedWithTheirPlace)
  {
    std::string saw = "0 0\n";
    for (unsigned int i = 0; i < 300; ++i)
      saw.append(i % 2 == 0 ? "100 " : "110 ").append(std::to_string(10 * i)).append("\n");
    for (const auto &fault : std::vector<std::pair<std::string, std::string>>{
           {"0 0\n1 0\n-1 1\n", "wall.csv:3: the radius is negative"},
           {"0 0\n2 2\n2 1\n1 3\n0 3\n", "crosses itself at r = 1.66667 m, z = 1.66667 m"},
           {"0 0\n1 0\n1 1\n2 1\n1 1\n1 2\n", "overlaps itself"},
           {"0 0\n1 0\n1 NaN\n1 2\n", "wall.csv:3: the cell in column 2 holds no number"},
           {"0,0,0,1\nNaN,0,1,1\n2,0,2,1\n", "wall.csv:2: the cell in column 1 holds no number"},
           {"0 0\n1 0\n", "holds no liquid"},
           {"0 0\n0 1\n", "no point off the axis"},
           {"0 0 1\n1 1 1\n", "but this has 3"},
           {"r,z\n1,\n2,\n", "wall.csv:2: the cell in column 2 is empty"},
           {"r,depth\n1,0\n1,2\n", "do not name one or two walls"},
           {"r [kg],z [s]\n1,0\n1,2\n", "is not a unit of length"},
           {saw, "corners, and the limit is 200"}})
      EXPECT_THAT(message_of<InputError>([&] { const ContourReading read(fault.first); }),
                  testing::HasSubstr(fault.second));
  }
} // namespace wave3d::tests
