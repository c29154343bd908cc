#pragma once

#include <wave3d/drawing/plan_file.h>
#include <wave3d/geometry/tank_builder.h>

namespace wave3d
{
  /**
   * Stretch the columns of a flat tank, which has a patch for each cell of @p plan, down to the
   * seabed of its parameters. Returns false if they give none. Not collective.
   */
  bool lay_seabed(TankBuilder &builder, const Plan &plan);
} // namespace wave3d
