// The member of LiquidIntegrals that finds the work of a piston and of a turning.

#include "liquid_integrals.h"

namespace wave3d
{
  double LiquidIntegrals::explicit_work(const ColumnVector &state)
  {
    const unsigned int  stride = plan_.n_points(), n_nodes = vertical_.nodes.size();
    const Vector3       mean_turning = substep_.middle().turning;
    const unsigned int  n            = vertical_.n_local;
    std::vector<Slopes> slopes(n_nodes);
    Lanes               work{};
    for (std::size_t batch = 0; batch < plan_.n_batches(); ++batch)
      {
        if (!moves(batch))
          continue;
        interpolate(batch, state);
        for (unsigned int q = 0; q < stride; ++q)
          {
            for (unsigned int k = 0; k < n_nodes; ++k)
              slopes[k] = slopes_at(&vertical_.shapes[k * n], n,
                                    &values_[vertical_.nodes[k].first_layer * stride + q], stride);

            // The part of H that depends on the walls, between the two states' potentials.
            const Slopes *stored = &slopes_[(batch * stride + q) * n_nodes];
            const auto    energy = [&](const MovingPlan::Points &moved, const Vector3 &turning,
                                    const PlanValue &level) {
              const MovingPlan::Point at     = moving_plan_.at(moved, batch, q);
              const Column            column = Column::of<true>(at, level);
              const FrameVelocity     frame(turning, center_, at.x, plan_.places(batch)[q].y);
              Lanes                   sum{};
              for (unsigned int k = 0; k < n_nodes; ++k)
                {
                  const double s = vertical_.nodes[k].s;
                  const Slopes a = stored[k], b = slopes[k];
                  sum += vertical_.nodes[k].weight *
                         (gradient_product(a, b, column, s) -
                          frame.along({a.x + b.x, a.y + b.y, a.s + b.s}, column, s));
                }
              return 0.5 * plan_.beds(batch)[q].weight * at.stretch * sum;
            };
            const PlanValue &from = elevation(batch, q),
                            &to   = values_[fields_.n_layers() * stride + q];
            work += energy(after_, substep_.after.turning, to) - energy(middle_, mean_turning, to);
            work +=
              energy(middle_, mean_turning, from) - energy(before_, substep_.before.turning, from);
          }
      }
    return sum_of_lanes(work);
  }

} // namespace wave3d
