#pragma once

#include <wave3d/dynamics/wavemaker.h>
#include <wave3d/theory/airy_wave.h>
#include <wave3d/theory/wavemaker_transfer.h>

namespace wave3d::response
{
  /// The amplitude of the wall's velocity, which is in phase with the wave cos(w t) that it makes.
  inline double
  paddle_speed(const Wavemaker &wavemaker, const double frequency, const double gravity)
  {
    return frequency / wavemaker_transfer(wavenumber(frequency, wavemaker.depth, gravity),
                                          wavemaker.depth, wavemaker.hinge_depth);
  }
} // namespace wave3d::response
