#pragma once

#include <wave3d/geometry/tank.h>

#include <optional>

namespace wave3d
{
  /// A point of the liquid, by its cell and its coordinates in [0, 1] there.
  struct Location
  {
    Cell  cell;
    Point coordinates;
  };

  /**
   * Find a position in the liquid, or nothing if it lies outside. A position outside by less than
   * 1e-4 of the tank's size, as one on a round wall is when its digits are cut off, is moved onto
   * the boundary. Not collective.
   */
  std::optional<Location> locate(const Tank &tank, const Point &position);

  /// The same for a position on the free surface. The location lies on a face of that surface.
  std::optional<Location> locate_on_surface(const Tank &tank, double x, double y);

  /// The coordinates of a location in @p cell, if that is the one cell of its level that holds it.
  std::optional<Point> coordinates_in(const Tank &tank, const Cell &cell, const Location &location);
} // namespace wave3d
