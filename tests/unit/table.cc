#include <wave3d/base/errors.h>
#include <wave3d/input/signal.h>

#include <gmock/gmock.h>

#include <algorithm>
#include <random>

#include "scratch_folder.h"

using namespace wave3d;
using testing::HasSubstr;

namespace
{
  std::unique_ptr<Signal> table_of_accelerations(const std::string &text,
                                                 const double       sample_interval = 0.,
                                                 const unsigned int column          = 2)
  {
    const tests::ScratchFolder folder;
    Log                        log;
    return make_signal(
      {"acceleration", "", folder.write("a.csv", text), column, sample_interval, "SI"}, {"Surge"},
      log);
  }

  std::string table_error(const std::string &text,
                          const double       sample_interval = 0.,
                          const unsigned int column          = 2)
  {
    return tests::message_of<InputError>(
      [&] { table_of_accelerations(text, sample_interval, column); });
  }

  void expect_three_samples(const std::string &text, const double sample_interval = 0.)
  {
    ASSERT_EQ(table_error(text, sample_interval), "nothing thrown") << text;
    const auto signal = table_of_accelerations(text, sample_interval);
    EXPECT_DOUBLE_EQ(signal->acceleration(0.), 1.5) << text;
    EXPECT_DOUBLE_EQ(signal->acceleration(0.5), -0.25) << text;
    EXPECT_DOUBLE_EQ(signal->acceleration(1.), 2.) << text;
    EXPECT_EQ(signal->acceleration(1.1), 0.) << text;
  }
} // namespace

TEST(TableTest, ReadsAllLayouts)
{
  for (const char *text :
       {"0,1.5\n0.5,-0.25\n1,2", "0, 1.5,\n0.5, -0.25,\n1, 2,\n,,\n",
        "sep=;\nZeit;Wert\n0;1,5\n0,5;-0,25\n1;2\n;\n",
        "\"t\",\"a\"\n\"0\",\"1,5\"\n\"0,5\",\"-0,25\"\n\"1\",\"2\"",
        "0,\"1,5\"\n\"0,5\",\"-0,25\"\n1,2", "0\t1,5\n0,5\t-0,25\n1\t2",
        "  0   1,5\n  0,5\t -0,25 \n  1   2",
        "1940 El Centro, N-S\n\ntime acc\n[s] [m/s2]\n0 1.5 # start\n% note\n\n.5 -.25\n1 2d0",
        "3\n0 1.5\n0.5 -0.25\n1 2", "time [ms],a\n0,1.5\n500,-0.25\n1000,2",
        "t,a,note\n0,1.5,\"at rest, nearly\"\n0.5,-0.25\n1,2,the end",
        "0 1.5\n0.5 -0.25\n1 2\n*** end ***\n3 rows", "0,1.5\n0.5,-0.25\n1,2\nMean,1.1",
        "0.000 1.500\n0.500-0.250\n1.000 2.000"})
    expect_three_samples(text);
  EXPECT_EQ(table_of_accelerations("0,1,7\n1,,9", 0., 3)->acceleration(0.5), 8.);
}

TEST(TableTest, ReadsValuesOnly)
{
  for (const char *text : {"1.5\n-0.25\n2", "Title\n1.5 -0.25\n2\n", "1.5, -0.25, 2,",
                           "1,5\n-0,25\n2", "1,5;-0,25\n2;", "1,5 -0,25 2"})
    expect_three_samples(text, 0.5);

  const std::string rows = "0.1 0.3 0.2 0.1\n0.2 0.4 0.3 0.2\n0.1 0.3 0.2 0.1\n";
  EXPECT_DOUBLE_EQ(table_of_accelerations("12 0.5\n" + rows, 0.5)->acceleration(0.), 0.1);
  EXPECT_THAT(table_error("13\n" + rows, 0.5), HasSubstr("announce 13 values, but 12 follow"));
}

TEST(TableTest, ErrorsNameTheLine)
{
  const std::vector<std::pair<std::string, std::string>> cases = {
    {"t,a\n0,1\n2,1\n1,1", "a.csv:4: time runs backwards, from 2 to 1"},
    {"0,1\n0,1", "a.csv:2: the time 0 is repeated"},
    {"0,1\n1,\n2,1", "a.csv:2: the cell in column 2 is empty"},
    {"0,\n1,1\n2,1", "a.csv:1: the cell in column 2 is empty"},
    {",1\n1,1\n2,1", "a.csv:1: the cell in column 1 is empty"},
    {"0\t1\t5\n1\t\t5\n2\t1\t5", "a.csv:2: this row has 2 numbers"},
    {"t,a\ninf,1\n1,1\n2,1", "a.csv:2: the cell in column 1, \"inf\""},
    {"t,a\nca. 0,1\n1,1\n2,1", "a.csv:2: the cell in column 1, \"ca. 0\""},
    {"0,1\n#DIV/0!,1\n2,1", "a.csv:2: the cell in column 1, \"#DIV/0!\""},
    {"0 1 5\n1 5\n2 1 5", "a.csv:2: this row has 2 numbers"},
    {"t a\n0 NaN\n1 1\n2 1", "a.csv:2: the cell in column 2, \"NaN\", is not"},
    {"0;1\n1;#N/A\n2;1", "a.csv:2: the cell in column 2, \"#N/A\""},
    {"0 1\n1 1\nTotal 2\n2 1", "a.csv:3: the cell in column 1, \"Total\""},
    {"4\n0 1\n1 1\n2 1", "a.csv:1: this line announces 4 rows, but 3 follow"},
    {"0;1.5\n1;1,250", "a.csv:2: the file mixes decimal points"},
    {"0\t1\n1\t1,250", "a.csv:2: the comma in \"1,250\" is ambiguous"},
    {"0,00,1,5\n1,00,2,5", "a.csv:1: \"0,00,1,5\" is ambiguous"},
    {"t,a\n0,1,5\n1,2,5", "a.csv:2: \"0,1,5\" is ambiguous"},

    {"time,a\n", "no rows"},
    {"0 1", "at least two samples"}};
  for (const auto &[text, message] : cases)
    EXPECT_THAT(table_error(text), HasSubstr(message));
  EXPECT_THAT(table_error("0 1\n1 2", 0., 3),
              HasSubstr("Surge/Column: there are no values in column 3"));
}

TEST(TableTest, ValuesAndTablesAreNotTakenForEachOther)
{
  for (const char *text : {"0.1 0.3 0.2\n-0.1 0.2 0.4", "0.1\n0.2\n0.3", "0.1 0.2 0.3\n0.4 0.5"})
    EXPECT_THAT(table_error(text), HasSubstr("set Surge/Sample interval"));
  EXPECT_THAT(table_error("0 5\n1 3\n2 4", 0.1), HasSubstr("looks like times"));
  EXPECT_THAT(table_error("1,5\n2,5", 0.1), HasSubstr("ambiguous"));
  EXPECT_THAT(table_error("1.5,,2\n2.5,1,1", 0.1),
              HasSubstr("a.csv:1: the cell in column 2 is empty"));
}

TEST(TableTest, RandomTablesReadAlikeInEveryDialect)
{
  std::mt19937 random(7);
  const auto   pick = [&](const std::vector<std::string> &choices) {
    return choices[random() % choices.size()];
  };
  for (int i = 0; i < 300; ++i)
    {
      const std::string separator = pick({",", ", ", ";", " ; ", "\t", " ", "   ", "|"});
      const std::string quote     = pick({"", "", "\""});
      const std::string line_end  = pick({"\n", "\r\n", "\r"});
      const char        mark = (separator[0] == ',' && quote.empty()) || i % 2 == 0 ? '.' : ',';

      std::string         text = pick({"", "Test 12, run 3" + line_end, "# t a" + line_end});
      std::vector<double> values;
      for (int row = 0; row < 2 + i % 5; ++row)
        {
          values.push_back((static_cast<int>(random() % 2001) - 1000) / 8.);
          for (const double number : {row / 4., values.back()})
            {
              std::string cell = brief(number);
              std::replace(cell.begin(), cell.end(), '.', mark);
              text.append(quote).append(cell).append(quote).append(separator);
            }
          text.resize(text.size() - separator.size());
          text.append(line_end).append(pick({"", "", line_end, "# note" + line_end}));
        }

      ASSERT_EQ(table_error(text), "nothing thrown") << text;
      const auto signal = table_of_accelerations(text);
      for (std::size_t row = 0; row < values.size(); ++row)
        ASSERT_NEAR(signal->acceleration(row / 4.), values[row], 1e-11) << text;
    }
}
