#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <limits>
#include <string>
#include <vector>

namespace wave3d
{
  /// The extremes of one column of a trace. All are NaN until the column holds a number.
  struct Extremes
  {
    double min = std::numeric_limits<double>::quiet_NaN();
    double max = std::numeric_limits<double>::quiet_NaN();

    /// The value of largest magnitude, with its sign; of equal ones, the earliest.
    double peak      = std::numeric_limits<double>::quiet_NaN();
    double peak_time = std::numeric_limits<double>::quiet_NaN();
  };

  /**
   * A CSV file that grows by a row per step: one header line, then numbers with 16 significant
   * digits, in any locale. Column 0 is the time. Memory does not grow with the rows.
   *
   * Every failure to read or write is a RunError. After a failed write the file ends on a whole
   * row.
   */
  class TraceFile
  {
  public:
    /// Start a new file, in place of any old one.
    TraceFile(std::filesystem::path path, std::vector<std::string> columns);

    /**
     * Go on with an existing file after its first @p n_rows_to_keep rows, and cut off the rest.
     * A file with other columns or fewer rows is refused and left as it is. Keeping no rows is the
     * same as starting anew.
     */
    TraceFile(std::filesystem::path    path,
              std::vector<std::string> columns,
              std::size_t              n_rows_to_keep);

    TraceFile(const TraceFile &)            = delete;
    TraceFile &operator=(const TraceFile &) = delete;

    /// Tries to write the waiting rows. Only flush() and sync() can report a failure.
    ~TraceFile();

    /// How many rows could be kept: those before the first broken one, and none of a missing file.
    static std::size_t count_rows(const std::filesystem::path &path);

    /// Add a row. It is written at once unless the last write was less than a second ago.
    void append(const std::vector<double> &row);

    /// Write the waiting rows.
    void flush();

    /// Write the waiting rows so that the file would survive a loss of power.
    void sync();

    const std::filesystem::path &path() const { return path_; }

    const std::vector<std::string> &columns() const { return columns_; }

    /// Of the values as they are written, so that they do not depend on where a run was resumed.
    const Extremes &extremes(std::size_t column) const { return extremes_.at(column); }

  private:
    void update_extremes(const std::vector<double> &row);

    std::filesystem::path                 path_;
    std::vector<std::string>              columns_;
    std::vector<Extremes>                 extremes_;
    std::string                           waiting_rows_;
    std::uint64_t                         n_bytes_written_ = 0;
    std::chrono::steady_clock::time_point next_write_;
  };

  /**
   * Pass each row of a trace to @p callback, leaving out a half-written last one. Flush the
   * TraceFile first. A missing file or a broken row is a RunError.
   */
  void for_each_row(const std::filesystem::path                            &path,
                    const std::function<void(const std::vector<double> &)> &callback);
} // namespace wave3d
