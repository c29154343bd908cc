#pragma once

// What the liquid's integrals need at one point of the plan, for n_lanes cells at once.

#include "moving_plan.h"
#include "vertical_rule.h"

namespace wave3d
{
  /// The derivatives of the potential along x and y at fixed s, and along s.
  struct alignas(32) Slopes
  {
    Lanes x, y, s;
  };

  /// The potential at one node, from the @p n layers that are nonzero there and lie @p stride
  /// apart.
  [[gnu::always_inline]] inline Slopes slopes_at(const VerticalRule::Shape *shapes,
                                                 const unsigned int         n,
                                                 const PlanValue           *layers,
                                                 const std::size_t          stride)
  {
    Slopes sum{shapes[0].value * layers->x, shapes[0].value * layers->y,
               shapes[0].slope * layers->value};
    for (unsigned int a = 1; a < n; ++a)
      {
        sum.x += shapes[a].value * layers[a * stride].x;
        sum.y += shapes[a].value * layers[a * stride].y;
        sum.s += shapes[a].slope * layers[a * stride].value;
      }
    return sum;
  }

  /// The liquid over a point of the plan, where z = s height - depth.
  struct Column
  {
    Lanes depth, depth_x, depth_y;
    Lanes height, height_x, height_y, inverse_height;

    /// What turns a derivative along x at rest into one along the moved x.
    Lanes shrink;

    template <bool moves>
    static Column of(const MovingPlan::Point &at, const PlanValue &elevation)
    {
      const Lanes shrink = moves ? 1. / at.stretch : at.stretch;
      const Lanes height = at.depth + elevation.value;
      return {at.depth,
              at.depth_x,
              at.depth_y,
              height,
              at.depth_x + (moves ? shrink * elevation.x : elevation.x),
              at.depth_y + elevation.y,
              1. / height,
              shrink};
    }

    /// The slopes of the surface of constant s.
    Lanes tilt_x(const double s) const { return s * height_x - depth_x; }
    Lanes tilt_y(const double s) const { return s * height_y - depth_y; }
  };

  /// The velocity of a turning tank along a column: at still-water level, and its rate along z.
  struct FrameVelocity
  {
    Lanes  x, y, z;
    double x_rate, y_rate;

    /// @p center is relative to still-water level.
    FrameVelocity(const Vector3 &turning, const Point &center, const Lanes at_x, const Lanes at_y)
      : x(-turning[1] * center[2] - turning[2] * (at_y - center[1]))
      , y(turning[2] * (at_x - center[0]) + turning[0] * center[2])
      , z(turning[0] * (at_y - center[1]) - turning[1] * (at_x - center[0]))
      , x_rate(turning[1])
      , y_rate(-turning[0])
    {
    }

    /// Its product with the gradient of a potential, times the column's height.
    Lanes along(const Slopes &potential, const Column &column, const double s) const
    {
      const Lanes level = s * column.height - column.depth;
      const Lanes u = x + x_rate * level, v = y + y_rate * level;
      return column.height * (u * column.shrink * potential.x + v * potential.y) +
             (z - u * column.tilt_x(s) - v * column.tilt_y(s)) * potential.s;
    }
  };

  /// The product of the gradients of two potentials, times the column's height.
  inline Lanes
  gradient_product(const Slopes &first, const Slopes &second, const Column &column, const double s)
  {
    const auto gradient = [&](const Slopes &potential) {
      const Lanes w = potential.s * column.inverse_height;
      return Slopes{column.shrink * potential.x - column.tilt_x(s) * w,
                    potential.y - column.tilt_y(s) * w, w};
    };
    const Slopes a = gradient(first), b = gradient(second);
    return column.height * (a.x * b.x + a.y * b.y + a.s * b.s);
  }
} // namespace wave3d
