#pragma once

// What the nonlinear theory asks of a deck. What it refuses throws a KeyError.

#include <wave3d/analysis/parameters.h>

namespace wave3d
{
  /// Refuse a shape or a key that it cannot be combined with. Not collective.
  void check_nonlinear_keys(const Parameters &parameters, const Tank &tank);

  /// Refuse an initial elevation that leaves no liquid over the bed, on this rank's faces.
  void check_above_bed(const SurfaceVector          &elevation,
                       const Surface                &surface,
                       const InitialStateParameters &parameters);

  /// Warn of a turning that is more likely a slip than meant. Not collective.
  void
  check_turning(const TankMotion &motion, const Tank &tank, const Parameters &parameters, Log &log);
} // namespace wave3d
