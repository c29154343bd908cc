#include <wave3d/base/errors.h>
#include <wave3d/output/files.h>
#include <wave3d/output/trace_file.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "text_lines.h"

namespace wave3d
{
  namespace
  {
    constexpr std::chrono::seconds trace_write_interval(1);
    constexpr std::size_t          most_waiting_bytes = 1 << 18;

    std::string trace_header(const std::vector<std::string> &columns)
    {
      if (columns.empty())
        throw std::invalid_argument("A trace needs a column for the time.");
      std::string header;
      for (const std::string &column : columns)
        {
          if (column.empty() || column.find_first_of(",\"\r\n") != std::string::npos)
            throw std::invalid_argument("The columns of a trace need plain names.");
          header += (header.empty() ? "" : ",") + column;
        }
      return header;
    }

    /// Whether @p line is as many numbers as @p row has room for.
    bool parse_trace_row(std::string_view line, std::vector<double> &row)
    {
      for (double &value : row)
        {
          const std::string_view cell = line.substr(0, line.find(','));
          const bool             last = cell.size() == line.size();
          const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), value);
          if (error == std::errc::invalid_argument || end != cell.data() + cell.size() ||
              last != (&value == &row.back()))
            return false;

          // Rounding to 16 digits lifts the very largest doubles out of range, and some libraries
          // also refuse the very smallest.
          if (error == std::errc::result_out_of_range)
            value = std::copysign(cell.find("e-") == std::string_view::npos ? HUGE_VAL : 0.,
                                  cell.front() == '-' ? -1. : 1.);
          line.remove_prefix(last ? cell.size() : cell.size() + 1);
        }
      return true;
    }

    /// Steps through the rows of a trace, up to its end or its first broken row.
    class TraceReader
    {
    public:
      explicit TraceReader(const std::filesystem::path &path)
        : lines_(path)
      {
        if (!lines_.next(header_))
          header_.clear();
        row_.resize(std::count(header_.begin(), header_.end(), ',') + 1);
        n_bytes_ = header_.size() + 1;
      }

      bool next()
      {
        if (!lines_.next(line_))
          return false;
        broken_ = !parse_trace_row(line_, row_);
        if (broken_)
          return false;
        n_bytes_ += line_.size() + 1;
        ++n_rows_;
        return true;
      }

      const std::string         &header() const { return header_; }
      const std::vector<double> &row() const { return row_; }
      std::size_t                n_rows() const { return n_rows_; }
      std::uint64_t              n_bytes() const { return n_bytes_; }
      bool                       broken() const { return broken_; }

    private:
      WholeLines          lines_;
      std::string         header_;
      std::string         line_;
      std::vector<double> row_;
      std::size_t         n_rows_  = 0;
      std::uint64_t       n_bytes_ = 0;
      bool                broken_  = false;
    };
  } // namespace

  TraceFile::TraceFile(std::filesystem::path path, std::vector<std::string> columns)
    : TraceFile(std::move(path), std::move(columns), 0)
  {
  }

  TraceFile::TraceFile(std::filesystem::path    path,
                       std::vector<std::string> columns,
                       const std::size_t        n_rows_to_keep)
    : path_(std::move(path))
    , columns_(std::move(columns))
    , extremes_(columns_.size())
  {
    const std::string header = trace_header(columns_);
    if (n_rows_to_keep == 0)
      {
        write_file(path_, header + '\n');
        n_bytes_written_ = header.size() + 1;
        return;
      }

    TraceReader       reader(path_);
    const std::string refusal = "Cannot go on with " + path_.string() + ": ";
    if (reader.header() != header)
      throw RunError(refusal + "its first line is not \"" + header + "\".");
    while (reader.n_rows() < n_rows_to_keep)
      {
        if (!reader.next())
          throw RunError(refusal + "it has " + std::to_string(reader.n_rows()) +
                         " whole rows where " + std::to_string(n_rows_to_keep) + " are needed.");
        update_extremes(reader.row());
      }

    n_bytes_written_ = reader.n_bytes();
    OpenFile file(path_);
    file.truncate(n_bytes_written_);
    file.close();
  }

  TraceFile::~TraceFile()
  {
    try
      {
        flush();
      }
    catch (const std::exception &)
      {
        // Rows wait here only while another error ends the run, and that is the one to report.
      }
  }

  std::size_t TraceFile::count_rows(const std::filesystem::path &path)
  {
    if (is_missing_file(path))
      return 0;
    TraceReader reader(path);
    while (reader.next())
      continue;
    return reader.n_rows();
  }

  void TraceFile::append(const std::vector<double> &row)
  {
    if (row.size() != columns_.size())
      throw std::invalid_argument("A row does not fit the columns of " + path_.string() + ".");

    std::string line;
    for (const double value : row)
      {
        if (!line.empty())
          line += ',';
        append_result_number(line, value);
      }

    // A resumed run knows only the rounded values, so an unbroken one must use those too.
    std::vector<double> rounded(row.size());
    parse_trace_row(line, rounded);
    update_extremes(rounded);

    waiting_rows_.append(line).push_back('\n');
    if (waiting_rows_.size() >= most_waiting_bytes ||
        std::chrono::steady_clock::now() >= next_write_)
      flush();
  }

  void TraceFile::flush()
  {
    if (waiting_rows_.empty())
      return;

    OpenFile file(path_);
    try
      {
        file.write_at(n_bytes_written_, waiting_rows_);
        file.close();
      }
    catch (const RunError &)
      {
        // Should this fail too, the first reason is the one to report, and resuming cuts the row.
        std::error_code ignored;
        std::filesystem::resize_file(path_, n_bytes_written_, ignored);
        throw;
      }
    n_bytes_written_ += waiting_rows_.size();
    waiting_rows_.clear();
    next_write_ = std::chrono::steady_clock::now() + trace_write_interval;
  }

  void TraceFile::sync()
  {
    flush();
    OpenFile(path_).sync();
    sync_folder_of(path_);
  }

  void TraceFile::update_extremes(const std::vector<double> &row)
  {
    for (std::size_t column = 0; column < row.size(); ++column)
      {
        const double value = row[column];
        if (std::isnan(value))
          continue;

        Extremes &extremes = extremes_[column];
        extremes.min       = std::fmin(extremes.min, value);
        extremes.max       = std::fmax(extremes.max, value);
        if (std::isnan(extremes.peak) || std::abs(value) > std::abs(extremes.peak))
          {
            extremes.peak      = value;
            extremes.peak_time = row.front();
          }
      }
  }

  void for_each_row(const std::filesystem::path                            &path,
                    const std::function<void(const std::vector<double> &)> &callback)
  {
    TraceReader reader(path);
    while (reader.next())
      callback(reader.row());
    if (reader.broken())
      throw RunError(path.string() + ":" + std::to_string(reader.n_rows() + 2) +
                     ": this row is not one number for each column.");
  }
} // namespace wave3d
