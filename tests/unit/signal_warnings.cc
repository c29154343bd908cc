#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "signal_sample.h"

using namespace wave3d;
using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;

TEST(SignalWarningsTest, JumpsAndKinksInFormulas)
{
  tests::SignalMaker maker;
  const auto         warnings = [&](const std::string &quantity, const std::string &text) {
    maker.formula(quantity, text);
    return maker.take_warnings();
  };
  const auto near_1_5 = ContainsRegex("near t = 1\\.(5|49)");
  EXPECT_THAT(warnings("displacement", "if(t<1.5, 0, 0.1)"),
              AllOf(HasSubstr("Surge/Formula: the displacement jumps"), near_1_5));
  EXPECT_THAT(warnings("displacement", "if(t<1.5, 0, sin(4*(t-1.5)))"),
              AllOf(HasSubstr("kink"), near_1_5));
  EXPECT_THAT(warnings("displacement", "min(t/1.5, 1)*sin(4*t)"),
              AllOf(HasSubstr("kink"), near_1_5));
  EXPECT_THAT(warnings("displacement", "abs(sin(20*t))"), HasSubstr("kinks"));
  EXPECT_THAT(warnings("displacement", "sqrt(t)"), HasSubstr("spike"));
  EXPECT_THAT(warnings("velocity", "sin(t) + (t>1.5)"),
              AllOf(HasSubstr("velocity jumps"), near_1_5));
  EXPECT_THAT(warnings("acceleration", "sqrt(1.5 - t)"), HasSubstr("not finite at t = 1.5"));

  for (const char *smooth : {"0", "1000", "0.1*t", "1000 + t^2", "sin(60*t)", "tanh(t)^2*sin(5*t)",
                             "exp(-100*(t-2)^2)", "if(t<1, (1-cos(pi*t))/2, 1)*sin(7*t)", "t^2.5",
                             "if(t<5, 0, 1)", "exp(5*t)", "sin(t)^2+cos(t)^2"})
    EXPECT_EQ(warnings("displacement", smooth), "") << smooth;
  EXPECT_EQ(warnings("velocity", "abs(t - 1)"), "");
  EXPECT_EQ(warnings("acceleration", "t > 1"), "");
}

TEST(SignalWarningsTest, JumpsKinksAndNoiseInTables)
{
  tests::SignalMaker maker;
  const auto         warnings = [&](const std::string                   &quantity,
                            const std::function<double(double)> &function) {
    maker.table(quantity, function, 400);
    return maker.take_warnings();
  };
  const auto step = [](const double t) { return std::sin(t) + (t > 1.503 ? 0.1 : 0.); };
  EXPECT_THAT(warnings("displacement", step), HasSubstr("jumps near t = 1.505"));
  EXPECT_THAT(warnings("velocity", step), HasSubstr("jumps near t = 1.505"));
  EXPECT_EQ(warnings("acceleration", step), "");
  EXPECT_THAT(
    warnings("displacement", [](const double t) { return std::sin(4. * std::max(t - 1.505, 0.)); }),
    ContainsRegex("kink.* near t = 1.5"));

  const auto rounded = [](const double unit) {
    return [=](const double t) { return unit * std::round(0.05 * std::sin(3. * t) / unit); };
  };
  EXPECT_THAT(warnings("displacement", rounded(1e-4)), HasSubstr("rounding, noise"));
  EXPECT_EQ(warnings("displacement", rounded(1e-7)), "");

  maker.file("displacement", "0 0\n1 0\n1.01 1\n4 1");
  EXPECT_THAT(maker.take_warnings(), HasSubstr("jumps near t = 1.005"));
}

TEST(SignalWarningsTest, NoneForRandomSmoothTables)
{
  std::mt19937                     random(12);
  std::uniform_real_distribution<> uniform(0., 1.);
  tests::SignalMaker               maker;
  for (int trial = 0; trial < 200; ++trial)
    {
      // The shortest period has eight samples or more.
      const int    n     = 8 + random() % 200;
      const double w     = uniform(random) * 2. * M_PI * n / (8. * maker.use.end_time);
      const double ratio = uniform(random);
      const double phase = 6. * uniform(random);
      maker.table(
        trial % 2 == 0 ? "displacement" : "velocity",
        [=](const double t) { return std::sin(w * t + phase) + std::cos(ratio * w * t); }, n,
        trial % 3 == 0 ? 0.15 : 0.);
      ASSERT_EQ(maker.take_warnings(), "") << trial;
    }
}

TEST(SignalWarningsTest, TablesThatDoNotCoverTheRun)
{
  tests::SignalMaker maker;
  maker.file("displacement", "1 0\n2 1");
  EXPECT_THAT(maker.take_warnings(),
              AllOf(HasSubstr("starts at t = 1"), HasSubstr("ends at t = 2")));
  maker.file("acceleration", "10 0\n20 1");
  EXPECT_THAT(maker.take_warnings(), HasSubstr("outside the run"));
  maker.file("acceleration", "1 0\n2 1");
  EXPECT_EQ(maker.take_warnings(), "");
  maker.use.is_paddle = true;
  maker.file("acceleration", "1 0\n2 1");
  EXPECT_THAT(maker.take_warnings(), HasSubstr("the last displacement is held"));
}

TEST(SignalWarningsTest, KeysWithoutEffectAndHeadingsThatDisagree)
{
  tests::SignalMaker maker;
  make_signal({"velocity", "t", "", 3, 0.1}, maker.use, maker.log);
  EXPECT_EQ(maker.take_warnings(), "Surge/Column has no effect without File\n"
                                   "Surge/Sample interval has no effect without File");
  make_signal({"velocity", "", ""}, maker.use, maker.log);
  EXPECT_THAT(maker.take_warnings(), HasSubstr("Surge/Quantity has no effect"));

  maker.unit = "cm";
  maker.file("acceleration", "time (s),acc (g)\n0,1\n4,1");
  EXPECT_THAT(maker.take_warnings(), HasSubstr("\"acc (g)\""));
  maker.unit = "g";
  maker.file("acceleration", "time (s),acc (g)\n0,1\n4,1");
  EXPECT_EQ(maker.take_warnings(), "");
}
