#include "plan_geometry.h"

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  PlanGeometry::PlanGeometry(const Chart::Value &bed, const double surface_height)
    : x(bed.position[0])
    , y(bed.position[1])
    , depth(surface_height - bed.position[2])
  {
    dealii::Tensor<2, 2> tangents;
    for (unsigned int d = 0; d < 2; ++d)
      for (unsigned int c = 0; c < 2; ++c)
        tangents[d][c] = bed.tangents[d][c];
    area        = determinant(tangents);
    to_gradient = invert(tangents);

    const auto rise = to_gradient * dealii::Point<2>(bed.tangents[0][2], bed.tangents[1][2]);
    depth_x         = -rise[0];
    depth_y         = -rise[1];
  }

  std::vector<PlanGeometry> plan_geometry(const Tank &tank, Cell cell, const PlanRules &rules)
  {
    PointGrid grid{{{}, {}, {0.}}};
    for (unsigned int d = 0; d < 2; ++d)
      for (const auto &point : rules[d].get_points())
        grid[d].push_back(point[0]);
    std::vector<Chart::Value> values;
    cell.spans[2] = 0;
    tank.evaluate(cell, grid, values);

    std::vector<PlanGeometry> geometry;
    geometry.reserve(values.size());
    for (const Chart::Value &value : values)
      geometry.emplace_back(value, tank.surface_height());
    return geometry;
  }

  std::array<double, 3> PlanPoint::operator()(const double *field) const
  {
    std::array<double, 3> result{};
    for (const auto &[unknown, value, x, y] : functions)
      {
        result[0] += value * field[unknown];
        result[1] += x * field[unknown];
        result[2] += y * field[unknown];
      }
    return result;
  }

  std::vector<PlanPoint>
  plan_points(const Surface &surface, const std::size_t face, const PlanRules &rules)
  {
    const Cell      &cell = surface.faces()[face].cell;
    const std::array tables{surface.space().basis(cell.patch, 0).tabulate(cell.spans[0], rules[0]),
                            surface.space().basis(cell.patch, 1).tabulate(cell.spans[1], rules[1])};
    const auto &[starts, unknowns] = surface.face_unknowns();

    std::vector<PlanPoint> points;
    for (const PlanGeometry &geometry : plan_geometry(surface.tank(), cell, rules))
      {
        const unsigned int q0 = points.size() % rules[0].size(),
                           q1 = points.size() / rules[0].size();
        PlanPoint point{geometry, {}};
        for (unsigned int j = 0; j < tables[1].values.n(); ++j)
          for (unsigned int i = 0; i < tables[0].values.n(); ++i)
            {
              const double first = tables[0].values(q0, i), second = tables[1].values(q1, j);
              const auto   gradient =
                geometry.to_gradient *
                dealii::Point<2>(tables[0].slopes(q0, i) * second, first * tables[1].slopes(q1, j));
              point.functions.push_back({unknowns[starts[face] + point.functions.size()],
                                         first * second, gradient[0], gradient[1]});
            }
        points.push_back(std::move(point));
      }
    return points;
  }

  std::vector<WallPoint> wall_points(const Surface &surface)
  {
    const Tank             &tank = surface.tank();
    const dealii::QGauss<1> along(tank.dimension == 3 ? surface.space().degree() + 1 : 1);

    std::vector<WallPoint> points;
    for (std::size_t f = 0; f < surface.n_faces(); ++f)
      for (unsigned int number = 0; number < 4; ++number)
        {
          const Face     wall{surface.faces()[f].cell, number};
          const Boundary kind = tank.boundary(wall);
          if (kind == Boundary::none)
            continue;

          PlanRules rules{{along, along}};
          rules[wall.direction()] = dealii::Quadrature<1>(dealii::Point<1>(1. * wall.side()));
          unsigned int q          = 0;
          for (PlanPoint &point : plan_points(surface, f, rules))
            {
              // The gradient of the coordinate that crosses the wall is normal to it.
              const PlanGeometry &at = point.geometry;
              const double     size  = (wall.side() == 0 ? -1. : 1.) * at.area * along.weight(q++);
              const std::array normal{size * at.to_gradient[0][wall.direction()],
                                      size * at.to_gradient[1][wall.direction()]};
              const bool       is_on_end_wall = at.x < tank.lower[0] + 1e-7 * tank.size() &&
                                          std::abs(normal[1]) < -1e-6 * normal[0];
              points.push_back({std::move(point), kind, normal, is_on_end_wall, wall});
            }
        }
    return points;
  }
} // namespace wave3d
