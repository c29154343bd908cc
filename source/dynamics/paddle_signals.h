#pragma once

#include <wave3d/input/signal.h>
#include <wave3d/theory/jonswap.h>

#include <array>

namespace wave3d
{
  /// A displacement that is a sum of harmonics.
  std::unique_ptr<Signal> sum_of_harmonics(std::vector<Harmonic> harmonics,
                                           double                mean_velocity = 0.);

  /// A ramp from 0 to 1 that starts and ends with no slope or curvature, and those two.
  std::array<double, 3> ramp_at(double time, double duration);

  /// A displacement times that ramp.
  std::unique_ptr<Signal> with_ramp(std::unique_ptr<Signal> signal, double duration);
} // namespace wave3d
