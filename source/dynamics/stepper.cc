#include <wave3d/dynamics/stepper.h>

namespace wave3d
{
  Stepper::Stepper(State                        state,
                   const Surface               &surface,
                   const FluidParameters       &fluid,
                   const TimeParameters        &time,
                   std::unique_ptr<Formulation> formulation,
                   const Forcing               &forcing,
                   std::unique_ptr<Damping>     damping)
    : state_(std::move(state))
    , surface_(surface)
    , fluid_(fluid)
    , step_(time.step)
    , substeps_(time.substeps())
    , formulation_(std::move(formulation))
    , forcing_(forcing)
    , damping_(std::move(damping))
    , drive_{surface.make_vector(), surface.make_vector()}
  {
  }

  unsigned int Stepper::advance()
  {
    unsigned int iterations = 0;
    double       from       = time();
    for (const double length : substeps_)
      {
        damp_half(length);
        iterations += advance_undamped(from, length);
        damp_half(length);
        from += length;
      }
    state_.work +=
      forcing_.paddle_energy((state_.step + 1) * step_) - forcing_.paddle_energy(time());
    ++state_.step;
    return iterations;
  }

  unsigned int Stepper::advance_undamped(const double from, const double length)
  {
    if (!forcing_.is_active())
      return formulation_->advance(state_, length, drive_);

    forcing_.mean_over(from, from + length, drive_);
    SurfaceVector      potential = state_.potential, elevation = state_.elevation;
    const unsigned int iterations = formulation_->advance(state_, length, drive_);

    // The work of the drive over the substep: f . (change in phi) - P . M (change in eta).
    potential -= state_.potential;
    elevation -= state_.elevation;
    state_.work +=
      surface_.mass().matrix_scalar_product(drive_.pressure, elevation) - drive_.drawn * potential;
    return iterations;
  }

  void Stepper::damp_half(const double length)
  {
    if (damping_)
      state_.dissipated += fluid_.gravity * damping_->apply_half(state_.elevation, length);
  }

  Energy Stepper::energy() const
  {
    const double rho = fluid_.density;
    return {rho * (formulation_->kinetic_energy() + forcing_.paddle_energy(time())),
            rho * fluid_.gravity / 2. * surface_.mass().matrix_norm_square(state_.elevation),
            rho * state_.work, rho * state_.dissipated};
  }
} // namespace wave3d
