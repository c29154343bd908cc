#pragma once

#include <wave3d/current/open_ends.h>
#include <wave3d/dynamics/fluid.h>
#include <wave3d/dynamics/forcing.h>

namespace wave3d
{
  /// What the linear equations with a current are made of. All of it must outlive the stepper.
  struct CurrentSetup
  {
    const Stream          &stream;
    Interior              &interior;
    const FluidParameters &fluid;
    const TimeParameters  &time;

    /// The wall of a wavemaker's zone.
    const Forcing &forcing;

    /// These two may be null.
    const WaveZone  *zone;
    SurfacePressure *pressure;

    /// The uniform damping, and the level that it draws the surface to.
    double        damping_rate;
    SurfaceVector rest_level;

    bool   damps_short_waves;
    double tolerance;
  };

  /**
   * Takes linear waves on a stream through time, and keeps the books of their energy:
   *
   *     M eta_t = S phi - A_eta eta + f_eta,      A_eta = -C^T + (outflow) + (beaches) + R + J / 4
   *     M phi_t = -g M eta - A_phi phi + f_phi,   A_phi = C + R + J / 4
   *
   * Here phi is the potential less the stream's, and R is that of OpenEnds. The sources f
   * hold the targets of R, the stream's head and a surface pressure. doc/method-currents.md has the
   * rest. Collective.
   */
  class CurrentStepper
  {
  public:
    CurrentStepper(CurrentSetup setup, State state);
    ~CurrentStepper();

    /// Take one step, and return its iterations.
    unsigned int advance();

    const State &state() const { return state_; }
    double       time() const { return state_.step * setup_.time.step; }

    /// The kinetic energy has the terms eta . (C phi + head), and so may be negative.
    Energy energy() const;

    /// M phi_t at present, in the owned rows.
    SurfaceVector weighted_potential_rate() const;

  private:
    struct Equations;

    struct Sources
    {
      SurfaceVector elevation, potential;
    };

    /// But for the flow of the zone's wall.
    Sources sources_at(double time) const;

    /// From one time to another. @p length is that of the substep, free of their rounding.
    unsigned int advance_by(double length, double from, double to);

    /// Find the products of the state.
    void settle();

    CurrentSetup               setup_;
    const Surface             &surface_;
    State                      state_;
    OpenEnds                   ends_;
    std::unique_ptr<Equations> equations_;

    /// At the time of the state.
    Sources sources_;
    double  carried_energy_ = 0.;
  };
} // namespace wave3d
