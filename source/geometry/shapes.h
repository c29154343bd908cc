#pragma once

#include <wave3d/geometry/tank_builder.h>

/// One function for each value of Tank/Shape. tank_parameters.cc lists them.
namespace wave3d::shapes
{
  void box(TankBuilder &builder);
  void box_with_cylinder(TankBuilder &builder);
  void upright_cylinder(TankBuilder &builder);
  void annulus(TankBuilder &builder);
  void horizontal_cylinder(TankBuilder &builder);
  void sphere(TankBuilder &builder);
  void from_mesh_file(TankBuilder &builder);
  void contour(TankBuilder &builder);
  void from_cad_file(TankBuilder &builder);
  void from_plan_file(TankBuilder &builder);
} // namespace wave3d::shapes
