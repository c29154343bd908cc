#include <wave3d/base/errors.h>
#include <wave3d/input/contour.h>
#include <wave3d/input/text.h>

#include <algorithm>

#include "contour_steps.h"

namespace wave3d
{
  double Rz::distance_to(const Rz &a, const Rz &b) const
  {
    const Rz     along = b - a, offset = *this - a;
    const double share = a == b ? 0. : std::clamp(offset.dot(along) / along.dot(along), 0., 1.);
    return (offset - along * share).norm();
  }

  std::string brief(const Rz &point)
  {
    return "r = " + brief(point.r) + " m, z = " + brief_coordinate(point.z) + " m";
  }

  double Contour::volume_below(const double level) const
  {
    // The integral of pi r^2 dz around the polygon, to which the level's own line adds nothing.
    double sum = 0.;
    for (std::size_t i = 0; i < vertices.size(); ++i)
      {
        Rz a = vertices[i].position, b = vertices[i + 1 < vertices.size() ? i + 1 : 0].position;
        if (a.z >= level && b.z >= level)
          continue;
        if (a.z > level || b.z > level)
          (a.z > level ? a : b) = a + (b - a) * ((level - a.z) / (b.z - a.z));
        sum += (b.z - a.z) * (a.r * a.r + a.r * b.r + b.r * b.r);
      }
    return M_PI / 3. * sum;
  }

  Contour read_contour(const std::filesystem::path &file, const double scale, Log &log)
  {
    using namespace contour_steps;
    const std::string name = printable(file.string());
    Table table(file, with_padding_as_numbers(file, read_text(file, max_table_megabytes)));
    table.drop_row_count();
    if (table.n_rows() > max_contour_rows)
      table.fail(max_contour_rows,
                 "a contour may have " + std::to_string(max_contour_rows) + " rows at the most");

    const Drawing drawing = read_walls(table, scale, log);
    Contour       contour;
    const Points  loop = close_walls(drawing, table, contour, log);

    const std::vector<std::size_t> needed = needed_points(loop, contour.size, drawing.last_digit);
    if (needed.size() > max_contour_points)
      throw InputError(name + ": the wall bends at more than the limit of " +
                       std::to_string(max_contour_points) + " points; smooth it or thin it out");
    Points thinned;
    for (const std::size_t index : needed)
      thinned.push_back(loop[index]);
    check_loop(thinned, contour.size, table);

    contour.vertices      = trace_curves(loop, needed, contour.size);
    double      highest   = contour.bottom;
    std::size_t n_corners = 0;
    for (const Contour::Vertex &vertex : contour.vertices)
      {
        contour.bottom = std::min(contour.bottom, vertex.position.z);
        highest        = std::max(highest, vertex.position.z);
        n_corners += vertex.is_corner ? 1 : 0;
      }
    if (!contour.is_open)
      contour.top = highest;
    if (n_corners > max_contour_corners)
      throw InputError(name + ": the wall has " + std::to_string(n_corners) +
                       " corners, and the limit is " + std::to_string(max_contour_corners) +
                       "; if its points are measured ones, smooth them");
    if (!(contour.volume_below(contour.top) > 1e-12 * std::pow(contour.size, 3)))
      throw InputError(name + ": the wall holds no liquid");
    return contour;
  }
} // namespace wave3d
