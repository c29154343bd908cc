#include <wave3d/base/errors.h>
#include <wave3d/output/airy_comparison.h>
#include <wave3d/theory/steady_wave.h>

#include <gtest/gtest.h>

#include <random>

namespace wave3d::tests
{
  TEST(SteadyWaveTest, HasTheReferenceSpeeds)
  {
    EXPECT_NEAR(SteadyWave::of_length(0.44, 2. * M_PI, 1., 9.81).speed(), 2.8837893, 1e-7);
    EXPECT_NEAR(SteadyWave::of_length(0.565, 2. * M_PI, 1., 9.81).speed(), 2.975174, 1e-6);
    EXPECT_NEAR(SteadyWave::of_length(0.198, 2., 1., 9.81).speed(), 1.8519018, 1e-7);
    EXPECT_NEAR(SteadyWave::of_length(0.45, 8., 1., 9.81).speed(), 3.0335332, 1e-7);
  }

  TEST(SteadyWaveTest, LowWavesFollowStokes)
  {
    // With k = g = 1.
    for (const double depth : {0.5, 1., 3., 1e4})
      {
        const double a = 1e-4, t = std::tanh(depth), t2 = t * t;
        const auto   wave = SteadyWave::of_length(2. * a, 2. * M_PI, depth, 1.);
        EXPECT_NEAR((wave.speed() / std::sqrt(t) - 1.) / (a * a) /
                      ((9. - 10. * t2 + 9. * t2 * t2) / (16. * t2 * t2)),
                    1., 1e-4);
        EXPECT_NEAR(wave.elevation_series()[2] / (a * a * (3. - t2) / (4. * t * t2)), 1., 1e-4);
        EXPECT_NEAR(wave.bernoulli_drift() / (a * a), 0.5 / std::sinh(2. * depth), 1e-5);
      }
  }

  TEST(SteadyWaveTest, TinyWavesAreAiryWaves)
  {
    for (const double height : {0., 1e-9})
      {
        const auto     wave = SteadyWave::of_length(height, 5., 1., 9.81);
        const AiryWave airy(height / 2., 5., 1., 9.81);
        EXPECT_NEAR(wave.period(), airy.period(), 1e-14);
        EXPECT_NEAR(wave.elevation(0.3, 7.), airy.elevation(0.3, 7.), 1e-8 * height);
        EXPECT_NEAR(wave.surface_potential(0.3, 7.), airy.potential(0.3, 0., 7.), 1e-7 * height);
      }
  }

  TEST(SteadyWaveTest, AnyWaveMeetsTheConditionsOfTheSurface)
  {
    std::mt19937 random(3);
    const auto   uniform = [&] { return std::ldexp(random(), -32); };
    for (unsigned int trial = 0; trial < 30; ++trial)
      {
        const double depth = std::pow(10., 8. * uniform() - 4.), g = 1. + 20. * uniform();
        const double length = depth * (trial == 0 ? 200. : 200. * std::pow(1e-3, uniform()));
        const double height = (0.01 + 0.85 * uniform()) * highest_wave_height(length, depth);
        SCOPED_TRACE(testing::PrintToString(std::vector<double>{height, length, depth, g}));
        const auto wave = SteadyWave::of_length(height, length, depth, g);
        EXPECT_NEAR((wave.elevation(0., 0.) - wave.elevation(length / 2., 0.)) / height, 1., 1e-9);
        EXPECT_NEAR(SteadyWave::of_period(height, wave.period(), depth, g).wavelength() / length,
                    1., 1e-9);

        // In the wave's frame the flow runs along the surface, at the slope of its potential.
        const double c = wave.speed(), k = 2. * M_PI / length;
        for (unsigned int point = 0; point < 10; ++point)
          {
            const double x     = length * std::pow(uniform(), 3);
            double       slope = 0., along = -c;
            for (std::size_t j = 1; j < wave.elevation_series().size(); ++j)
              {
                slope -= j * k * wave.elevation_series()[j] * std::sin(j * k * x);
                along += j * k * wave.potential_series()[j] * std::cos(j * k * x);
              }
            EXPECT_NEAR((along * along / (1. + slope * slope) - c * c) / 2. +
                          g * wave.elevation(x, 0.),
                        wave.bernoulli_drift(), 1e-8 * g * height);
          }
      }
  }

  TEST(SteadyWaveTest, TooHighAWaveIsRefusedWithTheLimit)
  {
    const auto message = [](const auto &make) -> std::string {
      try
        {
          make();
        }
      catch (const KeyError &error)
        {
          return error.what();
        }
      return "";
    };
    EXPECT_THAT(message([] { SteadyWave::of_length(0.2, 1., 10., 9.81); }),
                testing::ContainsRegex("Steady wave height: .* is 0.141 m high\\."));
    EXPECT_THAT(message([] { SteadyWave::of_length(0.14, 1., 10., 9.81); }),
                testing::HasSubstr("up to 98 %"));

    // In deep water the highest wave is 0.0268 g T^2 high.
    EXPECT_THAT(message([] { SteadyWave::of_period(5., 1., 10., 9.81); }),
                testing::ContainsRegex("Wavemaker/Height: .* is 0.26[23] m high\\."));
  }

  TEST(SteadyWaveTest, ItsPeriodIsMeasuredOverWholePeriods)
  {
    const auto  wave = SteadyWave::of_length(0.45, 8., 1., 9.81);
    PeriodMeter meter;
    for (unsigned int step = 0; step < 3000; ++step)
      meter.add(0.01 * step, wave.elevation(0., 0.01 * step));
    EXPECT_NEAR(meter.whole_period() / wave.period(), 1., 1e-5);
  }
} // namespace wave3d::tests
