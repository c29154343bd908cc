#pragma once

#include <wave3d/dynamics/damping.h>
#include <wave3d/dynamics/fluid.h>
#include <wave3d/dynamics/forcing.h>
#include <wave3d/dynamics/short_wave_damping.h>
#include <wave3d/dynamics/zone_relaxation.h>

namespace wave3d
{
  /// Takes a state through time, and keeps the books of its energy. Collective.
  class Stepper
  {
  public:
    /// The surface and the forcing must outlive this. The formulation has started from @p state.
    Stepper(State                             state,
            const Surface                    &surface,
            const FluidParameters            &fluid,
            const TimeParameters             &time,
            std::unique_ptr<Formulation>      formulation,
            const Forcing                    &forcing,
            std::unique_ptr<Damping>          damping,
            std::unique_ptr<ShortWaveDamping> short_wave_damping = nullptr,
            std::unique_ptr<ZoneRelaxation>   zone               = nullptr);

    /// Take one step, and return its iterations.
    unsigned int advance();

    const State &state() const { return state_; }
    double       time() const { return state_.step * step_; }
    Energy       energy() const;

  private:
    /// One midpoint substep under drive_, with no damping.
    unsigned int advance_undamped(double length);

    /// The same between the two halves of the short-wave damping.
    unsigned int advance_filtered(double length);

    void damp_half(double length);
    void relax_half(double at_time, double length);

    State                             state_;
    const Surface                    &surface_;
    FluidParameters                   fluid_;
    double                            step_;
    std::vector<double>               substeps_;
    std::unique_ptr<Formulation>      formulation_;
    const Forcing                    &forcing_;
    std::unique_ptr<Damping>          damping_;
    std::unique_ptr<ShortWaveDamping> short_wave_damping_;
    SurfaceDrive                      drive_;
    std::unique_ptr<ZoneRelaxation>   zone_;
  };
} // namespace wave3d
