#pragma once

// What the evolutions of all theories need to start.

#include <wave3d/analysis/model.h>

namespace wave3d
{
  /// The rates nu at which the liquid's waves are damped, as Damping takes them.
  struct DampingRates
  {
    double uniform = 0.;

    /// The modes that have rates of their own.
    std::vector<std::pair<SurfaceVector, double>> modes;

    /// The angular frequency beyond which viscosity's rate is only that of the last of those.
    double known_up_to = std::numeric_limits<double>::infinity();

    /// Warn if waves of this angular frequency lie well beyond that.
    void warn_if_beyond(double frequency, Log &log) const;
  };

  /// How many of the lowest modes get their own damping from Fluid/Viscosity in a transient run.
  unsigned int n_viscous_modes(const Parameters &parameters);

  /**
   * Under Fluid/Damping ratio all waves decay as the lowest mode does. Else, under Fluid/Viscosity,
   * the lowest modes decay at their own rates, and all others as the last of those. Collective.
   */
  DampingRates damping_rates(LaplaceSystem &system);

  /// Throws a std::logic_error if the problem is not a transient one.
  const TankMotion &motion_of(const DiscreteProblem &problem);

  /// Throws a std::invalid_argument if the state is not one of this surface.
  void check_size_of(const State &state, const Surface &surface);

  /// What a pointer holds that start() sets.
  template <typename Part>
  Part &started(const std::unique_ptr<Part> &part)
  {
    if (!part)
      throw std::logic_error("The simulation has no state yet. Call start() first.");
    return *part;
  }
} // namespace wave3d
