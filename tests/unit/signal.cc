#include <wave3d/base/errors.h>

#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "signal_sample.h"

using namespace wave3d;
using testing::HasSubstr;

namespace
{
  /// The largest error in values and means against the motion 1 - cos(w t), over its amplitudes.
  double error_against_cosine(const Signal &signal, const double w, const SignalUse &use)
  {
    std::mt19937 random(10);
    double       error = 0.;
    for (int i = 0; i < 100; ++i)
      {
        const double a =
          i < 5 ? i * use.time_step / 2.
                : (use.end_time - use.time_step) * std::generate_canonical<double, 53>(random);
        const double b    = a + use.time_step;
        const double sinc = std::sin(w * (b - a) / 2.) / (w * (b - a) / 2.);
        const double mid  = w * (a + b) / 2.;
        for (const double difference :
             {signal.displacement(a) - (1. - std::cos(w * a)),
              signal.velocity(a) / w - std::sin(w * a),
              signal.acceleration(a) / (w * w) - std::cos(w * a),
              signal.mean_displacement(a, b) - (1. - sinc * std::cos(mid)),
              signal.mean_velocity(b, a) / w - sinc * std::sin(mid),
              signal.mean_acceleration(a, b) / (w * w) - sinc * std::cos(mid)})
          error = std::max(error, std::abs(difference));
      }
    return error;
  }
} // namespace

TEST(SignalTest, FormulasOfEachQuantityGiveTheSameMotion)
{
  for (const double time_step : {0.2, 0.03, 1e-3, 1e-4})
    {
      tests::SignalMaker maker;
      maker.use.time_step = time_step;
      EXPECT_LT(error_against_cosine(*maker.formula("displacement", "1 - cos(3*t)"), 3., maker.use),
                1e-8)
        << time_step;
      EXPECT_LT(error_against_cosine(*maker.formula("velocity", "3*sin(3*t)"), 3., maker.use), 1e-8)
        << time_step;
      EXPECT_LT(error_against_cosine(*maker.formula("acceleration", "9*cos(3*t)"), 3., maker.use),
                1e-8)
        << time_step;
      EXPECT_EQ(maker.take_warnings(), "");
    }
}

TEST(SignalTest, DerivativesStayAccurateLateInALongRun)
{
  tests::SignalMaker maker;
  maker.use.end_time = 1e4;
  EXPECT_LT(error_against_cosine(*maker.formula("displacement", "1 - cos(3*t)"), 3., maker.use),
            1e-8);
}

TEST(SignalTest, TablesConvergeToTheFormula)
{
  tests::SignalMaker                                                       maker;
  const std::vector<std::pair<std::string, std::function<double(double)>>> quantities = {
    {"displacement", [](const double t) { return 1. - std::cos(3. * t); }},
    {"velocity", [](const double t) { return 3. * std::sin(3. * t); }},
    {"acceleration", [](const double t) { return 9. * std::cos(3. * t); }}};
  for (const auto &[quantity, function] : quantities)
    for (const int n : {100, 1000})
      for (const double jitter : {0., 0.2})
        EXPECT_LT(error_against_cosine(*maker.table(quantity, function, n, jitter), 3., maker.use),
                  1.5 * std::pow(12. / n, 2))
          << quantity << " " << n << " " << jitter;
  EXPECT_EQ(maker.take_warnings(), "");
}

TEST(SignalTest, SplinesReproducePolynomials)
{
  tests::SignalMaker maker;
  for (int n = 1; n < 9; ++n)
    {
      const int  degree = std::min(n, 3);
      const auto signal = maker.table(
        "displacement", [=](const double t) { return std::pow(t, degree); }, n, 0.2);
      EXPECT_NEAR(signal->acceleration(0.3), degree * (degree - 1) * std::pow(0.3, degree - 2),
                  1e-11);
      EXPECT_NEAR(signal->mean_displacement(0., 4.), std::pow(4., degree) / (degree + 1), 1e-11);
    }
  EXPECT_EQ(maker.take_warnings(), "");
}

TEST(SignalTest, PiecewiseFormulasAreAccurateUpToTheirBreaks)
{
  tests::SignalMaker maker;
  for (const double start : {1., 1.00377})
    {
      const std::string since    = "(t - " + exact_text(start) + ")";
      const std::string before   = "if(" + since + "<0, 0, ";
      const auto        position = maker.formula("displacement", before + since + "^2/2)");
      const auto        push     = maker.formula("acceleration", before + "1)");
      for (int step = 90; step < 110; ++step)
        {
          const double t     = 0.01 * step;
          const double speed = std::max(t - start, 0.);
          const double mean  = (std::max(t + 0.01 - start, 0.) - speed) / 0.01;
          EXPECT_NEAR(position->acceleration(t + 1e-4), t + 1e-4 < start ? 0. : 1., 1e-8);
          EXPECT_NEAR(position->mean_acceleration(t, t + 0.01), mean, 1e-8);
          EXPECT_NEAR(push->mean_acceleration(t, t + 0.01), mean, 1e-8);
          EXPECT_NEAR(push->displacement(t), speed * speed / 2., 1e-10);
        }
    }
  EXPECT_EQ(maker.take_warnings(), "");
}

TEST(SignalTest, FormulasNeedExistOnlyDuringTheRun)
{
  tests::SignalMaker maker;
  const auto         signal = maker.formula("displacement", "sqrt(t)^6 + sqrt(4 - t)^4");
  EXPECT_NEAR(signal->acceleration(0.), 2., 1e-7);
  EXPECT_NEAR(signal->acceleration(4.), 26., 1e-7);
  EXPECT_EQ(tests::message_of<KeyError>([&] { signal->acceleration(4.5); }),
            "Surge/Formula: the formula is not finite (NaN) at t = 4.5");
}

TEST(SignalTest, IntegralsDoNotDependOnTheOrderOfCalls)
{
  tests::SignalMaker maker;
  maker.use.time_step           = 4e-4;
  const auto          ascending = maker.formula("acceleration", "sin(5*t)");
  std::vector<double> values(50);
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] = ascending->displacement(0.08 * i);

  const auto   jumping = maker.formula("acceleration", "sin(5*t)");
  std::mt19937 random(11);
  for (int k = 0; k < 40; ++k)
    {
      const std::size_t i = random() % values.size();
      ASSERT_EQ(jumping->displacement(0.08 * i), values[i]);
    }
}

TEST(SignalTest, AFineRecordIsNotAliased)
{
  tests::SignalMaker maker;
  const auto         signal = maker.table(
            "acceleration", [](const double t) { return std::cos(200. * M_PI * t); }, 800);
  EXPECT_NEAR(signal->acceleration(1.005), -1., 1e-9);
  EXPECT_NEAR(signal->mean_acceleration(1., 1.01), 0., 1e-9);
}

TEST(SignalTest, OutsideItsTableABodyRests)
{
  tests::SignalMaker maker;
  const auto         pushed = maker.file("acceleration", "-1 2\n1 2");
  EXPECT_DOUBLE_EQ(pushed->velocity(0.5), 1.);
  EXPECT_DOUBLE_EQ(pushed->mean_acceleration(0.5, 1.5), 1.);
  EXPECT_EQ(pushed->acceleration(2.), 0.);
  EXPECT_DOUBLE_EQ(pushed->displacement(3.), 1.);

  const auto moved = maker.file("displacement", "1 5\n2 7");
  EXPECT_DOUBLE_EQ(moved->mean_displacement(0., 4.), (5. + 6. + 14.) / 4.);
  EXPECT_DOUBLE_EQ(moved->mean_velocity(1.5, 2.5), 1.);
  EXPECT_EQ(moved->mean_acceleration(1.5, 2.5), 0.);
  EXPECT_EQ(moved->velocity(0.5), 0.);
}

TEST(SignalTest, UnitsScaleOrAreRefused)
{
  const auto value = [](const std::string &quantity, const std::string &unit,
                        const bool is_rotation) {
    Log log;
    return make_signal({quantity, "1", "", 2, 0., unit}, {"Surge", is_rotation}, log);
  };
  EXPECT_DOUBLE_EQ(value("acceleration", "g", false)->acceleration(1.), 9.80665);
  EXPECT_DOUBLE_EQ(value("velocity", "cm", false)->velocity(1.), 0.01);
  EXPECT_DOUBLE_EQ(value("displacement", "mm", false)->displacement(1.), 0.001);
  EXPECT_DOUBLE_EQ(value("displacement", "deg", true)->displacement(1.), M_PI / 180.);

  const auto error = [&](const std::string &quantity, const std::string &unit,
                         const bool is_rotation) {
    return tests::message_of<KeyError>([&] { value(quantity, unit, is_rotation); });
  };
  EXPECT_THAT(error("velocity", "g", false),
              HasSubstr("Surge/Unit: \"g\" is a unit of acceleration"));
  EXPECT_THAT(error("displacement", "deg", false), HasSubstr("does not fit a translation"));
  EXPECT_THAT(error("displacement", "cm", true), HasSubstr("does not fit a rotation"));
  EXPECT_THAT(error("acceleration", "g", true), HasSubstr("does not fit a rotation"));
}

TEST(SignalTest, NeedsOneSource)
{
  Log log;
  EXPECT_EQ(make_signal({}, {"Surge"}, log), nullptr);
  EXPECT_THAT(tests::message_of<KeyError>([&] {
                make_signal({"velocity", "t", "a.csv"}, {"Surge"}, log);
              }),
              HasSubstr("not both"));
}
