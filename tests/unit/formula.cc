#include <wave3d/base/errors.h>
#include <wave3d/input/formula.h>

#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "scratch_folder.h"

using namespace wave3d;
using testing::HasSubstr;

namespace
{
  double formula_at_2_3(const std::string &text)
  {
    return Formula("Key", text, {"x", "y"})({2., 3.});
  }

  std::string formula_error(const std::string &text)
  {
    return tests::message_of<KeyError>([&] { formula_at_2_3(text); });
  }

  /// A random formula, and its value at x = 2, y = 3.
  std::pair<std::string, double> random_formula(std::mt19937 &random, const int depth)
  {
    if (depth == 0)
      return std::vector<std::pair<std::string, double>>{{"x", 2.},   {"y", 3.},   {"0.5", 0.5},
                                                         {"-x", -2.}, {"x^2", 4.}, {"3*y", 9.},
                                                         {"7", 7.}}[random() % 7];
    const auto [a, u] = random_formula(random, random() % depth);
    const auto [b, v] = random_formula(random, depth - 1);
    const std::vector<std::pair<std::string, double>> combinations = {
      {"(" + a + "+" + b + ")", u + v},
      {"(" + a + "-" + b + ")", u - v},
      {a + "*" + b, u * v},
      {"(" + a + "/(1+abs(" + b + ")))", u / (1. + std::abs(v))},
      {"max(" + a + ", " + b + ")", std::max(u, v)},
      {"-(" + b + ")", -v},
      {"if(x<y&&y<4, " + a + ", " + b + ")", u},
      {"(x>y?" + a + ":" + b + ")", v}};
    return combinations[random() % combinations.size()];
  }
} // namespace

TEST(FormulaTest, Evaluates)
{
  const std::vector<std::pair<std::string, double>> cases = {
    {"pi", M_PI},
    {"_pi", M_PI},
    {"COS (PI * X)", 1.},
    {"1d-3*x", 2e-3},
    {"x**y", 8.},
    {"erf(x)^2", std::erf(2.) * std::erf(2.)},
    {"-x^2", -4.},
    {"x^-1*y", 1.5},
    {"x^y^2", 512.},
    {"x--y", 5.},
    {"\u2212x\u00a0+1", -1.},
    {"max(0,5)", 5.},
    {"if(x<0,1,2)", 2.},
    {"pow(2,3)", 8.},
    {"min(4, 1, x)", 1.},
    {"x<-1|y>=3", 1.},
    {"x==2 && y!=3", 0.},
    {"log(exp(x))", 2.},
    {"y/-x*4", -6.},
    {"x<y&-1<0", 1.},
    {"max(0.5,1.5,x)", 2.}};
  for (const auto &[text, value] : cases)
    EXPECT_DOUBLE_EQ(formula_at_2_3(text), value) << text;
}

TEST(FormulaTest, KnowsAllDocumentedFunctions)
{
  for (const std::string name :
       {"abs",  "acos", "acosh", "asin", "asinh", "atan", "ceil", "cos", "cosh",  "cot",
        "csc",  "erf",  "erfc",  "exp",  "floor", "int",  "ln",   "log", "log10", "log2",
        "rint", "sec",  "sign",  "sin",  "sinh",  "sqrt", "tan",  "tanh"})
    EXPECT_EQ(formula_error(name + "(x - 1)"), "nothing thrown") << name;
  EXPECT_DOUBLE_EQ(formula_at_2_3("atanh(1/x) + atan2(y, x) + sum(x, y) + avg(x, y)"),
                   std::atanh(0.5) + std::atan2(3., 2.) + 7.5);
}

TEST(FormulaTest, ADecimalCommaIsNeverTakenForSomethingElse)
{
  for (const char *text : {"0,5", "0,5*x", "x*(1,5)", "sin(0,5*x)", "max(x, 0,5)", "min(0,5*x,y)",
                           "if(x<0,5, 1, 2)", "pow(x,0,5)", "x<1 ? 0,5 : 1"})
    EXPECT_THAT(formula_error(text), HasSubstr("decimal comma")) << text;
}

TEST(FormulaTest, ErrorsNameTheirCauseAndPrintNothing)
{
  const std::vector<std::pair<std::string, std::string>> cases = {
    {"x=3", "assignment"},
    {"2x", "\"*\" is missing at \"x\""},
    {"sin(x", "\")\" is missing"},
    {"x)", "has no \"(\""},
    {"x+", "at the end"},
    {"", "empty"},
    {"t", "unknown name \"t\" in a formula of x, y"},
    {"sqr(x)", "did you mean \"sqrt\"?"},
    {"rand()", "random"},
    {"rand_seed(1)", "random"},
    {"if(x, 1)", "takes 3 arguments"},
    {"0<x<1", "chained comparison"},
    {"x, y", "comma outside"},
    {"1.2.3", "bad number"},
    {"x $ 1", "unexpected character"},
    {std::string(5000, '('), "levels of nesting"}};
  testing::internal::CaptureStderr();
  for (const auto &[text, cause] : cases)
    EXPECT_THAT(formula_error(text),
                testing::AllOf(testing::StartsWith("Key: "), HasSubstr(cause)));
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
}

TEST(FormulaTest, NotFiniteIsAnErrorOnlyWhereEvaluated)
{
  const Formula formula("Key", "log(t - 1)", {"t"});
  EXPECT_EQ(formula({2.}), 0.);
  EXPECT_EQ(tests::message_of<KeyError>([&] { formula({0.5}); }),
            "Key: the formula is not finite (NaN) at t = 0.5");
}

TEST(FormulaTest, RandomFormulasHaveTheirValues)
{
  std::mt19937 random(3);
  for (int i = 0; i < 1000; ++i)
    {
      const auto [text, value] = random_formula(random, 1 + i % 4);
      ASSERT_NEAR(formula_at_2_3(text), value, 1e-11 * (1. + std::abs(value))) << text;
    }
}

TEST(FormulaTest, WhateverPassesTheCheckCanBeEvaluated)
{
  const std::vector<std::string> tokens = {
    "x", "1", ".5", "2e3", "pi", "x",  "y", "-", "+", "*",    "/",    "^",
    "(", ")", "<",  "==",  "&",  "||", "?", ":", ",", "sin(", "max(", " "};
  std::mt19937 random(4);
  unsigned int n_accepted = 0;
  for (int i = 0; i < 20000; ++i)
    {
      std::string text;
      for (int k = 0; k <= i % 9; ++k)
        text += tokens[random() % tokens.size()];
      EXPECT_NO_THROW({
        if (formula_error(text) == "nothing thrown")
          ++n_accepted;
      }) << text;
    }
  EXPECT_GT(n_accepted, 500U);
}
