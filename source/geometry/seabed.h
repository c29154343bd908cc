#pragma once

#include <wave3d/geometry/tank.h>
#include <wave3d/geometry/tank_parameters.h>

#include <functional>
#include <optional>

namespace wave3d
{
  /// The depth of a box as the user gives it.
  struct Bathymetry
  {
    std::string                           key;
    unsigned int                          dimension;
    std::function<double(double, double)> function;

    /// If set, the function gives bed heights, and the water stands at this height.
    std::optional<double> water_level;

    /// Throws a KeyError that names the place if the depth is not positive.
    double operator()(double x, double y) const;

    /// The greatest depth on a coarse grid over the tank.
    double rough_maximum(const Tank &tank) const;
  };

  /// From Tank/Bathymetry or Tank/Bathymetry file, if one is set.
  std::optional<Bathymetry>
  make_bathymetry(const TankParameters &parameters, const Tank &tank, Log &log);

} // namespace wave3d
