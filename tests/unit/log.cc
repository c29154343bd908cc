#include <wave3d/base/log.h>

#include <gmock/gmock.h>

#include <cmath>
#include <random>

namespace wave3d::tests
{
  TEST(LogTest, ComparedNumbersGetTheDigitsThatTellThemApart)
  {
    EXPECT_EQ(brief_apart(1. / 3., 2.), "0.333333");
    EXPECT_EQ(brief_apart(1.00000012345, 1.), "1.0000001");
    EXPECT_EQ(brief_apart(0.1, 0.1), "0.1");

    std::mt19937 random(1);
    for (int trial = 0; trial < 200; ++trial)
      {
        const double a = std::exp(std::uniform_real_distribution(-20., 20.)(random));
        const double b = a * (1. + std::pow(10., -1 - trial % 15));
        EXPECT_LT(std::stod(brief_apart(a, b)), std::stod(brief_apart(b, a)));
      }
  }

  TEST(LogTest, MapCoordinatesShowMillimetres)
  {
    EXPECT_EQ(brief({500000.5, 5800000.1254, 1. / 3.}), "(500000.5, 5800000.125, 0.333333)");
    EXPECT_EQ(brief_coordinate(5800000.00002, 5800000.), "5800000.00002");
  }
} // namespace wave3d::tests
