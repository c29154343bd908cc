// The parts of a current that need no step: its dispersion, the factors of a
// pressure's formula, and the factorization that carries fields along.

#include <wave3d/base/sparse_lu.h>
#include <wave3d/input/formula.h>
#include <wave3d/input/formula_factors.h>
#include <wave3d/theory/steady_wave.h>

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <random>

namespace wave3d
{
  TEST(Currents, WavenumbersSolveTheDispersionRelationUnlessBlocked)
  {
    std::mt19937                           random(15);
    std::uniform_real_distribution<double> uniform(-1., 1.);
    unsigned int                           n_blocked = 0;
    for (unsigned int trial = 0; trial < 500; ++trial)
      {
        const double         depth = std::pow(30., uniform(random));
        const WavesOnCurrent water{depth, 9.81,
                                   4. * std::sqrt(depth) * std::pow(uniform(random), 3)};
        const double         frequency = 3. * std::pow(10., uniform(random)) / std::sqrt(depth);
        if (const auto k = water.wavenumber(frequency))
          {
            EXPECT_NEAR(water.frequency(*k) / frequency, 1., 1e-12);
            EXPECT_GT(water.group_speed(*k), 0.);
          }
        else
          {
            ++n_blocked;
            for (int power = -60; power < 60; ++power)
              EXPECT_LT(water.frequency(std::pow(1.2, power) / depth), frequency);
          }

        const auto steady = water.steady_wavenumber();
        EXPECT_EQ(steady.has_value(), water.froude_number() < 1.);
        EXPECT_NEAR(steady ? water.intrinsic_frequency(*steady) / std::abs(*steady * water.current)
                           : 1.,
                    1., 1e-10);
      }
    EXPECT_GT(n_blocked, 50U);

    // In deep water a current blocks waves at a quarter of their speed.
    EXPECT_TRUE((WavesOnCurrent{1e3, 9.81, -0.2499 * 9.81}.wavenumber(1.)));
    EXPECT_FALSE((WavesOnCurrent{1e3, 9.81, -0.2501 * 9.81}.wavenumber(1.)));
  }

  TEST(Currents, ASteadyWaveHasItsPeriodAtAFixedGauge)
  {
    for (const double current : {0.7, -0.3})
      {
        const SteadyWave wave =
          SteadyWave::on_current(0.198, 2. / (1.8519018 + current), {1., 9.81, current});
        EXPECT_NEAR(wave.wavelength(), 2., 1e-5);
        EXPECT_NEAR(wave.elevation(0.3, 0.), wave.elevation(0.3 + wave.speed() * 0.4, 0.4), 1e-12);
      }
  }

  TEST(Currents, TheFactorsOfAFormulaMultiplyToIt)
  {
    const std::vector<std::string> variables{"x", "y", "t"};
    const FormulaFactors           parts =
      factor_formula("key", "-2e-3 * exp(-x^2) * tanh(t)^2 / (1 + t) * sin(y - t)", variables);
    EXPECT_EQ(parts.of_last, "(tanh(t)^2)/((1+t))");
    EXPECT_EQ(parts.of_all, "(sin(y-t))");
    EXPECT_EQ(factor_formula("key", "tan(x) * sqrt(y)", variables).of_all, "");

    const std::vector<std::string> operands{"x",  "t",       "2",       "1e-1",     "2.e+1",
                                            "pi", "(y - t)", "tanh(t)", "max(x, 2)"};
    const std::vector<std::string> operators{"*",  "*",  "*", "/", "/", "^", "*-",
                                             "/-", "^-", "+", "-", "<", "&&"};
    std::mt19937                   random(15);
    for (unsigned int trial = 0; trial < 400; ++trial)
      {
        std::string text = (trial % 3 == 0 ? "-" : "") + operands[random() % operands.size()];
        for (unsigned int n = random() % 4; n > 0; --n)
          text.append(operators[random() % operators.size()])
            .append(operands[random() % operands.size()]);
        if (std::count(text.begin(), text.end(), '<') > 1)
          continue;
        const auto value_of = [&](const std::string &formula, const double x, const double t) {
          return formula.empty() ? 1.
                                 : Formula("key", formula, variables).unchecked({x, x + 1., t});
        };
        const FormulaFactors factors  = factor_formula("key", text, variables);
        const double         expected = value_of(text, 0.7, 1.3);
        if (!std::isfinite(expected))
          continue;
        EXPECT_NEAR(value_of(factors.of_last, 9., 1.3) * value_of(factors.of_others, 0.7, 9.) *
                      value_of(factors.of_all, 0.7, 1.3),
                    expected, 1e-13 * std::abs(expected))
          << text;
      }
  }

  TEST(Currents, CompleteFactorsSolveAndSoDoIncompleteOnesOfABand)
  {
    std::mt19937                           random(15);
    std::uniform_real_distribution<double> uniform(-1., 1.);
    for (const bool is_band : {true, false})
      {
        // A skew part and a positive diagonal, as advection and a mass give.
        const unsigned int                          n = 60;
        std::vector<std::map<unsigned int, double>> rows(n);
        for (unsigned int i = 0; i < n; ++i)
          for (unsigned int k = 1; k < 4; ++k)
            if (const unsigned int j = is_band ? i + k : random() % n; j < n)
              rows[j][i] = -(rows[i][j] = uniform(random));

        SparseLU::Matrix    matrix;
        std::vector<double> x(n);
        for (unsigned int i = 0; i < n; ++i)
          {
            rows[i][i] = 1.;
            for (const auto &[j, value] : rows[i])
              {
                matrix.pattern.columns.push_back(j);
                matrix.values.push_back(value);
                x[i] += value * std::sin(j);
              }
            matrix.pattern.end_row();
          }
        SparseLU(matrix, is_band ? SparseLU::incomplete(matrix.pattern)
                                 : SparseLU::complete(matrix.pattern))
          .solve(x.data());
        for (unsigned int i = 0; i < n; ++i)
          EXPECT_NEAR(x[i], std::sin(i), 1e-5);
      }
  }
} // namespace wave3d
