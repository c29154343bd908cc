#pragma once

#include <wave3d/output/files.h>

#include <array>
#include <charconv>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <string>
#include <utility>

namespace wave3d
{
  /// Append a number as result files hold it: 16 significant digits, in any locale.
  inline void append_result_number(std::string &text, const double value)
  {
    // The signs of zero and of NaN carry no meaning, and differ between machines.
    const double         shown = (value == 0. || std::isnan(value)) ? std::abs(value) : value;
    std::array<char, 32> digits;
    char *const          first = digits.data();
    text.append(
      first,
      std::to_chars(first, first + digits.size(), shown, std::chars_format::general, 16).ptr);
  }

  /// Reads back the lines of a result file that were written to their end. Throws RunError.
  class WholeLines
  {
  public:
    explicit WholeLines(std::filesystem::path path)
      : path_(std::move(path))
      , stream_(path_, std::ios::binary)
    {
      if (!stream_)
        throw_file_error("read", path_);
    }

    /// Fetch the next line without its newline, if there is one.
    bool next(std::string &line)
    {
      std::getline(stream_, line);
      if (stream_.bad())
        throw_file_error("read", path_);
      return stream_.good();
    }

  private:
    std::filesystem::path path_;
    std::ifstream         stream_;
  };

  /// Whether there is certainly no such file, as opposed to one that cannot be reached.
  inline bool is_missing_file(const std::filesystem::path &path)
  {
    std::error_code ignored;
    return std::filesystem::status(path, ignored).type() == std::filesystem::file_type::not_found;
  }
} // namespace wave3d
