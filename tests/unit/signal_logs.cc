#include <gmock/gmock.h>

#include <ctime>
#include <random>

#include "signal_sample.h"

using namespace wave3d;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using tests::SignalReading;

namespace
{
  SignalReading read_log(const std::string &text, SignalReading::Keys keys = {})
  {
    keys.insert({"Quantity", "acceleration"});
    return {text, keys};
  }

  /// The file must give 1.5, -2.5 and 3.5 m/s^2, times @p scale, at t = 0, 0.02 and 0.04 s.
  void expect_log(const std::string         &text,
                  const SignalReading::Keys &keys    = {},
                  const double               scale   = 1.,
                  const std::string         &warning = "")
  {
    const SignalReading reading = read_log(text, keys);
    ASSERT_EQ(reading.error, "nothing thrown") << text;
    EXPECT_EQ(reading.warnings.empty(), warning.empty()) << text << reading.warnings;
    EXPECT_THAT(reading.warnings, HasSubstr(warning));
    EXPECT_NEAR(reading.acceleration(1e-12), 1.5 * scale, 1e-7) << text;
    EXPECT_NEAR(reading.acceleration(0.02), -2.5 * scale, 1e-7) << text;
    EXPECT_NEAR(reading.acceleration(0.03), 0.5 * scale, 1e-7) << text;
  }

  /// Three rows, in which @p row has "@" for the hundredths 0, 2, 4 and "$" for the value.
  std::string log_rows(const std::string &row)
  {
    std::string text;
    for (int i = 0; i < 3; ++i)
      for (const char c : row + "\n")
        text += c == '@'   ? std::to_string(2 * i)
                : c == '$' ? std::array{"1.5", "-2.5", "3.5"}[i]
                           : std::string(1, c);
    return text;
  }

  /// Three smooth columns; the second starts with 1.5.
  std::string three_columns()
  {
    std::string text;
    for (int i = 0; i < 40; ++i)
      text += brief(std::sin(0.3 * i)) + " " + brief(1.5 * std::cos(0.1 * i)) + " " +
              brief(-3. + 0.01 * i) + "\n";
    return text;
  }
} // namespace

TEST(SignalLogsTest, DatesAndClocksCountFromTheFirstRow)
{
  for (const std::string time : {"2024-05-01T10:00:00.0@0Z",
                                 "2024-05-01 10:00:00.0@",
                                 "2024-05-01T10:00:00.0@-05:00",
                                 "2024-05-01 10:00:00.0@ +0200",
                                 "2024/05/01 10:00:00.0@ UTC",
                                 "01.05.2024 10:00:00.0@",
                                 "5/1/2024 10:00:00.0@ PM",
                                 "01/05/24 10:00:00.0@",
                                 "01-May-2024 10:00:00.0@ CEST",
                                 "1 May 2024 10:00:00.0@",
                                 "\"May 1, 2024 10:00:00.0@\"",
                                 "20240501T100000.0@",
                                 "20240501100000.0@",
                                 "[2024-05-01 10:00:00:0@0]",
                                 "10:00:00.0@",
                                 "59:30.0@",
                                 "1714557600.0@",
                                 "17145576000@0",
                                 "17145576000@0000",
                                 "17145576000@0000001"})
    for (const char *separator : {",", ";", "\t", " "})
      for (const std::string &header :
           {std::string(), std::string("Run 7 of 9\ntimestamp").append(separator).append("a\n")})
        if (time[0] != '[' || separator[0] != ' ')
          expect_log(std::string(header)
                       .append(log_rows(std::string(time).append(separator).append("$")))
                       .append("Stopped\n"));
  expect_log("Datum;Zeit;Wert\n01.05.2024;10:00:00,00;1,5\n01.05.2024;10:00:00,02;-2,5\n01.05.2024;"
             "10:00:00,04;3,5");
  expect_log("23:59:59.98,1.5\n00:00:00.00,-2.5\n00:00:00.02,3.5");
  expect_log("2024-03-31T01:59:59.98+01:00,1.5\n2024-03-31T03:00:00+02:00,-2.5\n2024-03-31T01:00:"
             "00.02Z,3.5");
  expect_log("3\n" + log_rows("2024-05-01 10:00:00.0@,$"));
}

TEST(SignalLogsTest, RandomDatesAgreeWithTheCLibrary)
{
  std::mt19937 random(13);
  for (int trial = 0; trial < 100; ++trial)
    {
      const char *format =
        std::array{"%FT%TZ", "%d.%m.%Y %T", "%d %b %Y %I:%M:%S %p", "%Y/%m/%d,%T"}[trial % 4];
      const std::time_t start = random() % 2000000000;
      const std::time_t span  = 1 + random() % 100000000;
      std::string       text;
      for (const std::time_t time : {start, start + span})
        {
          std::array<char, 64> stamp = {};
          std::strftime(stamp.data(), stamp.size(), format, std::gmtime(&time));
          text += stamp.data() + ("," + std::to_string(time - start) + "\n");
        }
      ASSERT_NEAR(read_log(text).acceleration(1.), 1., 1e-12) << text;
    }
}

TEST(SignalLogsTest, DoubtfulTimesAreNotGuessedSilently)
{
  expect_log("01/05/2024 23:59:59.98,1.5\n02/05/2024 00:00:00.00,-2.5\n02/05/2024 00:00:00.02,3.5",
             {}, 1., "with the day first");
  expect_log("05/01/2024 23:59:59.98,1.5\n05/02/2024 00:00:00.00,-2.5\n05/02/2024 00:00:00.02,3.5",
             {}, 1., "with the month first");
  expect_log("05/12/2024 23:59:59.98,1.5\n05/13/2024 00:00:00.00,-2.5\n05/13/2024 00:00:00.02,3.5");
  EXPECT_THAT(read_log("10:00,0\n10:01,60").error, HasSubstr("set Surge/Time unit to h or min"));
  EXPECT_DOUBLE_EQ(read_log("10:00,0\n10:01,60", {{"Time unit", "h"}}).acceleration(0.5), 0.5);
  EXPECT_DOUBLE_EQ(read_log("10:00,0\n10:01,60", {{"Time unit", "min"}}).acceleration(0.5), 30.);
  EXPECT_THAT(read_log("2024-02-28,1\n2024-02-30,1\n2024-03-01,1\n2024-03-02,1").error,
              HasSubstr("a.txt:2: \"2024-02-30\""));
  EXPECT_THAT(read_log("t,a\n2024-13-01,1\n2024-03-01,1\n2024-03-02,1").error,
              HasSubstr("a.txt:2: "));
  EXPECT_THAT(read_log("01:00:00 CET,1\n03:00:00 CEST,1").error,
              HasSubstr("the time zone changes"));
  EXPECT_THAT(read_log("10:00:00,1\n10:00:00,2").error,
              AllOf(HasSubstr("10:00:00 is repeated"), Not(HasSubstr("Sample"))));
}

TEST(SignalLogsTest, StartTimeAndTimeUnit)
{
  const std::string dated =
    "2024-05-01T09:59:59+02:00,0\n" + log_rows("2024-05-01T10:00:00.0@+02:00,$");
  for (const char *start :
       {"2024-05-01T08:00:00Z", "2024-05-01 10:00", "10:00:00", "1", "1714550400"})
    expect_log(dated, {{"Start time", start}});
  for (const char *start : {"1714557600000", "2024-05-01T10:00:00Z", "1000", "1 s"})
    expect_log("1714557599000,0\n" + log_rows("17145576000@0,$"), {{"Start time", start}});
  expect_log(log_rows("70@0 $"), {{"Time unit", "milliseconds"}, {"Start time", "7000"}});
  expect_log("t [s],a\n" + log_rows("@0,$"), {{"Time unit", "ms"}}, 1.,
             "disagrees with the unit \"s\"");
  EXPECT_THAT(read_log(dated, {{"Start time", "noon"}}).error,
              HasSubstr("Surge/Start time: \"noon\""));
  EXPECT_THAT(read_log(dated, {{"Time unit", "weeks"}}).error,
              HasSubstr("Surge/Time unit: \"weeks\""));
}

TEST(SignalLogsTest, TimesAndValuesMayBeInAnyColumn)
{
  expect_log(",time,a\n" + log_rows("@,0.0@,$"));
  expect_log("X,acceleration time history\n" + log_rows("0.0@,$"));
  expect_log("TOA5,site\nTIMESTAMP,RECORD,a\nTS,RN,m/s2\n,,Smp\n" +
             log_rows("2024-05-01 10:00:00.0@,@,$"));
  expect_log("a,t\n" + log_rows("$,0.0@"));
  expect_log("sensor,time,a\n" + log_rows("left,0.0@,$"));
  expect_log(log_rows("@ 2024-05-01 10:00:00.0@ $"));
  expect_log("time,sensor,a\n" + log_rows("0.0@,left,$"));
  expect_log(log_rows("7 $ 0.0@"), {{"Time column", "3"}});
  expect_log("b,Acc X [m/s2],clock (ms)\n" + log_rows("7,$,@0"),
             {{"Time column", "Clock"}, {"Column", "acc_x"}});
  expect_log("date time ax ay\n" + log_rows("2024-05-01 10:00:00.0@ 7 $"),
             {{"Time column", "time"}, {"Column", "4"}});
  expect_log("timestamp ax ay\n" + log_rows("2024-05-01 10:00:00.0@ 7 $"), {{"Column", "3"}});
  expect_log("t,NS,EW\n" + log_rows("0.0@,7,$"), {{"Component", "2"}});
  expect_log("t,heave,surge\n" + log_rows("0.0@,$,7"), {}, 1., "it has a column 3 \"surge\"");
  EXPECT_THAT(read_log("t,a,b\n0,1,2\n1,2,3", {{"Column", "c"}}).error,
              HasSubstr("\"t\", \"a\", \"b\""));
}

TEST(SignalLogsTest, TheFilesUnitCountsUnlessTheDeckOverrulesItAloud)
{
  const std::string rows = log_rows("0.0@,$");
  for (const char *header : {"t,a [gal]", "t,a_cm_s2", "t,a\ns,cm/s/s", "# Acceleration in cm/s^2",
                             "# units: s, gal", "t,acc (cm)"})
    {
      expect_log(header + ("\n" + rows), {}, 0.01);
      expect_log(header + ("\n" + rows), {{"Quantity", "displacement"}}, 0.01);
      expect_log(header + ("\n" + rows), {{"Unit", "cm"}}, 0.01);
      expect_log(header + ("\n" + rows), {{"Unit", "m"}}, 1., "the keys count");
    }
  for (const char *title : {"Acceleration (g) record", "Acceleration (g) vs time (s)",
                            "# acceleration in g, time in s"})
    expect_log(title + ("\n" + log_rows("0.0@ $")), {}, 9.80665);
  expect_log("t,acc\n" + rows, {{"Quantity", "displacement"}}, 1., "names no unit");
  expect_log("t,disp [mm]\n" + rows, {}, 1e-3, "gives displacements in mm");
  expect_log("t,a [counts]\n" + rows, {}, 1., "\"counts\" is not a known unit");
  expect_log("# units: s, mm, g\nt,x,a\n" + log_rows("0.0@,7,$"), {{"Column", "3"}}, 9.80665);
  expect_log("Acceleration in g\n1.5 -2.5\n3.5", {{"Sample interval", "0.02"}}, 9.80665);
  EXPECT_THAT(read_log("t,a [deg/s2]\n" + rows).error, HasSubstr("is a unit of rotation"));
  EXPECT_DOUBLE_EQ(SignalReading("t,u_g\n" + rows).displacement(0.), 1.5);
}

TEST(SignalLogsTest, ColumnsAreNeverReadAsOneSeries)
{
  const auto second = [](const std::string &header, SignalReading::Keys keys) {
    keys["Sample interval"] = "0.02";
    return read_log(header + three_columns(), keys);
  };
  for (const char *header : {"N-S E-W U-D\n", "ax ay az\n", "# left middle right\n"})
    {
      EXPECT_NEAR(second(header, {}).acceleration(0.), 1.5, 1e-12) << header;
      EXPECT_THAT(second(header, {}).warnings, HasSubstr("column 2"));
      EXPECT_NEAR(second(header, {{"Column", "3"}}).acceleration(0.02), -2.99, 1e-12) << header;
    }
  EXPECT_NEAR(second("", {{"Column", "3"}}).acceleration(0.02), -2.99, 1e-12);
  EXPECT_THAT(second("", {}).warnings + second("", {}).error,
              HasSubstr("look like separate signals"));
  EXPECT_THAT(second("x time y\n", {}).error, HasSubstr("looks like times"));

  // The words of a title may be as many as the values in a row.
  std::string series = "El Centro NS\n";
  for (int i = 0; i < 60; ++i)
    series += brief(std::sin(0.2 * i)) + (i % 3 == 2 ? "\n" : " ");
  EXPECT_NEAR(read_log(series, {{"Sample interval", "0.02"}}).acceleration(0.02), std::sin(0.2),
              1e-6);
}

TEST(SignalLogsTest, AFlawInTheTimesDrawsNoAdviceToReadThemAsValues)
{
  std::string text;
  for (int i = 0; i < 50; ++i)
    text += brief(i == 30 ? 0. : 0.02 * i) + " " + brief(3. * std::cos(0.1 * i)) + "\n";
  EXPECT_THAT(read_log(text).error,
              AllOf(HasSubstr("a.txt:31: time runs backwards"), Not(HasSubstr("Sample"))));
  EXPECT_THAT(read_log(text, {{"Sample interval", "0.02"}}).error, HasSubstr("looks like times"));
  EXPECT_THAT(read_log("Scale factor 0.25\n1\n2\n3", {{"Sample interval", "0.02"}}).warnings,
              HasSubstr("scale factor"));
}
