#pragma once

#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

#include "units.h"

namespace wave3d
{
  /// A strong-motion record in the PEER format: a header with NPTS and DT, then the values.
  struct Record
  {
    double interval = 0.;

    /// Empty if the rows have a column of times too, and so are to be read as a table.
    std::vector<double> values;

    /// What the header or else the file's extension says that the values are, if either does.
    std::optional<MotionUnit> unit;
  };

  /**
   * The record in @p text, the decoded content of @p file; none if it has no PEER header. Throws
   * an InputError with file and line.
   */
  std::optional<Record> parse_record(const std::filesystem::path &file, std::string_view text);

  /// What a PEER file named .AT2, .VT2 or .DT2 holds.
  std::optional<MotionUnit> unit_by_extension(const std::filesystem::path &file);
} // namespace wave3d
