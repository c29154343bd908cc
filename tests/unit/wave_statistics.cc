#include <wave3d/output/wave_statistics.h>

#include <gtest/gtest.h>

#include <cmath>
#include <complex>
#include <random>

namespace wave3d::tests
{
  namespace
  {
    constexpr double record_interval = 0.1;

    void add_wave(std::vector<double> &record,
                  const double         amplitude,
                  const double         period,
                  const double         phase)
    {
      const std::complex<double> turn = std::polar(1., 2. * M_PI * record_interval / period);
      std::complex<double>       wave = std::polar(amplitude, phase);
      for (double &elevation : record)
        {
          elevation += wave.real();
          wave *= turn;
        }
    }

    /// A JONSWAP sea of peak period 1 s, cut from one that repeats after three times as long.
    std::vector<double>
    random_sea(const int n_periods, const double enhancement, std::mt19937 &random)
    {
      std::vector<double> record(std::lround(n_periods / record_interval));
      for (int k = 3 * n_periods / 2; k < 9 * n_periods; ++k)
        {
          const double f       = k / (3. * n_periods);
          const double offset  = (f - 1.) / (f < 1. ? 0.07 : 0.09);
          const double density = std::pow(f, -5) * std::exp(-1.25 * std::pow(f, -4)) *
                                 std::pow(enhancement, std::exp(-0.5 * offset * offset));
          add_wave(record, std::sqrt(density), 1. / f, 2. * M_PI * random() / std::mt19937::max());
        }
      return record;
    }
  } // namespace

  TEST(WaveStatisticsTest, MeasuresARegularWaveAboutAnyLevel)
  {
    for (const double period : {0.37, 1.3, 7.7, 20.})
      {
        std::vector<double> record(1000, 5.);
        add_wave(record, 0.25, period, 1.);
        const WaveStatistics statistics = analyse_waves(record, record_interval);
        EXPECT_NEAR(statistics.significant_height, std::sqrt(0.5), 0.005);
        EXPECT_NEAR(statistics.peak_period / period, 1., 0.005);
      }
  }

  TEST(WaveStatisticsTest, FindsThePeakOfRandomSeas)
  {
    std::mt19937 random(5);
    for (const int n_periods : {100, 300})
      for (int trial = 0; trial < 10; ++trial)
        EXPECT_NEAR(analyse_waves(random_sea(n_periods, 3.3, random), record_interval).peak_period,
                    1., 0.05);
  }

  TEST(WaveStatisticsTest, ASecondSeaDoesNotShiftThePeak)
  {
    std::vector<double> record(2000);
    add_wave(record, 1., 2., 0.);
    add_wave(record, 0.9, 1.1, 0.);
    EXPECT_NEAR(analyse_waves(record, record_interval).peak_period, 2., 0.01);
  }

  TEST(WaveStatisticsTest, CopesWithDegenerateRecords)
  {
    for (const std::vector<double> &calm : {std::vector<double>{}, {1.}, {0., 0.}, {0.1, 0.1, 0.1}})
      {
        EXPECT_EQ(analyse_waves(calm, 1.).significant_height, 0.);
        EXPECT_EQ(analyse_waves(calm, 1.).peak_period, 0.);
      }
    for (const double amplitude : {1e-200, 1., 1e200})
      {
        const WaveStatistics statistics = analyse_waves({amplitude, -amplitude}, 1.);
        EXPECT_DOUBLE_EQ(statistics.significant_height, 4. * amplitude);
        EXPECT_NEAR(statistics.peak_period, 2.25, 0.25);
      }
    EXPECT_TRUE(std::isnan(analyse_waves({0., HUGE_VAL}, 1.).peak_period));
  }
} // namespace wave3d::tests
