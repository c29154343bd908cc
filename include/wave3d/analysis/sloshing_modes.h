#pragma once

#include <wave3d/analysis/model.h>

namespace wave3d
{
  /// A mass of the spring-mass model for shaking along x and along y.
  struct ModelMass
  {
    std::array<double, 2> mass{};   ///< in kg
    std::array<double, 2> height{}; ///< the z at which the mass gives the total moment; 0 if none
  };

  struct SloshingMode : ModelMass
  {
    double angular_frequency = 0.;

    /// The elevation, with a largest coefficient of 1.
    SurfaceVector shape;

    /// The share of critical damping that Fluid/Viscosity gives it.
    double damping_ratio = 0.;
  };

  /// The natural modes of a tank, and the spring-mass model that they make.
  struct SloshingModes
  {
    SloshingModes() = default;

    /// Find Modes/Count modes, or as many as the space has. Collective.
    explicit SloshingModes(LaplaceSystem &system);

    std::vector<SloshingMode> modes;

    /// The rest of the liquid, which these modes leave moving with the tank.
    ModelMass rigid;

    double mean_iterations = 0.;
  };
} // namespace wave3d
