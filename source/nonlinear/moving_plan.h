#pragma once

#include <wave3d/nonlinear/piston_stretch.h>

#include "plan_quadrature.h"

namespace wave3d
{
  /// The points of a PlanQuadrature as a piston moves them. Not collective.
  class MovingPlan
  {
  public:
    /// Both must outlive this.
    MovingPlan(const PlanQuadrature &plan, const PistonStretch &stretch);

    /// A point at one displacement of the piston.
    struct alignas(32) Point
    {
      Lanes x, depth, depth_x, depth_y;

      /// Its cell's length over that at rest, and its share of the piston's displacement.
      Lanes stretch, share, share_slope;
    };

    /// The points of all batches that move.
    struct Points
    {
      double             displacement = std::numeric_limits<double>::quiet_NaN();
      std::vector<Point> points;
    };

    bool moves(const std::size_t batch) const
    {
      return batch < starts_.size() && starts_[batch] >= 0;
    }

    void move(Points &moved, double displacement) const;

    Point at(const Points &moved, const std::size_t batch, const unsigned int q) const
    {
      return moves(batch) ? moved.points[starts_[batch] + q] : at_rest(batch, q);
    }

    Point at_rest(const std::size_t batch, const unsigned int q) const
    {
      const PlanQuadrature::Bed &bed = plan_.beds(batch)[q];
      return {plan_.places(batch)[q].x,
              bed.depth,
              bed.depth_x,
              bed.depth_y,
              Lanes{} + 1.,
              Lanes{},
              Lanes{}};
    }

  private:
    const PlanQuadrature &plan_;
    const PistonStretch  &stretch_;

    /// For each batch, where its points start among those that move, or -1.
    std::vector<std::ptrdiff_t> starts_;
    std::vector<Point>          resting_;
  };
} // namespace wave3d
