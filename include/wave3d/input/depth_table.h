#pragma once

#include <array>
#include <filesystem>
#include <vector>

namespace wave3d
{
  /**
   * Depths from a file with the columns x, depth or, on a rectangular grid, x, y, depth. They are
   * linear between the points and constant beyond the outermost ones. A run reads its seabed
   * with read_depth_file(), which knows more formats and needs the tank's place.
   */
  class DepthTable
  {
  public:
    /// Throws an InputError with file and line, also for a depth that is not positive.
    explicit DepthTable(const std::filesystem::path &file);

    double operator()(double x, double y) const;

    /// Whether the file has a column for y.
    bool is_grid() const { return !nodes_[1].empty(); }

    /// The ascending x (direction 0) or y (direction 1) at which depths are given.
    const std::vector<double> &nodes(const unsigned int direction) const
    {
      return nodes_[direction];
    }

  private:
    std::array<std::vector<double>, 2> nodes_;
    std::vector<double>                depths_;
  };
} // namespace wave3d
