#pragma once

#include <wave3d/base/log.h>

#include <array>
#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

namespace wave3d
{
  /// What the deck says about a depth file, in metres.
  struct DepthFileOptions
  {
    /// Opposite corners of the tank, seen from above. A 2D tank has no width.
    std::array<double, 2> lower{}, upper{};

    /// If set, the file holds bed heights, and the water stands at this height.
    std::optional<double> water_level;

    /// For a matrix without coordinates: the steps along a row and from row to row, and the place
    /// of its first value.
    std::optional<std::array<double, 2>> spacing;
    std::array<double, 2>                origin{};

    /// For a tank that does not fill the box between its corners: whether a place is well inside
    /// it, and points along its shore. The depth may then fall to 0 near that shore.
    std::function<bool(const std::array<double, 2> &)> is_offshore;
    std::vector<std::array<double, 2>>                 shore;
  };

  /**
   * The depth as a function of x and y, from a file in any form that doc/seabeds.md lists. It is
   * positive all over the tank. Says in @p log what was read and what was assumed. Throws an
   * InputError that names the file and the place, also for land or missing data in the tank. Not
   * collective.
   */
  std::function<double(double, double)>
  read_depth_file(const std::filesystem::path &file, const DepthFileOptions &options, Log &log);
} // namespace wave3d
