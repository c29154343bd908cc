#pragma once

#include <wave3d/solvers/method.h>

#include <map>

#include "columns.h"
#include "vertical_modes.h"

namespace wave3d
{
  /**
   * Over a flat bottom: one solve on the plan for each of the surface_poles(), shared out over the
   * ranks, and one sum over the ranks.
   */
  class LayeredInverse : public CondensedInverse
  {
  public:
    LayeredInverse(const Columns &columns, double shift);

    void solve(SurfaceVector &x, SurfaceVector &flux, const SurfaceVector &load) override;

  private:
    const Columns &columns_;
    double         shift_;

    /// This rank's.
    std::vector<Pole> poles_;
    SparseCholesky    factors_;

    SurfaceVector       lower_;
    std::vector<double> sheets_, sums_;
  };

  /**
   * The potential over a flat bottom. It stays exactly harmonic, so its values and its flux on the
   * free surface say everything.
   */
  class LayeredPotential : public PotentialStepper
  {
  public:
    LayeredPotential(const Columns &columns, const std::vector<double> &shifts);

    void         set(const VolumeVector &field) override;
    unsigned int advance(double shift, const SurfaceVector &load, SurfaceVector &d) override;
    double       kinetic_energy() const override { return potential_ * flux_ / 2.; }

  private:
    const Columns                   &columns_;
    std::map<double, LayeredInverse> inverses_;
    SurfaceVector                    potential_, flux_, load_, step_flux_;

    /// See ConservingCorrection.
    double owed_ = 0.;
  };
} // namespace wave3d
