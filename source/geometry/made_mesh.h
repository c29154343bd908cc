#pragma once

#include <wave3d/geometry/tank_builder.h>

namespace wave3d::shapes
{
  /**
   * Set Tank::made_mesh on all ranks: to the saved mesh of a run that is resumed, or else to what
   * @p make returns on the first rank. A mesher may not give the same mesh twice. Collective.
   */
  void share_made_mesh(TankBuilder &builder, const std::function<std::string()> &make);
} // namespace wave3d::shapes
