#pragma once

// What the evolutions of all theories need to start.

#include <wave3d/analysis/model.h>

namespace wave3d
{
  /// The nu at which the lowest mode, and so every mode, decays at the ratio asked for. Collective.
  double uniform_damping_rate(const LaplaceSystem &system);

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
