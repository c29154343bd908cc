#include "shapes.h"
#include "upright.h"

namespace wave3d::shapes
{
  void box_with_cylinder(TankBuilder &builder)
  {
    const TankParameters &parameters = builder.parameters;
    const double          radius     = parameters.obstacle_radius;
    const double          short_side = std::min(parameters.length, parameters.width);
    const double          long_side  = std::max(parameters.length, parameters.width);
    check_obstacle_fits(radius, short_side / 2.);
    builder.set_extent(parameters.length, parameters.width, parameters.depth);

    Indices n{};
    if (const auto h = builder.cell_size(long_side))
      n = {{TankBuilder::count(short_side, *h), TankBuilder::count(0.6 * short_side - radius, *h),
            TankBuilder::count(parameters.depth, *h)}};
    else
      n = builder.exact_counts(ring_counts);

    const Indices axes{{builder.add_uniform_axis(n[0], quarter_weight),
                        add_radial_axis(builder, n[1], radius, short_side / 2.),
                        builder.add_vertical_axis(n[2])}};

    // A ring stretched to the walls of a long basin would have skewed cells. There it fills a
    // square, and a plain block on either side makes up the length.
    const bool is_long = long_side > 1.25 * short_side;
    add_ring(builder, Outline::circle(radius),
             is_long ? Outline::rectangle(short_side, short_side)
                     : Outline::rectangle(parameters.length, parameters.width),
             axes, Boundary::obstacle);
    if (!is_long)
      return;

    const unsigned int along      = parameters.length > parameters.width ? 0 : 1;
    const unsigned int block_axis = builder.add_uniform_axis(
      TankBuilder::count((long_side - short_side) / 2., short_side / n[0]));
    for (const double sign : {1., -1.})
      {
        std::vector<Point> plan;
        for (const double extent : {short_side, long_side})
          for (const double across : {-1., 0., 1.})
            {
              Point &point     = plan.emplace_back();
              point[along]     = sign * extent / 2.;
              point[1 - along] = across * short_side / 2.;
            }
        add_upright_patch(builder, {{2, 1}}, plan, {{axes[0], block_axis, axes[2]}});
      }
  }
} // namespace wave3d::shapes
