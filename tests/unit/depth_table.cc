#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>
#include <wave3d/input/depth_table.h>

#include <gmock/gmock.h>

#include <algorithm>
#include <random>

#include "scratch_folder.h"

using namespace wave3d;
using testing::ElementsAre;
using testing::HasSubstr;

namespace
{
  DepthTable depths_from(const std::string &text)
  {
    return DepthTable(tests::ScratchFolder().write("bed.csv", text));
  }
} // namespace

TEST(DepthTableTest, AProfileIsLinearInsideAndConstantOutside)
{
  for (const char *text : {"x,depth\n0,1\n2,3", "2 3\n0 1", "Depth [cm];x [m]\n100;0\n300;2"})
    {
      const DepthTable table = depths_from(text);
      EXPECT_FALSE(table.is_grid());
      EXPECT_THAT(table.nodes(0), ElementsAre(0., 2.));
      EXPECT_DOUBLE_EQ(table(0.5, 9.), 1.5);
      EXPECT_DOUBLE_EQ(table(-1., 0.), 1.);
      EXPECT_DOUBLE_EQ(table(5., 0.), 3.);
    }
}

TEST(DepthTableTest, AGridMayBeRowsOrAMatrix)
{
  for (const char *text :
       {"0 5 1\n2 5 2\n0 6 3\n2 6 4", "y,x,h\n5,0,1\n5,2,2\n6,0,3\n6,2,4", ",0,2\n5,1,2\n6,3,4",
        "  0 2\n5 1 2\n6 3 4", "y\\x;0;2;3\n6;3;4;4\n5;1;2;2", "\t0\t2\t3\n5\t1\t2\t2\n6\t3\t4\t4"})
    {
      const DepthTable table = depths_from(text);
      EXPECT_THAT(table.nodes(1), ElementsAre(5., 6.)) << text;
      EXPECT_DOUBLE_EQ(table(0.5, 5.5), 2.25) << text;
      EXPECT_DOUBLE_EQ(table(9., 0.), 2.) << text;
    }
}

TEST(DepthTableTest, ShuffledGridsReproduceABilinearBed)
{
  const auto   bed = [](const double x, const double y) { return 9. + x - 0.5 * y + 0.25 * x * y; };
  std::mt19937 random(9);
  for (int trial = 0; trial < 30; ++trial)
    {
      std::vector<std::string> rows;
      for (int i = 0; i < 2 + trial % 5; ++i)
        for (int j = 0; j < 2 + trial % 3; ++j)
          rows.push_back(brief(i * i) + " " + brief(j) + " " + brief(bed(i * i, j)) + "\n");
      std::shuffle(rows.begin(), rows.end(), random);
      std::string text;
      for (const std::string &row : rows)
        text += row;

      const double x = std::generate_canonical<double, 53>(random);
      const double y = std::generate_canonical<double, 53>(random);
      ASSERT_NEAR(depths_from(text)(x, y), bed(x, y), 1e-13) << text;
    }
}

TEST(DepthTableTest, ErrorsSayWhere)
{
  const std::vector<std::pair<std::string, std::string>> cases = {
    {"0 1\n1 0", "bed.csv:2: the depth 0 at x = 1 is not positive"},
    {"0 1\n2 1\n1 1", "bed.csv:3: x turns back"},
    {"0 1\n0 2", "bed.csv:2: the point x = 0 is given twice"},
    {"0 0 1\n1 0 1\n1 1 1", "the point x = 0, y = 1 is missing"},
    {"0 0 1\n1 0 1\n0 1 1", "the point x = 1, y = 1 is missing"},
    {"0 0 1\n1 0 1\n0 1 1\n1 1 1\n1 1 2", "bed.csv:5: the point x = 1, y = 1 is given twice"},
    {"0,0,1\n1,0,\n0,1,1\n1,1,1", "bed.csv:2: the cell in column 3 is empty"},
    {"0,0,\n1,0,1\n0,1,1\n1,1,1", "bed.csv:1: the cell in column 3 is empty"},
    {"1 1\n2 1 1\n1 2 1\n2 2 1", "bed.csv:2: this row has 3 numbers"},
    {"0 1 2 3\n5 1 1 1\n6 1 1 1", "leave the corner empty"},
    {"1\n2", "the columns must be"}};
  for (const auto &error : cases)
    EXPECT_THAT(tests::message_of<InputError>([&] { depths_from(error.first); }),
                HasSubstr(error.second));
}
