#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace wave3d
{
  /// A date, a time of day, or both, as a logger writes them.
  struct TimeStamp
  {
    bool has_date  = false;
    bool has_clock = false;

    /// Days since 1970 if the day stands before the month, and if after it. "13/05/2024" has one.
    std::array<std::optional<std::int64_t>, 2> days;

    /// Since midnight.
    double seconds = 0.;

    /// As "10:30" without a date, which is taken as hours and minutes but need not be.
    bool is_short_clock = false;

    /// The seconds by which the zone is ahead of UTC, or else its name, if either is given.
    std::optional<int> zone_offset;
    std::string        zone_name;
  };

  /**
   * Understands ISO 8601, "1.5.2024 10:00:00,5", "5/1/24 10:00 PM", "01-May-2024 10:00:00 CET",
   * "10:00:00.5", "59:30.5" and the like. A plain number is no time stamp.
   */
  std::optional<TimeStamp> parse_time_stamp(std::string_view text);

  /// The text of @p n cells from @p first on, as that of one time stamp.
  std::string
  stamp_in_cells(const std::vector<std::string_view> &cells, std::size_t first, std::size_t n);

  /// How many of a row's cells from @p first on make up one time stamp; 0 if none starts there.
  std::size_t n_cells_of_stamp(const std::vector<std::string_view> &cells, std::size_t first);
} // namespace wave3d
