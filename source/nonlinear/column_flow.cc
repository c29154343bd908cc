#include "column_flow.h"

namespace wave3d
{
  ColumnFlow::ColumnFlow(const SubstepSolver &solver,
                         const ColumnVector  &rates,
                         const Vector3       &acceleration)
    : solver_(solver)
    , rates_(rates)
    , acceleration_(acceleration)
    , layers_(solver.fields().n_fields())
  {
  }

  void ColumnFlow::reinit(const PlanPoint &point)
  {
    const PistonStretch &piston         = solver_.setup().stretch;
    const WallMotion    &walls          = solver_.equations().walls();
    const PlanGeometry  &rest           = point.geometry;
    x                                   = rest.x + walls.paddle_position * piston.share(rest.x);
    y                                   = rest.y;
    stretch                             = 1. + walls.paddle_position * piston.share_slope(rest.x);
    sliding_                            = walls.paddle_velocity * piston.share(rest.x);
    const auto bed                      = piston.moves(rest.x) && piston.slides_over_slope()
                                            ? piston.depth_at(x, y)
                                            : std::array{rest.depth, rest.depth_x, rest.depth_y};
    std::tie(depth, depth_x_, depth_y_) = std::tuple(bed[0], bed[1], bed[2]);

    for (std::size_t field = 0; field < layers_.size(); ++field)
      {
        const std::size_t start              = field * solver_.fields().size();
        const auto [value, along_x, along_y] = point(solver_.equations().state().begin() + start);
        layers_[field] = {{value, along_x / stretch, along_y, point(rates_.begin() + start)[0]}};
      }
    elevation = layers_.back()[0];
    surface_  = {{layers_.back()[1], layers_.back()[2], layers_.back()[3]}};
  }

  FlowPoint ColumnFlow::at(const VerticalRule &rule, const unsigned int node) const
  {
    std::array<double, 4> sums{};
    double                along_s = 0.;
    for (unsigned int a = 0; a < rule.n_local; ++a)
      {
        const VerticalRule::Shape   &shape = rule.shapes[node * rule.n_local + a];
        const std::array<double, 4> &layer = layers_[rule.nodes[node].first_layer + a];
        for (unsigned int k = 0; k < sums.size(); ++k)
          sums[k] += shape.value * layer[k];
        along_s += shape.slope * layer[0];
      }

    const double  s = rule.nodes[node].s, z = s * (depth + elevation) - depth;
    const double  w        = along_s / (depth + elevation);
    const Vector3 velocity = Point(sums[1] - (s * surface_[0] - (1. - s) * depth_x_) * w,
                                   sums[2] - (s * surface_[1] - (1. - s) * depth_y_) * w, w);
    const Vector3 of_mesh  = Point(sliding_, 0., s * surface_[2] - (1. - s) * depth_x_ * sliding_);

    const LiquidIntegrals &integrals = solver_.equations().integrals();
    const Vector3          of_frame =
      cross_product_3d(solver_.equations().walls().turning, Point(x, y, z) - integrals.center()) -
      Point(solver_.setup().stream_speed(), 0., 0.);
    const Vector3 offset = Point(x - integrals.middle()[0], y - integrals.middle()[1], z);
    const double  head =
      sums[3] + velocity * (velocity / 2. - of_mesh - of_frame) + acceleration_ * offset;

    const NonlinearSetup &setup = solver_.setup();
    return {Point(x, y, setup.surface.tank().surface_height() + z), velocity - of_frame, sums[0],
            -setup.fluid.density * head};
  }
} // namespace wave3d
