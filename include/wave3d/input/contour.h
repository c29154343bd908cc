#pragma once

#include <wave3d/base/log.h>

#include <cmath>
#include <filesystem>
#include <vector>

namespace wave3d
{
  /// A point or a vector in a half plane through the axis of a tank of revolution.
  struct Rz
  {
    double r = 0., z = 0.;

    Rz operator+(const Rz &other) const { return {r + other.r, z + other.z}; }
    Rz operator-(const Rz &other) const { return {r - other.r, z - other.z}; }
    Rz operator*(const double factor) const { return {r * factor, z * factor}; }

    bool operator==(const Rz &other) const { return r == other.r && z == other.z; }

    double dot(const Rz &other) const { return r * other.r + z * other.z; }
    double cross(const Rz &other) const { return r * other.z - z * other.r; }
    double norm() const { return std::sqrt(dot(*this)); }

    /// The angle from this direction to another, counterclockwise, from -pi to pi.
    double angle_to(const Rz &other) const { return std::atan2(cross(other), dot(other)); }

    /// From this point to the nearest one between @p a and @p b.
    double distance_to(const Rz &a, const Rz &b) const;
  };

  /// For a message: "r = 1 m, z = 0.5 m".
  std::string brief(const Rz &point);

  /// The inside of a tank of revolution, cut by a half plane through its axis. Lengths are metres.
  struct Contour
  {
    struct Vertex
    {
      Rz   position;
      bool is_corner = false;
    };

    /**
     * A closed polygon with the inside on its left. It follows the curved walls to 1e-7 of the
     * tank's size, and has r = 0 exactly along the axis.
     */
    std::vector<Vertex> vertices;

    /// The lowest z, and that at which the tank is full: its highest, or the rim of an open one.
    double bottom = 0., top = 0.;
    bool   is_open = false;

    /// The larger of the height and the greatest radius.
    double size = 0.;

    /// How the file was read and what it holds, for the log.
    std::string description;

    /// The volume below a level.
    double volume_below(double level) const;
  };

  constexpr std::size_t max_contour_rows    = 200000;
  constexpr std::size_t max_contour_points  = 10000; ///< without those that add nothing
  constexpr std::size_t max_contour_corners = 200;

  /**
   * Read a table of the points of a wall, close it, and lay curves through the points between its
   * corners; see doc/contours.md. @p scale is the metres in a unit of a file that states none.
   * Throws an InputError with the file and the line.
   */
  Contour read_contour(const std::filesystem::path &file, double scale, Log &log);
} // namespace wave3d
