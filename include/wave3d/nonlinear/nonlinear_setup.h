#pragma once

#include <wave3d/dynamics/beach.h>
#include <wave3d/dynamics/fluid.h>
#include <wave3d/dynamics/forcing.h>
#include <wave3d/nonlinear/piston_stretch.h>

namespace wave3d
{
  /// What the nonlinear equations of an upright tank are made of.
  struct NonlinearSetup
  {
    const Surface                  &surface;
    const FluidParameters          &fluid;
    const TimeParameters           &time;
    const TankMotion               &motion;
    const std::optional<Wavemaker> &wavemaker;
    const std::optional<Beach>     &beach;

    PistonStretch stretch;
    LidFlow       lid_flow;

    /// The uniform damping, and the level that it draws the surface to.
    double        damping_rate;
    SurfaceVector rest_level;

    bool   damps_short_waves;
    double tolerance;
  };
} // namespace wave3d
