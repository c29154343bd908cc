#include <gmock/gmock.h>

#include "signal_sample.h"

using namespace wave3d;
using testing::AllOf;
using testing::HasSubstr;
using tests::SignalReading;

namespace
{
  /// Each of these files holds 1, -4, 2, 3, -2 at steps of 0.02 s, times a factor for each
  /// component.
  std::string
  sample_record(const std::string &name, const std::string &from = "", const std::string &to = "")
  {
    std::string text = read_text(WAVE3D_SOURCE_DIR "/tests/records/" + name, 1);
    return text.replace(text.find(from), from.size(), to);
  }

  /// The factor, in m/s^2, of the accelerations that were read without a warning.
  double factor_of(const SignalReading &reading)
  {
    EXPECT_EQ(reading.error + reading.warnings, "nothing thrown");
    const double factor = reading.acceleration(0.);
    EXPECT_NEAR(reading.acceleration(0.02), -4. * factor, 1e-12);
    EXPECT_NEAR(reading.acceleration(0.08), -2. * factor, 1e-12);
    return factor;
  }

  const std::vector<std::pair<std::string, double>> surge_factors = {
    {"esm.ASC", 0.01},    {"kiknet.EW2", 0.01}, {"geonet.V2A", 0.02}, {"csmip.V2", 1.},
    {"cosmos.V2c", 0.01}, {"usgs.smc", 0.01},   {"afad.txt", 0.01}};
} // namespace

TEST(SignalRecordsTest, EveryFormatIsReadByItsFileAlone)
{
  for (const auto &[name, factor] : surge_factors)
    for (const char *closing : {"", "\n*** The end ***\n"})
      {
        SCOPED_TRACE(name);
        EXPECT_NEAR(factor_of(SignalReading(sample_record(name) + closing)), factor, 1e-12);
      }
  EXPECT_EQ(SignalReading(sample_record("esm.ASC")).summary,
            "Surge: a.txt is an ESM record, component \"HNN\": 5 samples of acceleration from t = "
            "0 to 0.08 s, peak -4 cm/s^2 = -0.04 m/s^2 at t = 0.02 s\n");
}

TEST(SignalRecordsTest, TheSectionOrTheDeckChoosesTheComponent)
{
  const auto factor = [](const char *name, const char *section,
                         const SignalReading::Keys &keys = {}) {
    return factor_of(SignalReading(sample_record(name), keys, section));
  };
  EXPECT_DOUBLE_EQ(factor("afad.txt", "Sway"), 0.02);
  EXPECT_DOUBLE_EQ(factor("afad.txt", "Heave"), 0.03);
  EXPECT_DOUBLE_EQ(factor("csmip.V2", "Sway"), 0.01);
  EXPECT_DOUBLE_EQ(factor("csmip.V2", "Heave"), 0.02);
  EXPECT_DOUBLE_EQ(factor("geonet.V2A", "Sway"), 10.);
  EXPECT_DOUBLE_EQ(factor("geonet.V2A", "Surge", {{"Component", "NS"}}), 10.);
  EXPECT_DOUBLE_EQ(factor("afad.txt", "Surge", {{"Column", "3"}}), 0.03);
  for (const char *name : {"1", "N-S", "ns", "north", "360"})
    EXPECT_DOUBLE_EQ(factor("afad.txt", "Surge", {{"Component", name}}), 0.02) << name;
  for (const char *name : {"2", "N80W", "280", "EW"})
    EXPECT_DOUBLE_EQ(factor("geonet.V2A", "Surge", {{"Component", name}}), 0.02) << name;
  for (const char *name : {"3", "90", "90 deg", "EW"})
    EXPECT_DOUBLE_EQ(factor("csmip.V2", "Sway", {{"Component", name}}), 1.) << name;

  EXPECT_THAT(SignalReading(sample_record("afad.txt")).summary,
              HasSubstr("component 2 \"E-W\" of 3 (the usual one"));
  EXPECT_THAT(SignalReading(sample_record("afad.txt"), {{"Component", "4"}}).error,
              HasSubstr("1 \"N-S\", 2 \"E-W\", 3 \"U-D\""));
  EXPECT_THAT(SignalReading(sample_record("kiknet.EW2"), {{"Component", "NS"}}).error,
              HasSubstr("1 \"EW2\""));
  EXPECT_THAT(SignalReading(sample_record("usgs.smc", "270", "up")).summary, HasSubstr("VERTICAL"));
  EXPECT_THAT(SignalReading(sample_record("kiknet.EW2"), {}, "Heave").summary,
              HasSubstr("HORIZONTAL"));
  EXPECT_DOUBLE_EQ(factor_of(SignalReading(sample_record("usgs.smc", "270", "down"), {}, "Heave")),
                   -0.01);
}

TEST(SignalRecordsTest, APeakOtherThanTheHeadersDrawsAWarning)
{
  for (const auto &[name, from, to] :
       std::vector<std::array<const char *, 3>>{{"esm.ASC", "-4.000000", "-5.000000"},
                                                {"kiknet.EW2", "4.000", "5.000"},
                                                {"kiknet.EW2", ". Acc. (gal)   4", " Acc. (gal) 5"},
                                                {"geonet.V2A", "-80.0", "-50.0"},
                                                {"csmip.V2", "-400.000", "-500.000"},
                                                {"cosmos.V2c", "-4.000", "-5.000"},
                                                {"usgs.smc", "-4.000", "-5.000"},
                                                {"afad.txt", "(E-W) 4", "(E-W) 5"}})
    EXPECT_THAT(SignalReading(sample_record(name, from, to)).warnings,
                HasSubstr("gives a peak of 5"))
      << name;
}

TEST(SignalRecordsTest, ALostLineOrABadCharacterNeverChangesTheMotionUnnoticed)
{
  for (const auto &[name, factor] : surge_factors)
    {
      const std::string text = sample_record(name);
      for (std::size_t start = 0, end = 0; (end = text.find('\n', start)) != std::string::npos;
           start = end + 1)
        for (const std::string &damaged : {std::string(text).erase(start, end + 1 - start),
                                           std::string(text).replace(end - 1, 1, "?")})
          if (const SignalReading reading(damaged); reading.signal && reading.warnings.empty())
            {
              EXPECT_NEAR(factor_of(reading), factor, 1e-12)
                << name << ": " << text.substr(start, end - start);
            }
    }
}

TEST(SignalRecordsTest, OtherVolumesAreReadOrRefusedByName)
{
  const auto error = [](const std::string &text) { return SignalReading(text).error; };
  EXPECT_THAT(error(sample_record("esm.ASC", "ACCELERATION", "ACCELERATION RESPONSE SPECTRUM")),
              HasSubstr("spectra"));
  EXPECT_THAT(error(sample_record("usgs.smc", "2 CORRECTED ACCELEROGRAM", "5 RESPONSE SPECTRA")),
              HasSubstr("spectra"));
  EXPECT_THAT(error(sample_record("cosmos.V2c", "       2       2", "       3       2")),
              HasSubstr("spectra"));
  EXPECT_THAT(error("RESPONSE AND FOURIER AMPLITUDE SPECTRA\n1 2\n2 3"), HasSubstr("spectra"));
  EXPECT_THAT(error(sample_record("usgs.smc", "5.0000000E+01", "1.7000000E+38")),
              HasSubstr("unevenly spaced"));

  EXPECT_DOUBLE_EQ(
    SignalReading(sample_record("usgs.smc", "2 CORRECTED ACCELEROGRAM", "4 DISPLACEMENT"))
      .displacement(0.02),
    -0.04);
  const SignalReading first_volume("Chan  1: Up\n 3 Accelerogram points at 50 pts/sec in units of "
                                   "g.  Format: (8f9.6)\n  .100000 -.400000  .200000\n");
  EXPECT_DOUBLE_EQ(first_volume.acceleration(0.02), -0.4 * 9.80665);
  EXPECT_THAT(first_volume.warnings, HasSubstr("uncorrected"));
  EXPECT_NEAR(
    SignalReading(sample_record("cosmos.V2c", "cm/sec2(04)", "counts (50)")).acceleration(0.02),
    -2e-6 * 9.80665, 1e-18);
}

TEST(SignalRecordsTest, StartTimeSkipsARecordsFirstSeconds)
{
  for (const char *start : {"0.02", "20 ms", "1/50"})
    EXPECT_NEAR(SignalReading(sample_record("esm.ASC"), {{"Start time", start}}).acceleration(0.),
                -0.04, 1e-15);
  EXPECT_THAT(SignalReading(sample_record("esm.ASC"), {{"Start time", "10:00:00"}}).error,
              HasSubstr("has no dates"));
}

TEST(SignalRecordsTest, OpenFoamsTableGivesEachSectionItsColumn)
{
  const std::string text = sample_record("openfoam.dat");
  EXPECT_DOUBLE_EQ(SignalReading(text).displacement(0.02), -4.);
  EXPECT_DOUBLE_EQ(SignalReading(text, {}, "Heave").displacement(0.02), -12.);
  EXPECT_DOUBLE_EQ(SignalReading(text, {}, "Pitch").displacement(0.02), -20. * M_PI / 180.);
  EXPECT_DOUBLE_EQ(SignalReading(text, {{"Column", "5"}}, "Pitch").displacement(0.02),
                   -16. * M_PI / 180.);
  EXPECT_DOUBLE_EQ(SignalReading(text, {{"Component", "sway"}}).displacement(0.02), -8.);
  EXPECT_DOUBLE_EQ(SignalReading("2((0 (1 2 3))(1 (4 5 6)))", {}, "Sway").displacement(1.), 5.);
  EXPECT_THAT(SignalReading(text, {{"Component", "roll"}}).error,
              HasSubstr("deg is a unit of rotation"));
  EXPECT_THAT(SignalReading(sample_record("openfoam.dat", "5", "6")).error,
              AllOf(HasSubstr("a.txt:2:"), HasSubstr("5 follow")));
  EXPECT_THAT(SignalReading(sample_record("openfoam.dat", "-8 ", "")).error,
              HasSubstr("a.txt:5: this entry has 6 numbers"));
}

TEST(SignalRecordsTest, APeerHeaderMayGiveItsUnitInWords)
{
  for (const char *line :
       {"Acceleration in cm/s/s", "ACCELERATION (GAL)", "Acceleration, cm/sec2",
        "Corrected record cm/s^2", "ACCELERATION IN UNITS OF CENTIMETERS PER SECOND SQUARED",
        "Peak acceleration in g: 0.1, values in gal"})
    EXPECT_DOUBLE_EQ(
      factor_of(SignalReading("PEER\n" + std::string(line) +
                              "\nNPTS= 5, DT= .02 SEC\n1 -4 2\n3 -2\n5 values written")),
      0.01)
      << line;
  EXPECT_THAT(SignalReading("PEER\nAcceleration in cubits\nNPTS= 2, DT= 1\n1 2").warnings,
              HasSubstr("\"cubits\""));
}
