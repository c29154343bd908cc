#pragma once

#include <wave3d/base/log.h>

#include <cstdint>
#include <filesystem>
#include <vector>

namespace wave3d
{
  /// One row of a table of x, y.
  struct OutlinePoint
  {
    /// What the file has between this row and the one before.
    enum class Gap : std::uint8_t
    {
      none,
      blank, ///< a blank line or a comment, which may or may not start a new ring
      ring   ///< a row of NaN, a line with >, or another value in a column that names the rings
    };

    double      x, y; ///< in metres
    std::size_t line;
    Gap         gap;
  };

  /**
   * The rows of an outline in any form that doc/plans.md lists. @p scale is the metres per unit if
   * the file states none. Throws an InputError that names the file and the place.
   */
  std::vector<OutlinePoint>
  read_outline_file(const std::filesystem::path &file, double scale, Log &log);
} // namespace wave3d
