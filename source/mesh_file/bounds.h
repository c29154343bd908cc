#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "gmsh_element.h"

namespace wave3d::gmsh
{
  /// The box around some points.
  struct Bounds
  {
    Bounds() = default;

    explicit Bounds(const std::vector<Point> &points)
    {
      for (const Point &point : points)
        add(point);
    }

    void add(const Point &point)
    {
      for (unsigned int d = 0; d < 3; ++d)
        {
          lower[d] = std::min(lower[d], point[d]);
          upper[d] = std::max(upper[d], point[d]);
        }
    }

    double extent(const unsigned int d) const { return upper[d] - lower[d]; }
    double size() const { return std::max({extent(0), extent(1), extent(2)}); }

    /// How far coordinate @p d may be off after a CAD kernel and storage in single precision.
    double noise(const unsigned int d) const
    {
      return 1e-6 * size() + 2 * std::numeric_limits<float>::epsilon() *
                               std::max(std::abs(lower[d]), std::abs(upper[d]));
    }

    /// Whether the points lie in a plane across direction @p d.
    bool is_flat(const unsigned int d) const
    {
      const double narrowest_other = std::min(extent((d + 1) % 3), extent((d + 2) % 3));
      return extent(d) <= std::min(noise(d), 1e-2 * narrowest_other);
    }

    Point lower{HUGE_VAL, HUGE_VAL, HUGE_VAL};
    Point upper{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
  };
} // namespace wave3d::gmsh
