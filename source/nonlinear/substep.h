#pragma once

#include <wave3d/discretization/function_space.h>

namespace wave3d
{
  /// How the walls move at one time, in the tank's frame.
  struct WallMotion
  {
    Vector3 turning;

    /// The position of a flap stays at 0.
    double paddle_position = 0., paddle_velocity = 0., paddle_acceleration = 0.;

    /// Whether the current flows, if there is one.
    bool streams = false;
  };

  /// A stretch of time from state 0 to state 1, and what drives the liquid in it.
  struct Substep
  {
    double     start = 0., length = 0.;
    WallMotion before, after;

    /// These two are means. See TankMotion::apparent_acceleration().
    Vector3 acceleration;
    double  paddle_velocity = 0.;

    /// Whether it is so short that it only serves to give rates of change, and has no damping.
    bool is_instant = false;

    WallMotion middle() const
    {
      return {(before.turning + after.turning) / 2.,
              (before.paddle_position + after.paddle_position) / 2., paddle_velocity};
    }
  };
} // namespace wave3d
