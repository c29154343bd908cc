#include "upright.h"

#include <wave3d/base/errors.h>
#include <wave3d/geometry/upright_box.h>
#include <wave3d/splines/nurbs_patch.h>

namespace wave3d
{
  Patch &add_upright_patch(TankBuilder                       &builder,
                           const std::array<unsigned int, 2> &degrees,
                           const std::vector<Point>          &plan,
                           const Indices                     &axes)
  {
    std::vector<Point> points;
    for (const double z : {-builder.parameters.depth, 0.})
      for (const Point &point : plan)
        points.push_back(builder.center() + Point(point[0], point[1], z));

    const std::array<double, 3> weights{
      {builder.tank.axes[axes[0]].middle_weight, builder.tank.axes[axes[1]].middle_weight, 1.}};
    builder.tank.layering = Layering::flat_bottom;
    return builder.add_patch(
      std::make_shared<NurbsPatch>(Indices{{degrees[0], degrees[1], 1}}, points, weights), axes);
  }

  void add_ring(TankBuilder   &builder,
                const Outline &inner,
                const Outline &outer,
                const Indices &axes,
                const Boundary inside)
  {
    for (const double sign : {1., -1.})
      for (const unsigned int across : {0, 1})
        {
          // Opposite quarters run the same way, as the edges of a patch between them would.
          std::vector<Point> plan;
          for (const Outline &outline : {inner, outer})
            for (const double along : {-1., 0., 1.})
              {
                Point &point  = plan.emplace_back();
                point[across] = sign * outline.corner[across] * (along == 0. ? outline.bulge : 1.);
                point[1 - across] = along * outline.corner[1 - across];
              }
          Patch &patch = add_upright_patch(builder, {{2, 1}}, plan, axes);
          patch.faces[patch.axes[0] == axes[1] ? 0 : 2] = inside;
        }
  }

  unsigned int add_radial_axis(TankBuilder       &builder,
                               const unsigned int n_cells,
                               const double       radius,
                               const double       wall_distance)
  {
    const double near_field = 4. * radius;
    if (wall_distance <= near_field)
      return builder.add_uniform_axis(n_cells);

    // Cells grow in proportion to the distance from the middle up to near_field, and no further.
    const double growing  = std::log(near_field / radius);
    const double total    = growing + (wall_distance - near_field) / near_field;
    const auto   distance = [&](const unsigned int i) {
      const double s = total * i / n_cells;
      return s < growing ? radius * std::exp(s) : near_field * (1. + s - growing);
    };
    std::vector<double> sizes(n_cells);
    for (unsigned int i = 0; i < n_cells; ++i)
      sizes[i] = distance(i + 1) - distance(i);
    return builder.add_axis(sizes);
  }

  bool fills_its_box(const Tank &tank)
  {
    bool fits = tank.patches.size() == 1;
    for_each_index({{3, 3, fits ? 1U : 0U}}, [&](const Indices &at) {
      const auto tangents = tank.patches[0].chart->evaluate(Point(at[0], at[1], 0.) / 2.).tangents;
      for (unsigned int d = 0; d < 2; ++d)
        {
          const double side = tank.upper[d] - tank.lower[d];
          fits = fits && std::hypot(tangents[d][d] - side, tangents[d][1 - d]) < 1e-9 * side;
        }
    });
    return fits;
  }

  void check_obstacle_fits(const double radius, const double wall_distance)
  {
    if (radius > (1. - 1e-6) * wall_distance)
      throw KeyError("Tank/Obstacle radius", "an obstacle of radius " + brief(radius) +
                                               " m does not fit: the tank's nearest wall is " +
                                               brief(wall_distance) + " m from its middle.");
  }
} // namespace wave3d
