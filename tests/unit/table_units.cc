#include "../../source/input/table_units.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <gmock/gmock.h>

#include <cmath>

#include "../../source/input/units.h"
#include "scratch_folder.h"

using namespace wave3d;
using testing::HasSubstr;

namespace
{
  /// The units that a header states for a column of times and one of depths, and any warnings.
  std::string units_under(const std::string &header, const std::string &rows = "0,1\n1,2\n")
  {
    const Table table("a.csv", header + "\n" + rows);
    Log         log;
    const auto  time  = stated_unit(table, 0, {Measure::time, {"time", "t"}, "so s"}, log);
    const auto  depth = stated_unit(table, 1, {Measure::length, {"depth"}, "so m"}, log);
    return (time ? time->text : "") + "|" + (depth ? depth->text : "") + join(log.warnings(), "");
  }
} // namespace

TEST(TableUnitsTest, KnowsUnitsInSymbolsAndWords)
{
  for (const char *text : {"cm/s^2", "CM/SEC/SEC", "cm/s2", "cm/s\xc2\xb2", "cm s-2", "cm.s^{-2}",
                           "gal", "cm_s2", "cm/(s**2)", "centimeters per second squared",
                           "centimetres per second per second", "cm_per_s_2"})
    {
      ASSERT_TRUE(motion_unit(text)) << text;
      EXPECT_EQ(symbol_of(*motion_unit(text)), "cm/s^2") << text;
    }
  EXPECT_DOUBLE_EQ(motion_unit("mg")->in_si, 9.80665e-3);
  EXPECT_DOUBLE_EQ(motion_unit("km/h")->in_si, 1. / 3.6);
  EXPECT_DOUBLE_EQ(motion_unit("degrees per second")->in_si, M_PI / 180.);
  EXPECT_EQ(length_unit("Fathoms"), 1.8288);
  EXPECT_EQ(length_unit("feet"), 0.3048);
  EXPECT_EQ(time_unit("\xc2\xb5s"), 1e-6);
  EXPECT_EQ(time_unit("Milliseconds"), 1e-3);
  for (const char *text : {"", "ms", "min", "g/10", "m/s3", "g/s", "m/", "counts", "m2"})
    EXPECT_FALSE(motion_unit(text)) << text;
  EXPECT_FALSE(length_unit("m/s"));
}

TEST(TableUnitsTest, FindsAUnitWhereverItIsWritten)
{
  for (const char *header : {"time [ms],depth (ft)",
                             "time_ms,water_depth_ft",
                             "timeMs,depthFt",
                             "ms since start,depth_in_ft",
                             "time / ms,depth/ft",
                             "Time in ms,Depth in ft",
                             "time,depth\nms,ft",
                             "time,depth\n[ms],(ft)",
                             "a,b\nms,ft\nSmp,Avg",
                             "ms,ft",
                             "# time [ms] depth [ft]",
                             "t (in ms),depth (ft below datum)",
                             "# Time in ms, depths in ft\nt,d",
                             "# units: ms, ft\nt,z",
                             "Time unit: ms\nDepth units = ft\nt,z",
                             "# all values in ft; time: ms",
                             "time [ms],depth [ft]\n# at rest",
                             "Units: time=ms, depth=ft",
                             "t_ms,depth (raw) (ft)",
                             "Survey 3. Depths are in ft. Times are in ms."})
    EXPECT_EQ(units_under(header), "ms|ft") << header;
  for (const char *header :
       {"time (ms) depth (ft)", "time / ms depth / ft", "time in ms depth in ft",
        "time depth\nms ft", "elapsed time [ms] water depth [ft]", "# time [ms], depth [ft]",
        "run time ms   water depth ft"})
    EXPECT_EQ(units_under(header, "0 1\n1 2\n"), "ms|ft") << header;
  EXPECT_EQ(units_under("t,depth,unit", "0,1,ft\n1,2,ft\n"), "|ft");
}

TEST(TableUnitsTest, OtherWordsAndFiguresStateNoUnit)
{
  for (const char *header : {"t,h", "time_stamp,depth_1", "t,z(t)", "Run 3,A\nt,h",
                             "(d) Fourth case", "# depth 5 m, x in km\nt,z", "Depth (km): 10\nt,z",
                             "Time step in ms: 20", "Tank length in mm", "Measured in Delft (1993)",
                             "dt = 20 ms, depth = 3 ft", "Time (UTC),depth [-]"})
    EXPECT_EQ(units_under(header), "|") << header;
}

TEST(TableUnitsTest, AnUnknownUnitDrawsAWarningAndAWrongOneIsRefused)
{
  for (const char *header :
       {"t,depth [cubits]", "t,depth_cubits", "t,depth in cubits", "t,depth (in cubits)",
        "t,depth / cubits", "t,depth\ns,cubits", "# depths in cubits", "Units: cubits"})
    EXPECT_THAT(units_under(header), HasSubstr("\"cubits\" is not a known unit; so m")) << header;
  for (const std::string unit : {"mm x 10", "0.1 mm", "V", "m2", "\xd0\xbc\xd0\xbc"})
    EXPECT_THAT(units_under("t,depth (" + unit + ")"), HasSubstr("not a known unit")) << unit;
  EXPECT_THAT(units_under("t,depth 0.1 mm"), HasSubstr("\"0.1 mm\" is not a known unit"));

  const auto error = [](const std::string &header) {
    return tests::message_of<InputError>([&] { units_under(header); });
  };
  EXPECT_THAT(error("t,depth [m/s]"), HasSubstr("\"m/s\" is not a unit of length"));
  EXPECT_THAT(error("# depth in ft\n# depth in cm\nt,z"),
              HasSubstr("a.csv:2: the unit \"cm\" disagrees"));
}
