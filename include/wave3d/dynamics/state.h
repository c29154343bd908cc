#pragma once

#include <wave3d/base/linear_algebra.h>

namespace wave3d
{
  /// All that a run needs to go on. The potential below the surface follows from it.
  struct State
  {
    unsigned int  step = 0;
    SurfaceVector potential;
    SurfaceVector elevation;

    /// Since the start, over the density.
    double work       = 0.;
    double dissipated = 0.;

    /// The part of `dissipated` that the short-wave damping took.
    double short_wave_loss = 0.;
  };

  /// In joules. kinetic + potential - work + dissipated is constant.
  struct Energy
  {
    double kinetic;
    double potential;
    double work;
    double dissipated;

    double total() const { return kinetic + potential; }
  };
} // namespace wave3d
