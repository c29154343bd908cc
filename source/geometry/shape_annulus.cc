#include "shapes.h"
#include "upright.h"

namespace wave3d::shapes
{
  void annulus(TankBuilder &builder)
  {
    const TankParameters &parameters = builder.parameters;
    const double          inner = parameters.obstacle_radius, outer = parameters.radius;
    check_obstacle_fits(inner, outer);
    builder.set_extent(2. * outer, 2. * outer, parameters.depth);

    Indices n{};
    if (const auto h = builder.cell_size(2. * outer))
      n = {{TankBuilder::count(M_PI_4 * (inner + outer), *h), TankBuilder::count(outer - inner, *h),
            TankBuilder::count(parameters.depth, *h)}};
    else
      n = builder.exact_counts(ring_counts);

    const Indices axes{{builder.add_uniform_axis(n[0], quarter_weight),
                        add_radial_axis(builder, n[1], inner, outer),
                        builder.add_vertical_axis(n[2])}};
    add_ring(builder, Outline::circle(inner), Outline::circle(outer), axes, Boundary::obstacle);
  }
} // namespace wave3d::shapes
