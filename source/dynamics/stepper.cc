#include <wave3d/dynamics/stepper.h>

namespace wave3d
{
  Stepper::Stepper(State                             state,
                   const Surface                    &surface,
                   const FluidParameters            &fluid,
                   const TimeParameters             &time,
                   std::unique_ptr<Formulation>      formulation,
                   const Forcing                    &forcing,
                   std::unique_ptr<Damping>          damping,
                   std::unique_ptr<ShortWaveDamping> short_wave_damping,
                   std::unique_ptr<ZoneRelaxation>   zone)
    : state_(std::move(state))
    , surface_(surface)
    , fluid_(fluid)
    , step_(time.step)
    , substeps_(time.substeps())
    , formulation_(std::move(formulation))
    , forcing_(forcing)
    , damping_(std::move(damping))
    , short_wave_damping_(std::move(short_wave_damping))
    , drive_{surface.make_vector(), surface.make_vector()}
    , zone_(std::move(zone))
  {
  }

  unsigned int Stepper::advance()
  {
    unsigned int iterations = 0;
    double       from       = time();

    for (std::size_t i = 0; i < substeps_.size(); ++i)
      {
        const double length = substeps_[i];
        if (forcing_.is_active())
          forcing_.mean_over(from, from + length, drive_);
        relax_half(from, length);
        damp_half(length);
        iterations += short_wave_damping_ ? advance_filtered(length) : advance_undamped(length);
        damp_half(length);

        // The last substep ends at the very time at which the next step begins.
        from = i + 1 < substeps_.size() ? from + length : (state_.step + 1) * step_;
        relax_half(from, length);
      }
    state_.work +=
      forcing_.paddle_energy((state_.step + 1) * step_) - forcing_.paddle_energy(time());
    ++state_.step;
    return iterations;
  }

  unsigned int Stepper::advance_filtered(const double length)
  {
    double             loss       = short_wave_damping_->enter(state_, length, drive_.pressure);
    const unsigned int iterations = advance_undamped(length);
    loss += short_wave_damping_->leave(state_, length, drive_.pressure);
    state_.dissipated += loss;
    state_.short_wave_loss += loss;
    return iterations;
  }

  unsigned int Stepper::advance_undamped(const double length)
  {
    if (!forcing_.is_active())
      return formulation_->advance(state_, length, drive_);

    SurfaceVector      potential_drop = state_.potential, elevation_drop = state_.elevation;
    const unsigned int iterations = formulation_->advance(state_, length, drive_);

    // The work of the drive over the substep: f . (change in phi) - P . M (change in eta).
    potential_drop -= state_.potential;
    elevation_drop -= state_.elevation;
    state_.work -= surface_.layout().dot(drive_.drawn, potential_drop);
    if (forcing_.presses())
      state_.work += surface_.mass_product(drive_.pressure, elevation_drop);
    return iterations;
  }

  void Stepper::damp_half(const double length)
  {
    if (damping_)
      state_.dissipated += fluid_.gravity * damping_->apply_half(state_.elevation, length);
  }

  void Stepper::relax_half(const double at_time, const double length)
  {
    if (zone_)
      state_.work += zone_->apply_half(state_, at_time, length);
  }

  Energy Stepper::energy() const
  {
    const double rho = fluid_.density;
    return {rho * (formulation_->kinetic_energy() + forcing_.paddle_energy(time())),
            rho * fluid_.gravity / 2. * surface_.mass_product(state_.elevation, state_.elevation),
            rho * state_.work, rho * state_.dissipated};
  }
} // namespace wave3d
