#pragma once

#include <filesystem>

#include "rings.h"

namespace wave3d
{
  class Log;
}

namespace wave3d::drawing
{
  /// The shores of a plan. They neither cross nor touch, and have the water on their left.
  struct Outline
  {
    /// In metres from the origin, which keeps the digits of map coordinates out of the geometry.
    std::vector<Ring> shores;
    Vec               origin;
  };

  /// Read a table of x, y. Throws an InputError that names the file and the place.
  Outline read_outline(const std::filesystem::path &file, double scale, Log &log);
} // namespace wave3d::drawing
