#include "moving_plan.h"

namespace wave3d
{
  MovingPlan::MovingPlan(const PlanQuadrature &plan, const PistonStretch &stretch)
    : plan_(plan)
    , stretch_(stretch)
  {
    for (std::size_t batch = 0; batch < plan.n_batches() && stretch.length() > 0.; ++batch)
      {
        const std::size_t start = resting_.size();
        bool              any   = false;
        for (unsigned int q = 0; q < plan.n_points(); ++q)
          {
            Point &point = resting_.emplace_back(at_rest(batch, q));
            for (unsigned int lane = 0; lane < n_lanes; ++lane)
              {
                any                     = any || stretch.moves(point.x[lane]);
                point.share[lane]       = stretch.share(point.x[lane]);
                point.share_slope[lane] = stretch.share_slope(point.x[lane]);
              }
          }
        starts_.push_back(any ? static_cast<std::ptrdiff_t>(start) : -1);
        resting_.resize(any ? resting_.size() : start);
      }
  }

  void MovingPlan::move(Points &moved, const double displacement) const
  {
    if (moved.displacement == displacement)
      return;
    moved.displacement = displacement;
    moved.points       = resting_;
    for (std::size_t batch = 0; batch < starts_.size(); ++batch)
      for (unsigned int q = 0; q < plan_.n_points() && moves(batch); ++q)
        {
          Point &point = moved.points[starts_[batch] + q];
          point.x += displacement * point.share;
          point.stretch += displacement * point.share_slope;
          for (unsigned int lane = 0; lane < n_lanes && stretch_.slides_over_slope(); ++lane)
            if (point.share[lane] > 0.)
              {
                const auto depth = stretch_.depth_at(point.x[lane], plan_.places(batch)[q].y[lane]);
                point.depth[lane]   = depth[0];
                point.depth_x[lane] = depth[1];
                point.depth_y[lane] = depth[2];
              }
        }
  }
} // namespace wave3d
