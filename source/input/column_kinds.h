#pragma once

#include "table.h"

/// Tells the columns that only accompany a table's data.
namespace wave3d
{
  /// Whether one of the words of @p text is in @p list, which has blanks between them.
  bool has_word(std::string_view text, std::string_view list);

  /// Whether a column's numbers are whole, and rise by one from each row to the next.
  bool counts_rows(const Table &table, std::size_t column);

  /// Whether a column is headed as "Sample" or "id" are, or counts the rows under a blank heading.
  bool is_index(const Table &table, std::size_t column);

  /// Whether a heading, such as "depth_std", names the quality of values and not the values.
  bool names_an_uncertainty(const Heading &heading);
} // namespace wave3d
