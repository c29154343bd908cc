#pragma once

#include <wave3d/solvers/method.h>

#include <map>

#include "solution_history.h"

namespace wave3d
{
  /**
   * A potential that is kept in the whole volume, for any method.
   *
   * An iterative solver starts from a projection on earlier solutions, and is not called at all in
   * the steps where that guess meets the tolerance.
   */
  class VolumePotential : public PotentialStepper
  {
  public:
    /// For each shift it keeps up to @p history_capacity earlier solutions.
    VolumePotential(const SolutionMethod      &method,
                    const std::vector<double> &shifts,
                    double                     tolerance,
                    unsigned int               history_capacity);

    void         set(const VolumeVector &field) override;
    unsigned int advance(double shift, const SurfaceVector &load, SurfaceVector &d) override;
    double       kinetic_energy() const override { return potential_ * flux_ / 2.; }

  private:
    struct Stage
    {
      std::unique_ptr<ShiftedSolver>   solver;
      std::unique_ptr<SolutionHistory> history;
    };

    void apply_shifted(VolumeVector &product, const VolumeVector &field, double shift) const;

    /// Find step_, step_flux_ and residual_ from load_.
    unsigned int solve(double shift);

    /// Find step_flux_ and residual_ from step_, and return the residual's norm.
    double update_residual(double shift);

    const SolutionMethod   &method_;
    double                  tolerance_;
    std::map<double, Stage> stages_;

    /// phi and K phi; b, d and K d of the current step; work space.
    VolumeVector potential_, flux_, load_, step_, step_flux_, residual_, correction_, product_;

    /// See ConservingCorrection.
    double owed_ = 0.;
  };
} // namespace wave3d
