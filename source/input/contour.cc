#include <wave3d/base/errors.h>
#include <wave3d/input/contour.h>
#include <wave3d/input/text.h>

#include <algorithm>

#include "contour_steps.h"

namespace wave3d
{
  namespace
  {
    /// Two walls may stand one below the other in the same two columns, with a gap between them.
    void part_at_gap(contour_steps::Drawing &drawing, const Table &table, Log &log)
    {
      const contour_steps::Points wall = drawing.walls[0];
      for (std::size_t i = 2; i + 2 <= wall.size() && drawing.walls.size() == 1; ++i)
        if (table.line(wall[i].row) > table.line(wall[i - 1].row) + 1)
          {
            // The second begins near the height at which the first began, and runs beside it.
            const double first  = wall[i - 1].position.z - wall[0].position.z;
            const double jump   = wall[i].position.z - wall[i - 1].position.z;
            const double second = wall.back().position.z - wall[i].position.z;
            if (!(first * second > 0. && first * jump < 0. &&
                  std::abs(jump) > 0.5 * std::max(std::abs(first), std::abs(second))))
              continue;
            const auto middle = wall.begin() + static_cast<std::ptrdiff_t>(i);
            drawing.walls     = {{wall.begin(), middle}, {middle, wall.end()}};
            log.warn(table.place(wall[i].row) +
                     ": the rows from here on are taken as a second wall, with the liquid between "
                     "the two. If they go on with the first, remove the gap before them.");
          }
    }

    /// Say what was read, and warn of what looks unintended.
    void review(Contour                      &contour,
                const contour_steps::Drawing &drawing,
                const Table                  &table,
                const double                  scale,
                Log                          &log)
    {
      double radius = 0., area = 0.;
      for (std::size_t i = 0; i < contour.vertices.size(); ++i)
        {
          const Rz a = contour.vertices[i].position;
          const Rz b = contour.vertices[(i + 1) % contour.vertices.size()].position;
          radius     = std::max(radius, a.r);
          area += M_PI * (a.r + b.r) * (b - a).norm();
        }

      const std::string name = "Contour file " + printable(table.file().filename().string()) + ": ";
      const double      height = contour.top - contour.bottom,
                   volume      = contour.volume_below(contour.top);
      contour.description = name + std::to_string(table.n_rows()) + " rows, " + drawing.columns +
                            ", " + brief(drawing.metres.value_or(scale)) +
                            " m per unit: " + (contour.is_open ? "an open" : "a closed") +
                            " tank " + brief(2. * radius) + " m across and " + brief(height) +
                            " m high, holding " + brief(volume) + " m^3";

      if (!drawing.metres && scale == 1. && height > 50.)
        log.warn(name + "the tank is " + brief(height) +
                 " m high. If it is drawn in millimetres, set Tank/Mesh scale = 0.001.");

      // Twice the volume over the area is the thickness of a plate. Two walls leave no doubt.
      if (drawing.walls.size() == 1 && 2. * volume / area < 0.1 / (1. / radius + 1. / height))
        log.warn(name + "the liquid is put into a shell that is on average " +
                 brief(2. * volume / area, 2) +
                 " m thick. If that is the tank's wall, list its inner side alone.");
    }
  } // namespace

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

    Drawing drawing = read_walls(table, scale, log);
    part_at_gap(drawing, table, log);
    Contour      contour;
    const Points loop = close_walls(drawing, table, contour, log);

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
    review(contour, drawing, table, scale, log);
    return contour;
  }
} // namespace wave3d
