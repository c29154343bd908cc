#pragma once

#include <wave3d/current/open_ends.h>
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

    /// These are null if there is no current or no pressure on the surface.
    const Stream    *stream   = nullptr;
    SurfacePressure *pressure = nullptr;

    /// The uniform flow that the potential lacks.
    double stream_speed() const { return stream != nullptr ? stream->speed : 0.; }

    /// Add a multiple of the surface's potential of the flow under a lid: the turning's and the
    /// stream's.
    void add_lid_flow(SurfaceVector &potential, double factor, const Vector3 &turning) const;
  };
} // namespace wave3d
