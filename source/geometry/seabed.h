#pragma once

#include <wave3d/geometry/tank.h>
#include <wave3d/geometry/tank_parameters.h>

#include <functional>
#include <optional>

namespace wave3d
{
  struct Plan;

  /// The depth of a box or a plan as the user gives it.
  struct Bathymetry
  {
    std::string                           key;
    unsigned int                          dimension;
    std::function<double(double, double)> function;

    /// If set, the function gives bed heights, and the water stands at this height.
    std::optional<double> water_level;

    /// Negative on land.
    double signed_depth(double x, double y) const;

    /// Throws a KeyError that names the place if the depth is not positive.
    double operator()(double x, double y) const;

    /// Throw that error.
    [[noreturn]] void refuse(double x, double y) const;

    /// The greatest depth on a coarse grid over the tank.
    double rough_maximum(const Tank &tank) const;
  };

  /// From Tank/Bathymetry or Tank/Bathymetry file, if one is set. Beside a @p plan there may be
  /// land.
  std::optional<Bathymetry> make_bathymetry(const TankParameters &parameters,
                                            const Tank           &tank,
                                            Log                  &log,
                                            const Plan           *plan = nullptr);

  /// @p misfit is the share of the liquid that interpolating the seabed puts in the wrong place.
  void warn_about_misfit(const TankParameters &parameters, double misfit, Log &log);
} // namespace wave3d
