// The walls of a contour as one closed loop.

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <numeric>

#include "contour_steps.h"

namespace wave3d::contour_steps
{
  namespace
  {
    /// Points that are closer than this share of the tank's size are one.
    constexpr double same_point = 1e-7;

    /// A straight line that closes the loop where the file has no wall.
    using Closure = std::pair<Rz, Rz>;

    void tidy(Points &wall, const double size, const Table &table)
    {
      Points kept;
      for (DrawnPoint point : wall)
        {
          if (std::abs(point.position.r) < 1e-6 * size)
            point.position.r = 0.;
          if (point.position.r < 0.)
            table.fail(point.row, "the radius is negative, " + brief(point.position.r) +
                                    " m. A contour is the half of a section on one side of the "
                                    "axis, and has the columns r, z unless headings say otherwise");
          if (!kept.empty() && (point.position - kept.back().position).norm() < same_point * size)
            kept.back().is_sharp = true;
          else
            kept.push_back(point);
        }
      if (kept.size() < 2)
        table.fail(wall[0].row, "a wall needs two different points at least");
      wall = kept;
    }

    /// Whether a wall with both ends off the axis is r(z), to be closed by a floor and a lid.
    bool is_outer_wall(const Points &wall)
    {
      const auto [lowest, highest] =
        std::minmax_element(wall.begin(), wall.end(), [](const auto &a, const auto &b) {
          return a.position.z < b.position.z;
        });
      const Rz   first = wall[0].position, last = wall.back().position;
      const bool has_flat_ends =
        first.z == wall[1].position.z && last.z == wall[wall.size() - 2].position.z;
      return std::min(first.z, last.z) == lowest->position.z &&
             std::max(first.z, last.z) == highest->position.z && !has_flat_ends;
    }

    std::vector<Closure> close_one(Points &wall, const double size, const Table &table, Log &log)
    {
      const DrawnPoint first = wall[0], last = wall.back();
      if ((first.position - last.position).norm() < same_point * size)
        {
          wall.pop_back();
          return {};
        }

      wall[0].is_sharp = wall.back().is_sharp = true;
      if (first.position.r > 0. && last.position.r > 0. && !is_outer_wall(wall))
        {
          // A trough rises to both its ends, and nothing is higher than they are.
          const double rim = std::max(first.position.z, last.position.z);
          if (first.position.z > wall[1].position.z &&
              last.position.z > wall[wall.size() - 2].position.z &&
              std::all_of(wall.begin(), wall.end(),
                          [&](const DrawnPoint &point) { return point.position.z <= rim; }))
            return {{last.position, first.position}};

          // The gap of a ring whose first point is not repeated is like its other steps.
          const double gap = (first.position - last.position).norm();
          if (gap < 1.5 * (wall[1].position - first.position).norm())
            wall[0].is_sharp = wall.back().is_sharp = false;
          log.warn(table.place(last.row) +
                   ": the wall ends neither on the axis nor at its first point. It is joined to "
                   "that point, which makes the tank a ring. Add a last row to say where it ends.");
          return {};
        }

      std::vector<Closure> closures;
      if (last.position.r > 0.)
        {
          wall.push_back({{0., last.position.z}, last.row, true});
          closures.emplace_back(last.position, wall.back().position);
        }
      if (first.position.r > 0.)
        {
          wall.push_back({{0., first.position.z}, first.row, true});
          closures.emplace_back(wall.back().position, first.position);
        }
      return closures;
    }

    /// Append @p other to @p wall, so that the two run around the liquid between them.
    std::vector<Closure> close_two(Points &wall, Points other, const double size)
    {
      if ((wall.back().position.z - wall[0].position.z) *
            (other.back().position.z - other[0].position.z) >=
          0.)
        std::reverse(other.begin(), other.end());

      std::vector<Closure> closures;
      const auto           meet = [&](DrawnPoint &from, DrawnPoint &to) {
        if ((from.position - to.position).norm() < same_point * size)
          return true;
        from.is_sharp = to.is_sharp = true;
        closures.emplace_back(from.position, to.position);
        return false;
      };
      if (meet(wall.back(), other[0]))
        wall.pop_back();
      if (meet(other.back(), wall[0]))
        other.pop_back();
      wall.insert(wall.end(), other.begin(), other.end());
      return closures;
    }

    /// Of each stretch along the axis only the ends matter.
    Points without_inner_axis_points(const Points &loop)
    {
      Points            kept;
      const std::size_t n = loop.size();
      for (std::size_t i = 0; i < n; ++i)
        if (loop[i].position.r > 0. || loop[(i + 1) % n].position.r > 0. ||
            loop[(i + n - 1) % n].position.r > 0.)
          {
            if (!kept.empty() && kept.back().position == loop[i].position)
              continue;
            kept.push_back(loop[i]);
            kept.back().is_sharp |= loop[i].position.r == 0.;
          }
      if (kept.size() > 1 && kept.back().position == kept[0].position)
        kept.pop_back();
      return kept;
    }

    int winding_number(const Points &loop, const Rz &point)
    {
      int number = 0;
      for (std::size_t i = 0; i < loop.size(); ++i)
        {
          const Rz a = loop[i].position, b = loop[(i + 1) % loop.size()].position;
          if ((a.z <= point.z) != (b.z <= point.z) &&
              ((b - a).cross(point - a) > 0.) == (b.z > a.z))
            number += b.z > a.z ? 1 : -1;
        }
      return number;
    }

    /// Whether @p c and @p d lie on either side of the line through @p a and @p b.
    bool straddle(const Rz &a, const Rz &b, const Rz &c, const Rz &d, const double tolerance)
    {
      const double first = (b - a).cross(c - a), second = (b - a).cross(d - a);
      return first * second < 0. &&
             std::min(std::abs(first), std::abs(second)) > tolerance * (b - a).norm();
    }
  } // namespace

  Points close_walls(Drawing drawing, const Table &table, Contour &contour, Log &log)
  {
    contour.bottom = contour.top = drawing.walls[0][0].position.z;
    for (const Points &wall : drawing.walls)
      for (const DrawnPoint &point : wall)
        {
          contour.bottom = std::min(contour.bottom, point.position.z);
          contour.top    = std::max(contour.top, point.position.z);
          contour.size   = std::max(contour.size, std::abs(point.position.r));
        }
    contour.size = std::max(contour.size, contour.top - contour.bottom);
    if (contour.size < 1e-6 || contour.top - contour.bottom < 1e-6 * contour.size)
      table.fail(0, "the wall is " + brief(contour.top - contour.bottom) +
                      " m high, and so holds no liquid");
    for (Points &wall : drawing.walls)
      tidy(wall, contour.size, table);

    Points                    &wall     = drawing.walls[0];
    const std::vector<Closure> closures = drawing.walls.size() == 1
                                            ? close_one(wall, contour.size, table, log)
                                            : close_two(wall, drawing.walls[1], contour.size);
    Points                     loop     = without_inner_axis_points(wall);
    if (loop.size() < 3)
      table.fail(0, "the wall encloses nothing");

    double area = 0.;
    for (std::size_t i = 1; i + 1 < loop.size(); ++i)
      area += (loop[i].position - loop[0].position).cross(loop[i + 1].position - loop[0].position);
    if (area < 0.)
      std::reverse(loop.begin(), loop.end());

    // With the inside on its left, a lid runs towards the axis.
    for (const auto &[from, to] : closures)
      if ((to.r - from.r) * area < 0.)
        {
          contour.is_open = true;
          contour.top     = std::min({contour.top, from.z, to.z});
        }
    return loop;
  }

  void check_loop(const Points &loop, const double size, const Table &table)
  {
    const std::size_t n = loop.size();
    if (n < 3)
      table.fail(0, "the wall encloses nothing");
    const auto start = [&](const std::size_t i) { return loop[i].position; };
    const auto end   = [&](const std::size_t i) { return loop[(i + 1) % n].position; };
    const auto low   = [&](const std::size_t i) { return std::min(start(i).z, end(i).z); };

    std::vector<std::size_t> order(n);
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(),
              [&](const std::size_t i, const std::size_t j) { return low(i) < low(j); });
    for (std::size_t first = 0; first < n; ++first)
      {
        const std::size_t i = order[first];
        const Rz          a = start(i), b = end(i);
        for (std::size_t next = first + 1; next < n && low(order[next]) <= std::max(a.z, b.z);
             ++next)
          if (const Rz c = start(order[next]), d = end(order[next]);
              straddle(a, b, c, d, 1e-9 * size) && straddle(c, d, a, b, 1e-9 * size))
            table.fail(loop[i].row,
                       "the contour crosses itself at " +
                         brief(a + (b - a) * ((c - a).cross(d - c) / (b - a).cross(d - c))) +
                         "; its points must follow each other along the wall");
      }

    // That leaves walls that cross at one of their points, or that run back over themselves.
    for (std::size_t i = 0; i < n; i += 1 + n / 1000)
      {
        const Rz along = end(i) - start(i), middle = start(i) + along * 0.4871;
        if (winding_number(loop, middle + Rz{-along.z, along.r} * (1e-8 * size / along.norm())) !=
            1)
          table.fail(loop[i].row,
                     "the contour overlaps itself at " + brief(middle) +
                       ", so that the liquid is on neither side of it or on the wrong one");
      }
  }
} // namespace wave3d::contour_steps
