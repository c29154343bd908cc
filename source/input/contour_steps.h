#pragma once

#include <wave3d/input/contour.h>

#include <optional>

#include "table.h"

/// The steps of read_contour(), in their order.
namespace wave3d::contour_steps
{
  struct DrawnPoint
  {
    Rz          position;
    std::size_t row = 0;

    /// Whether no curve may run through it, as at the end of a wall or where a row is repeated.
    bool is_sharp = false;
  };

  using Points = std::vector<DrawnPoint>;

  struct Drawing
  {
    /// One wall, or an inner and an outer one.
    std::vector<Points> walls;

    /// The usual value of the numbers' last digit, in metres.
    double last_digit = 0.;

    /// Which columns were taken for what, as "r, z from the columns 1, 2".
    std::string columns;

    /// The metres in a unit of the heights, if the file states it.
    std::optional<double> metres;
  };

  /// The text of a file with a mark, which read_walls() knows, in the cells that pad a short wall.
  std::string with_padding_as_numbers(const std::filesystem::path &file, const std::string &text);

  Drawing read_walls(const Table &table, double scale, Log &log);

  /// Join the walls into a loop with the inside on its left. Sets all of @p contour but its
  /// polygon.
  Points close_walls(Drawing drawing, const Table &table, Contour &contour, Log &log);

  /// The indices of the points that shape a loop. The others lie between them, but for rounding.
  std::vector<std::size_t> needed_points(const Points &loop, double size, double last_digit);

  /// Throws unless the loop encloses one region, once. The two sides of a plate may coincide.
  void check_loop(const Points &loop, double size, const Table &table);

  /// The polygon that follows the straight lines and curves through the @p needed points.
  std::vector<Contour::Vertex>
  trace_curves(const Points &loop, const std::vector<std::size_t> &needed, double size);
} // namespace wave3d::contour_steps
