#pragma once

#include <wave3d/solvers/method.h>

#include <map>

#include "columns.h"
#include "vertical_modes.h"

namespace wave3d
{
  /**
   * The potential over a flat bottom. It stays exactly harmonic, so its values and its flux on the
   * free surface say everything. A step is one solve on the plan for each of the surface_poles(),
   * shared out over the ranks, and one sum over the ranks.
   */
  class LayeredPotential : public PotentialStepper
  {
  public:
    LayeredPotential(const Columns &columns, const std::vector<double> &shifts);

    void         set(const VolumeVector &field) override;
    unsigned int advance(double shift, const SurfaceVector &load, SurfaceVector &d) override;
    double       kinetic_energy() const override { return potential_ * flux_ / 2.; }

  private:
    /// This rank's poles for one shift.
    struct Stage
    {
      std::vector<Pole> poles;
      SparseCholesky    factors;
    };

    const Columns          &columns_;
    std::map<double, Stage> stages_;
    SurfaceVector           potential_, flux_;

    SurfaceVector       load_, lower_, step_flux_;
    std::vector<double> sheets_, sums_;

    /// See ConservingCorrection.
    double owed_ = 0.;
  };
} // namespace wave3d
