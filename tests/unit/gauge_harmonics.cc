#include <wave3d/output/gauge_harmonics.h>

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace wave3d::tests
{
  TEST(GaugeHarmonicsTest, FindsThoseThatTheStepResolvesInTheLastFivePeriods)
  {
    std::mt19937 random(8);
    const auto   uniform = [&] { return std::ldexp(random(), -32); };
    for (unsigned int trial = 0; trial < 100; ++trial)
      {
        const double period = 0.1 + 10. * uniform(), samples = 2. + 12. * uniform();
        const double end  = 1.5 + 10. * uniform(),
                     last = std::floor(std::floor(end * samples) / samples);
        std::vector<double> amplitudes, record(static_cast<std::size_t>(end * samples) + 1, 0.3);
        for (unsigned int j = 1; j <= 4 && 2. * j + 1. <= samples + 0.01; ++j)
          {
            amplitudes.push_back(uniform());
            const double phase = 7. * uniform();
            for (std::size_t i = 0; i < record.size(); ++i)
              record[i] += amplitudes.back() * std::cos(2. * M_PI * j * i / samples + phase);
          }
        for (std::size_t i = 0; i < record.size(); ++i)
          if (i / samples >= last || i / samples < last - 5.)
            record[i] = 100.;

        const auto found = harmonic_amplitudes(record, period / samples, 2. * M_PI / period, 4);
        ASSERT_EQ(found.size(), 4U);
        for (unsigned int j = 0; j < 4; ++j)
          if (j < amplitudes.size())
            EXPECT_NEAR(found[j], amplitudes[j], 1e-9) << trial;
          else
            EXPECT_TRUE(std::isnan(found[j])) << trial;
      }
  }

  TEST(GaugeHarmonicsTest, NeedsAWholePeriod)
  {
    for (const std::size_t size : {0, 1, 20})
      EXPECT_TRUE(
        std::isnan(harmonic_amplitudes(std::vector<double>(size), 0.05, 2. * M_PI, 4)[0]));
    EXPECT_EQ(harmonic_amplitudes(std::vector<double>(21), 0.05, 2. * M_PI, 4)[0], 0.);
  }
} // namespace wave3d::tests
