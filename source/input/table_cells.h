#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

/// Lines of a table, cut into cells.
namespace wave3d::table_cells
{
  /// The comma is last because it may be a decimal mark.
  constexpr std::array<char, 5> separators = {';', '|', '\t', ' ', ','};

  /// A line without its comment and outer spaces; empty if it holds separators only.
  std::string_view content_of(std::string_view line);

  /// A title or comment without the marks and spaces before it; empty if it holds separators only.
  std::string_view without_comment_mark(std::string_view line);

  /// Whether the first cell is a number and so is the second, if there is one, for some separator.
  bool starts_with_numbers(std::string_view line);

  /// The separator under which most of @p lines start with two numbers. A space is any blank run.
  char separator_of(const std::vector<std::string_view> &lines);

  /// The cells, without their quotes and outer blanks.
  std::vector<std::string_view> cells_of(std::string_view line, char separator);

  /// The number in a cell, which may have a decimal comma.
  std::optional<double> number_in(std::string_view cell);
} // namespace wave3d::table_cells
