#include <gmock/gmock.h>

#include "../../source/input/deck_numbers.h"
#include "signal_sample.h"

using namespace wave3d;
using testing::HasSubstr;
using testing::Not;
using tests::SignalReading;

namespace
{
  /// Rows in which "#" counts from 0, "@" is a time in steps of 0.02, and "$" is 100 times that.
  std::string ramp_under(const std::string &header, const std::string &row = "@,$")
  {
    std::string text = header + "\n";
    for (int i = 0; i < 30; ++i)
      for (const char c : row + "\n")
        text += c == '#'   ? std::to_string(i)
                : c == '@' ? brief(0.02 * i)
                : c == '$' ? brief(2. * i).append(".0")
                           : std::string(1, c);
    return text;
  }

  std::string complaints_of(const SignalReading &reading)
  {
    return (reading.signal ? "" : reading.error) + reading.warnings;
  }
} // namespace

TEST(SignalDoubtsTest, ColumnsBesideTheMotionArePassedOver)
{
  for (const std::string &text :
       {ramp_under("time,Temp,acc (gal)", "@,21.5,$"), ramp_under("time,id,acc (gal)", "@,7,$"),
        ramp_under("time,header.seq,acc (gal)", "@,#,$"), ramp_under("time,acc_gal", "#,@,$"),
        ramp_under("\"time\" \"acc_gal\"", "\"#\" @ $")})
    {
      const SignalReading reading(text);
      EXPECT_EQ(complaints_of(reading), "") << text;
      EXPECT_NEAR(reading.acceleration(0.02), 0.02, 1e-12) << text;
    }
  EXPECT_THAT(SignalReading(ramp_under("time,load,acc (g)", "@,7,$")).warnings,
              HasSubstr("though it has a column 3"));
}

TEST(SignalDoubtsTest, SampleNumbersAndPeriodsAreNoTimes)
{
  for (const char *header : {"Sample,acc (gal)", "Frame,acc (gal)", ",acc (gal)"})
    {
      const std::string text = ramp_under(header, "#,$");
      EXPECT_THAT(SignalReading(text).error, HasSubstr("numbers the samples")) << header;
      const SignalReading reading(text, {{"Sample interval", "0.01"}});
      EXPECT_EQ(complaints_of(reading), "") << header;
      EXPECT_NEAR(reading.acceleration(0.02), 0.04, 1e-12) << header;
      EXPECT_NEAR(SignalReading(text, {{"Time unit", "s"}}).acceleration(1.), 0.02, 1e-12);
    }
  EXPECT_THAT(
    SignalReading("Frame,acc (g)\n1,0.5\n2,0.1\n4,0.3\n", {{"Sample interval", "0.01"}}).error,
    HasSubstr(":4: the numbers in column 1"));
  for (const char *header : {"Period (s),Sa (g)", "T (s),PSA (g)", "Frequency,acc (g)"})
    EXPECT_THAT(SignalReading(ramp_under(header)).error, HasSubstr("a spectrum")) << header;
}

TEST(SignalDoubtsTest, AUnitIsUsedOrDrawsAWarning)
{
  for (const char *header : {"time,x_mm_filtered", "time,disp<mm>", "time,mm_surge",
                             "time,disp\xef\xbc\x88mm\xef\xbc\x89", "time,disp mm filtered"})
    {
      const SignalReading reading(ramp_under(header));
      EXPECT_EQ(complaints_of(reading), "") << header;
      EXPECT_NEAR(reading.displacement(0.02), 0.002, 1e-12) << header;
    }
  for (const char *header : {"# Values are mm", "# UOM: mm", "# Col 2: surge, mm"})
    {
      EXPECT_THAT(SignalReading(ramp_under(header)).warnings, HasSubstr("the unit \"mm\""));
      EXPECT_EQ(complaints_of(SignalReading(ramp_under(header), {{"Unit", "mm"}})), "");
    }
  for (const char *header : {"time,value", "# A tank of 600 mm, e.g. that of G. Smith", "# hh:mm"})
    EXPECT_EQ(complaints_of(SignalReading(ramp_under(header))), "") << header;
  EXPECT_THAT(SignalReading(ramp_under("time,acc (cm/s2) x 10")).warnings, HasSubstr("a factor"));
  EXPECT_THAT(SignalReading(ramp_under("time,acc [10^-3 g]")).warnings,
              testing::AllOf(HasSubstr("not a known unit"), Not(HasSubstr("names no unit"))));
  EXPECT_NEAR(SignalReading(ramp_under("t,value"), {{"Unit", "gal"}}).acceleration(0.02), 0.02,
              1e-12);
}

TEST(SignalDoubtsTest, OpenFoamsCommentsMayStateUnits)
{
  const std::string text = "// time in ms, displacements in mm\n/* angles in radians */\n"
                           "((0 ((0 0 0) (0 0 0))) (100 ((10 0 0) (0 0.1 0))))";
  EXPECT_NEAR(SignalReading(text).displacement(0.05), 0.005, 1e-12);
  EXPECT_NEAR(SignalReading(text, {{"Time unit", "ms"}}).displacement(0.05), 0.005, 1e-12);
  EXPECT_NEAR(SignalReading(text, {}, "Pitch").displacement(0.05), 0.05, 1e-12);
  EXPECT_EQ(complaints_of(SignalReading(text)), "");
}

TEST(SignalDoubtsTest, UnlikelyDisplacements)
{
  for (const char *header : {"time,ax", "time,a_x", "time,gFx", "time,gyro_y"})
    EXPECT_THAT(SignalReading(ramp_under(header)).warnings, HasSubstr("suggests accelerations"));
  const std::string text = ramp_under("time,pitch");
  EXPECT_THAT(SignalReading(text, {}, "Pitch").warnings, HasSubstr("read as radians"));
  EXPECT_EQ(complaints_of(SignalReading(text, {{"Unit", "rad"}}, "Pitch")), "");
}

TEST(SignalDoubtsTest, MissingData)
{
  const std::string text = ramp_under("time,acc (g)");
  EXPECT_THAT(SignalReading(text + "0.6,-9999\n").error, HasSubstr("sample 31 of"));
  EXPECT_THAT(SignalReading(text + "NaN,NaN\n").warnings, HasSubstr(":32 on"));
  EXPECT_THAT(SignalReading(text + ramp_under("", "1.5 s,$ g") + ramp_under("", "2.5 s,$ g")).error,
              HasSubstr(":33: "));

  tests::SignalMaker maker;
  maker.file("acceleration", text + "3600.6,1\n3600.62,2\n");
  EXPECT_THAT(maker.take_warnings(), HasSubstr("no samples from t = 0.58 to 3600.6"));
}

TEST(SignalDoubtsTest, APeakAfterTheRun)
{
  tests::SignalMaker maker;
  const std::string  text = "0 0\n2 0.1\n4 0\n6 1\n8 0\n";
  maker.file("acceleration", text);
  EXPECT_THAT(maker.take_warnings(), HasSubstr("sees only 10 %"));
  for (const double end : {0.1, 7.})
    {
      maker.use.end_time = end;
      maker.file("acceleration", text);
      EXPECT_EQ(maker.take_warnings(), "");
    }
}

TEST(SignalDoubtsTest, MapCoordinatesAreNoDecimalComma)
{
  EXPECT_EQ(deck_values::doubtful_point("500500,5800200"), "");
  EXPECT_EQ(deck_values::doubtful_point("0,5"), "0,5");
}
