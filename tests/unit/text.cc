#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <gmock/gmock.h>

#include <cmath>
#include <cstring>
#include <random>

#include "scratch_folder.h"

using namespace wave3d;
using testing::HasSubstr;

namespace
{
  template <typename Units>
  std::string bytes_of_units(const Units &units, const bool is_big_endian)
  {
    constexpr std::size_t size = sizeof(units[0]);
    std::string           bytes;
    for (const auto unit : units)
      for (std::size_t i = 0; i < size; ++i)
        bytes += static_cast<char>(unit >> (8 * (is_big_endian ? size - 1 - i : i)));
    return bytes;
  }
} // namespace

TEST(TextTest, AllEncodingsGiveTheSameText)
{
  const std::string clean = "# H\u00f6he \u20ac\nset a = 1\n";
  EXPECT_EQ(decode_text(clean), clean);
  EXPECT_EQ(decode_text("\ufeff" + clean), clean);
  EXPECT_EQ(decode_text("# H\xf6he \x80\nset\xa0"
                        "a = 1\n"),
            clean);

  const std::u16string wide = u"# H\u00f6he \u20ac\r\nset a = 1\r\n";
  for (const bool is_big_endian : {false, true})
    {
      EXPECT_EQ(decode_text(bytes_of_units(wide, is_big_endian)), clean);
      EXPECT_EQ(decode_text(bytes_of_units(u"\ufeff" + wide, is_big_endian)), clean);
      EXPECT_EQ(decode_text(bytes_of_units(std::u16string(u"\ufeff\U0001f30a"), is_big_endian)),
                "\U0001f30a");
      EXPECT_EQ(decode_text(bytes_of_units(std::u32string(U"\ufeffa\u00f6"), is_big_endian)),
                "a\u00f6");
    }
}

TEST(TextTest, LineEndsBlanksAndMinusBecomePlain)
{
  EXPECT_EQ(decode_text("a\rb\r\nc\r\r\nd\r\re\u2028f\r\n\r\n\x1a"), "a\nb\nc\nd\n\ne\nf\n\n");
  EXPECT_EQ(decode_text("\u22121\u00a02\u202f3\u200b4"), "-1 2 34");
}

TEST(TextTest, UnusableFilesAreNamed)
{
  const tests::ScratchFolder folder;
  const auto                 message = [](const std::filesystem::path &file) {
    return tests::message_of<InputError>([&] { read_text(file, 1); });
  };
  EXPECT_THAT(message(folder.path() / "a"), HasSubstr("/a: the file does not exist"));
  EXPECT_THAT(message(folder.path()), HasSubstr("is a folder"));
  EXPECT_THAT(message(folder.write("b", "")), HasSubstr("/b: the file is empty"));
  EXPECT_THAT(message(folder.write("c", "\ufeff \r\n")), HasSubstr("is empty"));
  EXPECT_THAT(message(folder.write("d", {"PK\3\4\0\0workbook", 14})), HasSubstr("is binary"));
  EXPECT_THAT(message(folder.write("e", std::string((1 << 20) + 1, '1'))),
              HasSubstr("limit of 1 MB"));
}

TEST(TextTest, ReadsNumbers)
{
  for (const char *text : {"1d-3", "1D-03", "+.001", "0.1E-2", "1.e-3"})
    EXPECT_EQ(parse_number(text), 1e-3) << text;
  EXPECT_EQ(parse_number("\u20132"), -2.);
  for (const char *text : {"", "-", ".", "1,5", "nan", "-inf", "1e999", "0x10", "2 m", "1e", "+-1"})
    EXPECT_FALSE(parse_number(text)) << text;
}

TEST(TextTest, EveryDoubleReadsBack)
{
  std::mt19937_64 random(1);
  for (int i = 0; i < 20000; ++i)
    {
      const std::uint64_t bits  = random();
      double              value = 0.;
      std::memcpy(&value, &bits, sizeof value);
      if (i % 2 == 0)
        value = std::ldexp(static_cast<double>(bits), i % 60 - 85);
      if (std::isfinite(value))
        {
          ASSERT_EQ(parse_number(exact_text(value)), value) << exact_text(value);
        }
    }
}

TEST(TextTest, DecodingRandomBytesGivesSettledText)
{
  std::mt19937 random(2);
  for (int i = 0; i < 2000; ++i)
    {
      std::string bytes(random() % 30, ' ');
      for (char &byte : bytes)
        byte = static_cast<char>(1 + random() % 255);
      const std::string text = decode_text(bytes);
      ASSERT_EQ(decode_text(text), text);
    }
}

TEST(TextTest, ControlCharactersAreNotEchoed)
{
  EXPECT_EQ(excerpt("\x1b[0m\xff\u009b\u00e9"), "\"\\x1b[0m\\xff\\xc2\\x9b\u00e9\"");
  EXPECT_LT(excerpt(std::string(1000, 'a')).size(), 70U);
}
