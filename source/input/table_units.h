#pragma once

#include <wave3d/base/log.h>

#include <optional>
#include <string>
#include <vector>

#include "table.h"

namespace wave3d
{
  /// What a column's numbers measure, which decides the units that fit it.
  enum class Measure
  {
    time,   ///< for time_unit()
    length, ///< for length_unit()
    motion  ///< for motion_unit()
  };

  /// What is asked of a file: the unit of which numbers.
  struct UnitQuestion
  {
    Measure measure;

    /// What a header may call the numbers, in lower case and singular: {"depth", "z"}.
    std::vector<std::string> subjects;

    /// The end of the warning about an unknown unit: "the depths are taken as metres".
    std::string otherwise;
  };

  /// A known unit that fits, and the place at which the file states it.
  struct StatedUnit
  {
    std::string text;
    std::string place;
  };

  /**
   * The unit of a column: from its heading, a row of units, a cell beside its first number, or
   * else the table's remarks. An unknown word in a unit's place draws a warning. A unit of another
   * measure, and two remarks that disagree, are InputErrors.
   */
  std::optional<StatedUnit>
  stated_unit(const Table &table, std::size_t column, const UnitQuestion &question, Log &log);

  /// The same for numbers without a heading, such as a matrix: from the @p remarks of @p file
  /// alone.
  std::optional<StatedUnit> stated_unit(const std::filesystem::path &file,
                                        const std::vector<Remark>   &remarks,
                                        const UnitQuestion          &question,
                                        Log                         &log);
} // namespace wave3d
