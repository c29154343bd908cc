#pragma once

#include <wave3d/geometry/tank.h>

// What samples of a tank's wetted walls tell about their shape. No call is collective.
namespace wave3d
{
  /// Whether the walls turn into the liquid by more than 55 degrees at edges between patches.
  bool has_sharp_edge(const Tank &tank);

  /// The greatest speed at which a wall moves along its normal, for a unit rate of yaw about a
  /// point. It is 0 for a tank of revolution about its own axis.
  double yaw_lever(const Tank &tank, const Point &center);
} // namespace wave3d
