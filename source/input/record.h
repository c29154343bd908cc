#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "table_header.h"
#include "units.h"

namespace wave3d
{
  /// One series of a record.
  struct RecordComponent
  {
    /// As the file writes it, such as "E-W", "S16W" or "90 DEG"; empty if it has none.
    std::string name;

    /// The line that describes it, counted from 1.
    std::size_t line = 1;

    /// The values are this far apart, in seconds, unless they have times of their own.
    double              interval = 0.;
    std::vector<double> times;

    /// Empty if the rows of a PEER record have a column of times too, and so are a table.
    std::vector<double> values;

    std::optional<MotionUnit> unit;

    /// The largest magnitude by the header, in the values' unit, and the size of its last digit.
    std::optional<double> peak;
    double                peak_resolution = 0.;

    /// What the user should know of this series, such as that it is uncorrected.
    std::vector<std::string> warnings;
  };

  /// A motion in a format that describes itself: a strong-motion record, or OpenFOAM's table.
  struct Record
  {
    /// For messages, such as "a K-NET record".
    std::string format;

    /// At least one.
    std::vector<RecordComponent> components;

    /// Whether the unit is only the format's custom, so that a deck may say otherwise.
    bool is_unit_customary = false;

    /// The comments, which may state other units than the customary ones.
    std::vector<Remark> comments;

    /// The file's column that holds the first component, counted from 1.
    unsigned int first_column = 1;
  };

  /**
   * The record in @p text, the decoded content of @p file; none if it is in no known format. Throws
   * an InputError with file and line.
   */
  std::optional<Record> parse_record(const std::filesystem::path &file, std::string_view text);

  /// What a PEER file named .AT2, .VT2 or .DT2 holds.
  std::optional<MotionUnit> unit_by_extension(const std::filesystem::path &file);
} // namespace wave3d
