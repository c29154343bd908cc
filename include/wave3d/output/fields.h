#pragma once

#include <wave3d/discretization/volume.h>

#include <string>

namespace wave3d
{
  /// A quantity to show on the free surface.
  struct SurfaceField
  {
    std::string name;

    /// With one part the quantity is that part; with two it is the root of their squares' sum.
    std::vector<SurfaceVector> parts;
  };

  /// The whole free surface at still-water level, as the text of a .vtu file. Not collective.
  std::string surface_vtu(const Surface &surface, const std::vector<SurfaceField> &fields);

  /// The flow in the liquid. The vectors must hold their ghost values.
  struct VolumeFields
  {
    VolumeVector potential;
    VolumeVector pressure;

    /// The tank's own turning, which is taken off the potential's gradient.
    Vector3 angular_velocity;
    Point   center;
  };

  /// This rank's cells as the text of a .vtu file. Not collective.
  std::string volume_vtu(const Volume &volume, const VolumeFields &fields);

  /// The text of the .pvtu file that joins such pieces.
  std::string volume_pvtu(unsigned int dimension, const std::vector<std::string> &pieces);
} // namespace wave3d
