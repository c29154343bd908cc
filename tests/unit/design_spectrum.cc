#include <wave3d/base/errors.h>
#include <wave3d/input/design_spectrum.h>
#include <wave3d/input/text.h>

#include <gtest/gtest.h>

#include <array>

#include "scratch_folder.h"

namespace wave3d::tests
{
  namespace
  {
    struct SpectrumSample
    {
      explicit SpectrumSample(const std::string &text,
                              const std::string &unit   = "auto",
                              const std::string &column = "")
        : spectrum(read_design_spectrum({folder.write("s.csv", text), unit, column}, log))
      {
      }

      std::string warnings() const { return join(log.warnings(), "\n"); }

      ScratchFolder  folder;
      Log            log;
      DesignSpectrum spectrum;
    };
  } // namespace

  TEST(DesignSpectra, AreTheSameInEveryUsualForm)
  {
    // 0.1 g at the period 0 or 0.01 s, 0.25 g at 0.5 s and 0.05 g at 2 s.
    const char *const with_all_kinds =
      "No,T (s),f (Hz),Sd (m),Sv (m/s),Sa (g)\n1,0.01,100,0,0,0.1\n"
      "2,0.5,2,0.02,0.2,0.25\n3,2,0.5,0.05,0.16,0.05\n";
    for (const char *text :
         {"T [s], Sa [g]\n0, 0.1\n0.5, 0.25\n2, 0.05\n",
          "Period (sec)\tPSA (g)\n2\t0.05\n0.5\t0.25\n0\t0.1\n",
          "Periode;Se(T) [m/s\xc2\xb2]\n0;0,980665\n0,5;2,4516625\n2;0,4903325\n",
          "T,Sa\ns,gal\n0,98.0665\n0.5,245.16625\n2,49.03325\n",
          "T [ms] Sa [%g]\n0 10\n500 25\n2000 5\n", "T, Sa/g\nPGA, 0.1\n0.5, 0.25\n2, 0.05\n",
          "# Accelerations in g\n0 0.1\n0.5 0.25\n2 0.05\n",
          "Frequency [Hz], Acceleration [g]\n0, 0\n0.5, 0.05\n2, 0.25\n100, 0.1\n",
          "f (Hz); Sa (g)\n100; 0.1\n2; 0.25\n0.5; 0.05\n",
          "omega [rad/s], Sa [g]\n3.14159265359, 0.05\n12.5663706144, 0.25\n628, 0.1\n",
          "Sa [g], T [s]\n0.1, 0\n0.25, 0.5\n0.05, 2\n", with_all_kinds})
      {
        SCOPED_TRACE(text);
        const SpectrumSample sample(text);
        EXPECT_EQ(sample.warnings(), "");
        EXPECT_FALSE(sample.spectrum.curves.at(0).damping_ratio);
        for (const auto &[period, value] :
             {std::pair(0., 0.1), std::pair(0.5, 0.25), std::pair(1.25, 0.15), std::pair(2., 0.05)})
          EXPECT_NEAR(sample.spectrum.at(period, 0.01), 9.80665 * value, 1e-8);
      }
  }

  TEST(DesignSpectra, HaveTheDampingThatTheirTextStates)
  {
    for (const char *header :
         {"T, Sa 0.5% [g]\n", "T, Sa (zeta 0.005) [g]\n",
          "# 2% in 50 years, 0.5 % damping\nT, Sa [g]\n", "# Damping ratio = 0.005\nT, Sa [g]\n",
          "# D\xc3\xa4mpfung: 0,5 %\nT, Sa [g]\n", "# 0.5%-damped, site 3\nT, Sa [g]\n"})
      EXPECT_NEAR(SpectrumSample(header + std::string("0, 0.1\n2, 0.2\n"))
                    .spectrum.curves.at(0)
                    .damping_ratio.value_or(0.),
                  0.005, 1e-12)
        << header;
  }

  TEST(DesignSpectra, AreReadBetweenTheirDampingRatios)
  {
    for (const char *header : {"T [s], Sa 2% [m/s2], Sa 0.5% [m/s2]\n", "Period, 2 %, 0.5 %\n",
                               "T, damping 0.02, damping 0.005\n", "Period, 2, 0.5\n"})
      {
        SCOPED_TRACE(header);
        const SpectrumSample sample(header + std::string("0, 1.0, 1.0\n2, 2.0, 4.0\n"), "m/s^2");
        EXPECT_EQ(contains(sample.warnings(), "ratios of 0.5, 2 %"), contains(header, "2, 0.5\n"));
        for (const auto &[ratio, value] :
             {std::pair(0.001, 4.), std::pair(0.005, 4.), std::pair(0.01, 3.), std::pair(0.05, 2.)})
          EXPECT_NEAR(sample.spectrum.at(2., ratio), value, 1e-12);
      }
    for (const char *column : {"3", "north"})
      EXPECT_EQ(SpectrumSample("T, East, North\n0, 1.0, 2.0\n2, 1.0, 2.0\n", "gal", column)
                  .spectrum.at(1., 0.),
                0.02);
    EXPECT_NEAR(SpectrumSample("1 4\n4 0.25\n").spectrum.at(2., 0., /*by_powers*/ true), 1., 1e-12);
  }

  TEST(DesignSpectra, SayWhatIsGuessed)
  {
    for (const auto &[text, warning] :
         {std::pair("T, Sa\n0, 0.1\n2, 0.2\n", "states no unit"),
          std::pair("T, Sa [g]\n0, 100\n2, 200\n", "Is their unit as intended?"),
          std::pair("0.1 0.01\n3 0.25\n33 0.1\n", "look like those against frequency"),
          std::pair("# Frequency in Hz against g\n0.1 0.01\n33 0.1\n",
                    "taken to hold frequencies")})
      EXPECT_TRUE(contains(SpectrumSample(text).warnings(), warning)) << text;
  }

  TEST(DesignSpectra, AreRefusedWithThePlaceAndTheCause)
  {
    for (const auto &sample : std::vector<std::array<std::string, 2>>{
           {"T, Sa\n0, 0.1\n2, 0.2\n1, 0.1\n3, 0.1\n", "s.csv:4: the period 1 after 2 is out of"},
           {"T, Sa\n0, 0.1\n2, -0.2\n", "s.csv:3: the acceleration -0.2 is negative"},
           {"T, Sa\n-1, 0.1\n2, 0.2\n", "s.csv:2: the period -1 is negative"},
           {"T, Sa\n1, 0.1\n", "at least two periods"},
           {"0.1\n0.2\n", "needs a period and an acceleration"},
           {"T, Sd [cm]\n0, 0.1\n2, 0.2\n", "is no unit of acceleration"},
           {"T, PSV\n0, 0.1\n2, 0.2\n", "holds no accelerations"},
           {"T, Sa [gal]\n0, 0.1\n2, 0.2\n", "disagrees with Response/Spectrum unit"},
           {"T, Sa1, Sa2\n0, 0.1, 0.1\n2, 0.2, 0.2\n", "Choose one with Response/Spectrum column"},
           {"T, 2% in 50 yr, 10% in 50 yr\n0, 0.1, 0.1\n2, 0.2, 0.2\n", "Choose one"}})
      EXPECT_PRED2(contains, message_of<InputError>([&] { SpectrumSample(sample[0], "g"); }),
                   sample[1]);
  }
} // namespace wave3d::tests
