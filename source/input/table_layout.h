#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace wave3d
{
  /// Which of a file's lines are the rows of its table, and what separates their cells.
  struct TableLayout
  {
    char        separator;
    std::size_t first;
    std::size_t end;

    /// Whether the rows start with a date or a label, rather than with numbers.
    bool has_text;
  };

  /// The layout of @p lines, which are neither blank nor comments; none if they hold no rows.
  std::optional<TableLayout> layout_of(const std::vector<std::string_view> &lines,
                                       bool                                 may_have_header);
} // namespace wave3d
