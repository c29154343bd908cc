#include "volume_potential.h"

#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>
#include <wave3d/discretization/volume.h>

#include "conserving_correction.h"

namespace wave3d
{
  VolumePotential::VolumePotential(const SolutionMethod      &method,
                                   const std::vector<double> &shifts,
                                   const double               tolerance,
                                   const unsigned int         history_capacity)
    : method_(method)
    , tolerance_(tolerance)
  {
    for (VolumeVector *vector :
         {&potential_, &flux_, &load_, &step_, &step_flux_, &residual_, &correction_, &product_})
      *vector = method.volume().make_vector();

    for (const double shift : shifts)
      {
        Stage &stage = stages_[shift];
        stage.solver = method.make_solver(shift);
        if (!stage.solver->is_exact())
          stage.history = std::make_unique<SolutionHistory>(
            potential_, history_capacity,
            [this, shift](VolumeVector &y, const VolumeVector &x) { apply_shifted(y, x, shift); });
      }
  }

  void VolumePotential::apply_shifted(VolumeVector       &product,
                                      const VolumeVector &field,
                                      const double        shift) const
  {
    method_.apply_laplacian(product, field);
    method_.volume().add_mass(product, shift, field);
  }

  void VolumePotential::set(const VolumeVector &field)
  {
    potential_ = field;
    method_.apply_laplacian(flux_, potential_);
  }

  unsigned int VolumePotential::solve(const double shift)
  {
    const Stage &stage = stages_.at(shift);
    if (!stage.history)
      {
        stage.solver->solve(step_, load_, tolerance_);
        update_residual(shift);
        return 0;
      }

    stage.history->guess(step_, load_);
    const double size = load_.l2_norm(), goal = tolerance_ * size, missed = update_residual(shift);
    if (missed <= goal)
      return 0;

    // Going somewhat past the goal costs an iteration now, but leaves less noise in the history,
    // which then carries more steps alone.
    const double       aim = std::max(0.2 * goal, 1e-17 * size);
    const unsigned int iterations =
      stage.solver->solve(correction_, residual_, std::min(aim / missed, 0.2));
    step_ += correction_;
    if (const VolumeVector *known = stage.solver->last_product())
      product_ = *known;
    else
      apply_shifted(product_, correction_, shift);

    // A Krylov method's own residual keeps falling after rounding has stopped the true one. And
    // K d loses digits if it is taken from (K + shift M) d, unless the correction is small.
    double left = 0.;
    if (tolerance_ < 1e-12 || missed > 1e-2 * size)
      left = update_residual(shift);
    else
      {
        residual_ -= product_;
        step_flux_ += product_;
        method_.volume().add_mass(step_flux_, -shift, correction_);
      }
    stage.history->learn(correction_, product_);

    if (left > 1e4 * goal)
      throw RunError("the linear solver did not converge: rounding holds its residual at " +
                     brief(left / size, 2) +
                     " of the right-hand side. Use a larger Solver/Tolerance.");
    return iterations;
  }

  double VolumePotential::update_residual(const double shift)
  {
    method_.apply_laplacian(step_flux_, step_);
    residual_ = load_;
    residual_ -= step_flux_;
    method_.volume().add_mass(residual_, -shift, step_);
    return residual_.l2_norm();
  }

  unsigned int
  VolumePotential::advance(const double shift, const SurfaceVector &load, SurfaceVector &d)
  {
    const Volume &volume = method_.volume();
    load_.equ(-1., flux_);
    volume.add(load_, 1., load);
    const unsigned int iterations = solve(shift);

    volume.gather(d, step_);
    const double               d_b = step_ * load_;
    const ConservingCorrection correction(volume.surface(), shift, load, d, d_b,
                                          d_b - step_ * residual_, owed_);
    d *= correction.scale;
    d.add(correction.constant);
    step_ *= correction.scale;
    step_.add(correction.constant);

    potential_.add(2., step_);
    flux_.add(2. * correction.scale, step_flux_);
    return iterations;
  }
} // namespace wave3d
