#pragma once

#include <wave3d/geometry/meridian.h>
#include <wave3d/geometry/tank_parameters.h>

// From a deck to the section of its contour. Both throw a KeyError, and neither is collective.
namespace wave3d
{
  /// Read Tank/Contour file.
  Contour contour_of(const TankParameters &parameters, Log &log);

  /// The liquid up to Tank/Fill or Tank/Depth.
  meridian::Section section_of(const Contour &contour, const TankParameters &parameters);
} // namespace wave3d
