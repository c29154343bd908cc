#include <wave3d/base/errors.h>
#include <wave3d/input/signal.h>

#include <gmock/gmock.h>

#include <random>

#include "scratch_folder.h"

using namespace wave3d;
using testing::HasSubstr;

namespace
{
  std::string record_text(const std::string &unit_line, const std::string &sampling_line)
  {
    return "PEER STRONG MOTION DATABASE RECORD\nSYNTHETIC 01/02/03 0405, STATION, 090\n" +
           unit_line + "\n" + sampling_line +
           "\n  .1000E+00  .2000E+00-.3000E+00\n  .4000E+00  .5000E+00\n";
  }

  const char *const record_in_g     = "ACCELERATION TIME SERIES IN UNITS OF G";
  const char *const record_sampling = "NPTS=  5, DT=   .0200 SEC";

  std::unique_ptr<Signal> signal_of_record(const std::string &text,
                                           SignalParameters   parameters  = {},
                                           const bool         is_rotation = false)
  {
    const tests::ScratchFolder folder;
    parameters.file = folder.write("quake.txt", text);
    Log log;
    return make_signal(parameters, {"Surge", is_rotation}, log);
  }

  std::string record_error(const std::string      &text,
                           const SignalParameters &parameters  = {},
                           const bool              is_rotation = false)
  {
    return tests::message_of<InputError>([&] { signal_of_record(text, parameters, is_rotation); });
  }
} // namespace

TEST(TableRecordTest, ReadsEveryHeaderStyle)
{
  for (const char *sampling :
       {record_sampling, "5    0.0200    NPTS, DT", "npts=5,dt=0.02sec", "NPTS= 5, DT= 0,02 SEC",
        "NPTS=5,DT=2.0E-02", "NPTS= 5, DT= .02000 SEC,  0 POLES @ 40.00 HZ", "NPTS: 5\nDT: 20 ms",
        "5, .02, NPTS, DT", "NPTS= 5, DT= ,0200 SEC", "NPTS, DT\n5 0.02"})
    {
      ASSERT_EQ(record_error(record_text(record_in_g, sampling)), "nothing thrown") << sampling;
      const auto signal = signal_of_record(record_text(record_in_g, sampling));
      EXPECT_NEAR(signal->acceleration(0.04), -0.3 * 9.80665, 1e-12) << sampling;
      EXPECT_NEAR(signal->acceleration(0.08), 0.5 * 9.80665, 1e-12) << sampling;
    }
}

TEST(TableRecordTest, TheHeaderDecidesQuantityAndUnit)
{
  const auto read = [](const std::string &line) {
    return signal_of_record(record_text(line, record_sampling));
  };
  EXPECT_NEAR(
    read("ACCELERATION TIME HISTORY IN UNITS OF G. FILTER POINTS: HP=0.1 Hz")->acceleration(0.),
    0.980665, 1e-14);
  EXPECT_NEAR(read("ACCELERATION TIME HISTORY IN UNITS OF CM/SEC/SEC")->acceleration(0.), 1e-3,
              1e-14);
  EXPECT_NEAR(read("Acceleration, units: m/s^2")->acceleration(0.), 0.1, 1e-14);
  EXPECT_NEAR(read("VELOCITY TIME SERIES IN UNITS OF CM/S")->velocity(0.), 1e-3, 1e-14);
  EXPECT_NEAR(read("DISPLACEMENT TIME HISTORY IN UNITS OF CM  FILTERED")->displacement(0.), 1e-3,
              1e-14);

  for (const char *line :
       {"ACCELERATION IN UNITS OF COUNTS", "ACCELERATION IN UNITS OF G/10",
        "VELOCITY IN UNITS OF G", "IN UNITS OF SOMETHING THAT FILLS FORTY OR MORE    CHARACTERS"})
    EXPECT_THAT(record_error(record_text(line, record_sampling)),
                HasSubstr("quake.txt:3: the record's unit"));
}

TEST(TableRecordTest, TheDeckMayRepeatButNotContradictTheHeader)
{
  const std::string text = record_text(record_in_g, record_sampling);
  EXPECT_NEAR(signal_of_record(text, {"acceleration", "", "", 2, 0.02, "g"})->acceleration(0.),
              0.980665, 1e-14);
  EXPECT_NEAR(signal_of_record(text, {"displacement", "", "", 2, 0., "g"})->acceleration(0.),
              0.980665, 1e-14);
  EXPECT_THAT(record_error(text, {"velocity", "", "", 2, 0., "SI"}), HasSubstr("Surge/Quantity: "));
  EXPECT_THAT(record_error(text, {"acceleration", "", "", 2, 0., "cm"}), HasSubstr("Surge/Unit: "));
  EXPECT_THAT(record_error(text, {"acceleration", "", "", 2, 0.01, "g"}),
              HasSubstr("Surge/Sample interval: "));
  EXPECT_THAT(record_error(text, {}, true), HasSubstr("not of a rotation"));
}

TEST(TableRecordTest, TheCountMustAgreeWithTheHeader)
{
  EXPECT_THAT(record_error(record_text(record_in_g, "NPTS= 6, DT= .02")),
              HasSubstr("quake.txt:4: the header announces 6 values (NPTS), but the file holds 5"));
  EXPECT_THAT(record_error(record_text(record_in_g, "NPTS= 4, DT= .02")), HasSubstr("holds 5"));
  EXPECT_THAT(record_error(record_text(record_in_g, "NPTS= 5, DT= 0")),
              HasSubstr(":4: DT must be"));
  EXPECT_THAT(record_error(record_text(record_in_g, "NPTS= , DT= .02")),
              HasSubstr(":4: NPTS must be"));
  EXPECT_THAT(record_error(record_text(record_in_g, record_sampling) + "*****\n.1\n"),
              HasSubstr(":7: "));
}

TEST(TableRecordTest, ARecordWithAColumnOfTimesKeepsItsUnit)
{
  const auto signal =
    signal_of_record(std::string(record_in_g) + "\nNPTS= 3, DT= .5 SEC\n0 1\n0.5 2\n1 3\n");
  EXPECT_NEAR(signal->acceleration(0.5), 2. * 9.80665, 1e-12);
}

TEST(TableRecordTest, ALostLineOrWordIsNeverOverlooked)
{
  std::mt19937 random(8);
  for (int i = 0; i < 100; ++i)
    {
      const unsigned int n_values = 3 + random() % 40;
      const unsigned int lost     = random() % n_values;
      const unsigned int n_lost   = 1 + random() % 5;
      std::string        text =
        std::string(record_in_g) + "\n" + std::to_string(n_values) + " 0.01 NPTS, DT\n";
      for (unsigned int k = 0; k < n_values; ++k)
        if (k < lost || k >= lost + n_lost)
          text += brief(0.001 * (random() % 1000) - 0.4995) + (k % 5 == 4 ? "\n" : "  ");
      ASSERT_THAT(record_error(text), HasSubstr("quake.txt:2: ")) << text;
    }
}
