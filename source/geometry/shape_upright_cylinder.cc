#include "shapes.h"
#include "upright.h"

namespace wave3d::shapes
{
  void upright_cylinder(TankBuilder &builder)
  {
    const TankParameters &parameters = builder.parameters;
    const double          radius     = parameters.radius;
    builder.set_extent(2. * radius, 2. * radius, parameters.depth);

    Indices n{};
    if (const auto h = builder.cell_size(2. * radius))
      n = {{TankBuilder::count(radius, *h), TankBuilder::count(radius / 2., *h),
            TankBuilder::count(parameters.depth, *h)}};
    else
      n = builder.exact_counts(ring_counts);

    const Indices axes{{builder.add_uniform_axis(n[0], quarter_weight),
                        builder.add_uniform_axis(n[1]), builder.add_vertical_axis(n[2])}};

    // A core avoids the singular axis of polar coordinates. It bulges so that the three patches
    // at each of its corners meet at equal angles.
    const Outline core{{{0.42 * radius, 0.42 * radius}}, 1. + std::tan(M_PI / 12.)};
    add_ring(builder, core, Outline::circle(radius), axes, Boundary::none);

    std::vector<Point> plan;
    for (const double y : {-1., 0., 1.})
      for (const double x : {-1., 0., 1.})
        plan.push_back(Point(x, y, 0.) * core.corner[0] * (x * y == 0. ? core.bulge : 1.));
    add_upright_patch(builder, {{2, 2}}, plan, {{axes[0], axes[0], axes[2]}});
  }
} // namespace wave3d::shapes
