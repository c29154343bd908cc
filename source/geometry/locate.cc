#include <wave3d/geometry/locate.h>
#include <wave3d/geometry/simplex_chart.h>

#include <algorithm>

namespace wave3d
{
  namespace
  {
    /// The parameters of the point nearest to @p position on a grid, unless the patch is far away.
    std::optional<Point> starting_point(const Chart &chart, const Point &position)
    {
      const Point middle(0.5, 0.5, 0.5);
      const auto  center = chart.evaluate(middle);
      if (position.distance(center.position) > 4. * center.tangents.norm() &&
          chart.is_multilinear())
        return std::nullopt;

      const unsigned int n       = chart.is_multilinear() ? 2 : 4;
      Point              best    = middle;
      double             nearest = position.distance_square(center.position);
      for_each_index({{n, n, n}}, [&](const Indices &i) {
        const Point  parameters = (Point(i[0], i[1], i[2]) + middle) / n;
        const double distance   = position.distance_square(chart.evaluate(parameters).position);
        if (distance < nearest)
          std::tie(best, nearest) = std::pair(parameters, distance);
      });
      return best;
    }

    /// The parameters of a position or of a point near it, unless the patch is far away.
    std::optional<Point>
    parameters_in(const Tank &tank, const Chart &chart, const Point &position, const double reach)
    {
      if (tank.has_simplices)
        return static_cast<const SimplexChart &>(chart).find(position, reach);
      const std::optional<Point> start = starting_point(chart, position);
      return start ? std::optional(chart.invert(position, *start)) : std::nullopt;
    }

    std::optional<Location> search(const Tank &tank, const Point &position, const bool on_surface)
    {
      // A mesh that was made from a drawing cuts the corners of its facets or of its shore.
      const double share  = tank.made_mesh.empty() ? 0. : 2e-3;
      const double height = std::max(1e-4 * tank.size(), share * (tank.upper[2] - tank.lower[2]));

      std::optional<Location> best;
      double                  nearest = std::max(1e-4, share) * tank.size();
      for (unsigned int number = 0; number < tank.patches.size() && nearest > 0.; ++number)
        {
          const Patch       &patch = tank.patches[number];
          const unsigned int face =
            std::find(patch.faces.begin(), patch.faces.end(), Boundary::surface) -
            patch.faces.begin();
          if (on_surface && face == patch.faces.size())
            continue;
          const std::optional<Point> found = parameters_in(tank, *patch.chart, position, nearest);
          if (!found)
            continue;

          Point parameters = *found;
          if (on_surface)
            parameters[face / 2] = face % 2;
          const auto   offset   = position - patch.chart->evaluate(parameters).position;
          const double distance = offset.norm();
          if (!(distance < nearest && std::abs(offset[2]) < height))
            continue;

          nearest = distance < 1e-12 * tank.size() ? 0. : distance;
          best    = Location{{number, {}}, {}};
          for (unsigned int d = 0; d < 3; ++d)
            std::tie(best->cell.spans[d], best->coordinates[d]) =
              tank.axis(number, d).find(parameters[d]);
        }
      return best;
    }
  } // namespace

  std::optional<Location> locate(const Tank &tank, const Point &position)
  {
    return search(tank, position, false);
  }

  std::optional<Location> locate_on_surface(const Tank &tank, const double x, const double y)
  {
    return search(tank, Point(x, y, tank.surface_height()), true);
  }

  std::optional<Point> coordinates_in(const Tank &tank, const Cell &cell, const Location &location)
  {
    if (!(cell.ancestor(cell.level) == location.cell))
      return std::nullopt;

    Point coordinates = location.coordinates;
    for (unsigned int d = 0; d < 3; ++d)
      if (!tank.axis(cell.patch, d).absent)
        {
          const double n_parts = 1U << cell.level;
          const double part    = std::clamp(std::floor(coordinates[d] * n_parts), 0., n_parts - 1.);
          if (cell.spans[d] != location.cell.spans[d] * n_parts + part)
            return std::nullopt;
          coordinates[d] = coordinates[d] * n_parts - part;
        }
    return coordinates;
  }
} // namespace wave3d
