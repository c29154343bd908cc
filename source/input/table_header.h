#pragma once

#include <string>
#include <vector>

#include "unit_phrases.h"

namespace wave3d
{
  /// A line of a file that holds text, without its comment mark.
  struct Remark
  {
    std::size_t line = 0;
    std::string text;
    bool        is_comment = false;
  };

  /// Those of @p lines, from index @p first to before @p end, that hold text.
  std::vector<Remark>
  remarks_between(const std::vector<std::string_view> &lines, std::size_t first, std::size_t end);

  /// What the lines above a table's rows say of its columns.
  struct TableHeader
  {
    /// One for each column, with the unit from a row of units; none if no line fits the rows.
    std::vector<Heading> headings;

    /// The line that holds the names.
    Remark names;

    /// The cells in the line just above the rows, whether it fits them or not.
    std::size_t n_cells = 0;
  };

  /**
   * Find the rows of names and of units among @p lines, those above a table's rows. Such
   * a row has one of the @p widths. The row of names is taken out of @p lines.
   */
  TableHeader read_table_header(std::vector<Remark>            &lines,
                                char                            separator,
                                const std::vector<std::size_t> &widths);
} // namespace wave3d
