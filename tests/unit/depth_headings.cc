#include <gmock/gmock.h>

#include "depth_file_sample.h"

using namespace wave3d;
using testing::HasSubstr;

namespace
{
  tests::DepthReading read_under_unit_square(const std::string &text)
  {
    return tests::read_depths(text, tests::tank_between({0., 0.}, {1., 1.}));
  }

  const std::string four_soundings = "\n0,0,2\n10,0,4\n0,10,2\n10,10,4\n";
} // namespace

TEST(DepthHeadingsTest, RowNumbersAndUncertaintiesArePassedOver)
{
  for (const char *text :
       {",distance,depth\n0,0,2\n1,10,4\n2,20,4\n", "id,x,depth\n1,0,2\n2,10,4\n3,20,4\n",
        "x,depth,sigma\n0,2,0.1\n10,4,0.2\n", "x,depth,tide\n0,2,0.1\n10,4,0.2\n",
        "x,y,depth_std,depth_mean\n0,0,0.3,2\n10,0,0.3,4\n0,10,0.3,2\n10,10,0.3,4\n"})
    {
      const auto reading = read_under_unit_square(text);
      EXPECT_NEAR(reading(1., 1.), 2.2, 1e-12) << text;
      EXPECT_EQ(reading.warnings, "") << text;
    }
  EXPECT_THAT(read_under_unit_square("x,depth_raw,depth_corrected\n0,2,3\n10,4,5\n").warnings,
              HasSubstr("several headings"));
}

TEST(DepthHeadingsTest, UnitsDatumsAndFlags)
{
  EXPECT_NEAR(read_under_unit_square("x,y,depth (')" + four_soundings)(0., 0.), 0.6096, 1e-12);
  EXPECT_THAT(read_under_unit_square("x [ft],y [ft],depth" + four_soundings).warnings,
              HasSubstr("no unit for its depths"));
  for (const char *header : {"x,y,z (m NAVD88)", "x,y,RL"})
    EXPECT_THAT(read_under_unit_square(header + four_soundings).refusal, HasSubstr("Water level"));
  EXPECT_THAT(read_under_unit_square("# nodata = 2\nx,y,depth" + four_soundings).refusal,
              HasSubstr("there is no data"));

  const tests::ScratchFolder folder;
  const std::string grid = "ncols 2\nnrows 2\nxllcenter 0\nyllcenter 0\ncellsize 9\n5 5\n5 5\n";
  const auto        tank = tests::tank_between({0., 0.}, {1., 1.});
  folder.write("a.prj", "Projection UTM\nZunits FEET\nUnits METERS\n");
  EXPECT_THAT(tests::read_depths_in(folder.write("a.asc", grid), tank).refusal,
              HasSubstr("\"# z in feet\""));
  EXPECT_NEAR(tests::read_depths_in(folder.write("a.asc", "# z in feet\n" + grid), tank)(0., 0.),
              1.524, 1e-12);
}

TEST(DepthHeadingsTest, ASurveyFarFromTheSectionOfA2DTankIsRefused)
{
  EXPECT_THAT(tests::read_depths("0 5800000 2\n90 5800010 4\n40 5800090 3\n",
                                 tests::tank_between({0., 0.}, {90., 0.}))
                .refusal,
              HasSubstr("A 2D tank is the section at y = 0"));
}
