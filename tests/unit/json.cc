#include <wave3d/output/json.h>

// Without this, Boost 1.74 remarks on its own use of a deprecated header.
#define BOOST_BIND_GLOBAL_PLACEHOLDERS
#include <boost/property_tree/json_parser.hpp>
#include <gtest/gtest.h>

#include <cmath>
#include <cstdint>
#include <limits>
#include <random>
#include <sstream>

namespace wave3d::tests
{
  TEST(JsonTest, KeepsTheOrderOfInsertion)
  {
    Json  json;
    Json &seconds    = json["seconds"];
    json["ranks"]    = 1;
    json["ok"]       = true;
    json["none"]     = nullptr;
    json["warnings"] = std::vector<std::string>{};
    json["point"]    = std::vector<double>{0.1, -2.};
    json["empty"]    = Json::object();
    json["list"].push_back("a");
    json["ranks"]    = 2U;
    seconds["total"] = 1.5;
    EXPECT_EQ(json.dump(), R"({
  "seconds": {
    "total": 1.5
  },
  "ranks": 2,
  "ok": true,
  "none": null,
  "warnings": [],
  "point": [
    0.1,
    -2
  ],
  "empty": {},
  "list": [
    "a"
  ]
}
)");
    EXPECT_THROW(json["ranks"]["a"], std::logic_error);
    EXPECT_THROW(json.push_back(1), std::logic_error);
  }

  TEST(JsonTest, NumbersReadBackExactly)
  {
    EXPECT_EQ(Json(std::numeric_limits<std::uint64_t>::max()).dump(), "18446744073709551615\n");
    EXPECT_EQ(Json(std::nan("")).dump(), "null\n");
    EXPECT_EQ(Json(-HUGE_VAL).dump(), "null\n");

    std::mt19937                           random(1);
    std::uniform_real_distribution<double> uniform(-1., 1.);
    for (int exponent = -1000; exponent <= 1000; ++exponent)
      {
        const double value = std::ldexp(uniform(random), exponent);
        ASSERT_EQ(std::stod(Json(value).dump()), value);
      }
  }

  TEST(JsonTest, EscapesTextAndMendsUtf8)
  {
    EXPECT_EQ(Json("\"\\\n\x1b\x7f\xc2\x9b").dump(), "\"\\\"\\\\\\n\\u001b\\u007f\\u009b\"\n");
    EXPECT_EQ(Json("\xc3\xa9\xe2\x82\xac\xf0\x9f\x8c\x8a").dump(),
              "\"\xc3\xa9\xe2\x82\xac\xf0\x9f\x8c\x8a\"\n");

    // Latin-1, cut short, overlong, a surrogate, and beyond Unicode.
    for (const std::string bad :
         {"\xe9", "\xe2\x82", "\xc0\xaf", "\xed\xa0\x80", "\xf4\x90\x80\x80"})
      {
        std::string expected = "\"";
        for (std::size_t i = 0; i < bad.size(); ++i)
          expected += "\\ufffd";
        EXPECT_EQ(Json(bad + "z").dump(), expected + "z\"\n");
      }
  }

  TEST(JsonTest, AnyBytesSatisfyAnotherParser)
  {
    std::mt19937 random(2);
    for (int trial = 0; trial < 2000; ++trial)
      {
        const bool  ascii = trial % 2 == 0;
        std::string text(random() % 20, ' ');
        for (char &c : text)
          c = static_cast<char>(random() % (ascii ? 128 : 256));
        Json json;
        json[text] = text;

        std::istringstream          stream(json.dump());
        boost::property_tree::ptree tree;
        ASSERT_NO_THROW(boost::property_tree::read_json(stream, tree));
        ASSERT_EQ(tree.front().first, tree.front().second.data());
        ASSERT_TRUE(!ascii || tree.front().first == text);
      }
  }
} // namespace wave3d::tests
