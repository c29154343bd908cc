#pragma once

#include <wave3d/geometry/tank.h>

namespace wave3d
{
  /// Whether an upright tank is one patch, whose first two parameters run evenly along x and y.
  bool fills_its_box(const Tank &tank);
} // namespace wave3d
