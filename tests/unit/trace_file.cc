#include <wave3d/output/trace_file.h>

#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "full_disk.h"

namespace wave3d::tests
{
  using testing::AllOf;
  using testing::ElementsAre;
  using testing::HasSubstr;

  namespace
  {
    std::vector<double> as_list(const Extremes &extremes)
    {
      return {extremes.min, extremes.max, extremes.peak, extremes.peak_time};
    }
  } // namespace

  TEST(TraceFileTest, WritesSixteenDigits)
  {
    const ScratchFolder folder;
    {
      TraceFile trace(folder.write("a.csv", "an earlier run"), {"time", "a", "b"});
      trace.append({0., -0., 1. / 3.});
      EXPECT_EQ(TraceFile::count_rows(trace.path()), 1U) << "The first row does not wait.";
      trace.append({0.1 + 0.2, -0x1p-20, 2e30});
      EXPECT_THROW(trace.append({1.}), std::invalid_argument);
    }
    EXPECT_EQ(folder.read("a.csv"),
              "time,a,b\n0,0,0.3333333333333333\n0.3,-9.5367431640625e-07,2e+30\n");
  }

  TEST(TraceFileTest, ThePeakIsSignedAndTheEarliest)
  {
    const ScratchFolder folder;
    TraceFile           trace(folder.path() / "a.csv", {"time", "a"});
    EXPECT_TRUE(std::isnan(trace.extremes(1).peak));
    trace.append({0., std::nan("")});
    trace.append({1., 0.1});
    trace.append({2., -0.3});
    trace.append({3., 0.1 + 0.2}); // Larger only in the 17th digit.
    EXPECT_THAT(as_list(trace.extremes(1)), ElementsAre(-0.3, 0.3, -0.3, 2.));
  }

  TEST(TraceFileTest, ReadsBackWhateverItWrote)
  {
    using Limits = std::numeric_limits<double>;
    const ScratchFolder folder;
    TraceFile           trace(folder.path() / "a.csv", {"time"});
    for (const double value : {Limits::lowest(), Limits::denorm_min(), HUGE_VAL, -std::nan("")})
      trace.append({value});
    trace.sync();

    std::vector<double> values;
    for_each_row(trace.path(), [&](const std::vector<double> &row) { values.push_back(row[0]); });
    EXPECT_THAT(values, ElementsAre(-HUGE_VAL, testing::DoubleEq(0.), HUGE_VAL, testing::IsNan()));
  }

  TEST(TraceFileTest, ResumingAfterAnyByteEqualsAnUnbrokenRun)
  {
    const ScratchFolder              folder;
    std::mt19937                     random(3);
    std::normal_distribution<double> normal;
    std::vector<std::vector<double>> rows;
    TraceFile                        unbroken(folder.path() / "whole.csv", {"time", "a"});
    for (int step = 0; step < 12; ++step)
      unbroken.append(rows.emplace_back(std::vector<double>{0.1 * step, normal(random)}));
    unbroken.flush();
    const std::string whole = folder.read("whole.csv");

    for (std::size_t size = 0; size <= whole.size(); ++size)
      {
        const auto        path    = folder.write("cut.csv", whole.substr(0, size));
        const std::size_t n_lines = std::count(whole.begin(), whole.begin() + size, '\n');
        const std::size_t n_rows  = std::max<std::size_t>(n_lines, 1) - 1;
        ASSERT_EQ(TraceFile::count_rows(path), n_rows);

        const std::size_t n_kept = random() % (n_rows + 1);
        TraceFile         resumed(path, {"time", "a"}, n_kept);
        ASSERT_EQ(TraceFile::count_rows(path), n_kept);
        ASSERT_EQ(folder.read("cut.csv").back(), '\n');
        for (std::size_t step = n_kept; step < rows.size(); ++step)
          resumed.append(rows[step]);
        resumed.flush();
        ASSERT_EQ(folder.read("cut.csv"), whole);
        ASSERT_EQ(as_list(resumed.extremes(1)), as_list(unbroken.extremes(1)));
      }
  }

  TEST(TraceFileTest, RefusesWhatItCannotResume)
  {
    const ScratchFolder folder;
    const std::string   text = "time,a\n0,1\n1,2\n";
    const auto          path = folder.write("a.csv", text);
    EXPECT_THAT(message_of<RunError>([&] {
                  TraceFile(path, {"time", "b"}, 1);
                }),
                HasSubstr("a.csv: its first line is not \"time,b\""));
    EXPECT_THAT(message_of<RunError>([&] {
                  TraceFile(path, {"time", "a"}, 3);
                }),
                HasSubstr("2 whole rows where 3 are needed"));
    EXPECT_EQ(folder.read("a.csv"), text);

    EXPECT_EQ(TraceFile::count_rows(folder.path() / "missing.csv"), 0U);
    EXPECT_THAT(
      message_of<RunError>([&] { TraceFile(folder.path() / "missing.csv", {"time"}, 1); }),
      HasSubstr("missing.csv: No such file"));
  }

  TEST(TraceFileTest, ABrokenRowEndsTheCount)
  {
    const ScratchFolder folder;
    for (const std::string row : {"", "1", "1,", ",1", "1,2,", "1,2,3", "1,2x"})
      {
        const auto path = folder.write("a.csv", "time,a\n0,1\n" + row + "\n2,3\n");
        EXPECT_EQ(TraceFile::count_rows(path), 1U) << row;
        EXPECT_THAT(message_of<RunError>([&] { for_each_row(path, [](const auto &) {}); }),
                    HasSubstr("a.csv:3: "));
      }
  }

  TEST(TraceFileTest, AFullDiskLeavesWholeRows)
  {
    const ScratchFolder folder;
    const std::string   before = "time,a\n0,1\n";
    const std::string   row    = "1,0.125\n";
    for (std::size_t room = 0; room < row.size(); ++room)
      {
        TraceFile trace(folder.write("a.csv", before), {"time", "a"}, 1);
        EXPECT_THAT(message_on_full_disk(before.size() + room,
                                         [&] {
                                           trace.append({1., 0.125});
                                         }),
                    AllOf(HasSubstr("a.csv"), HasSubstr("File too large")));
        EXPECT_EQ(folder.read("a.csv"), before);
        trace.flush();
        EXPECT_EQ(folder.read("a.csv"), before + row);
      }
  }
} // namespace wave3d::tests
