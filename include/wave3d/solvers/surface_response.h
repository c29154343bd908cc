#pragma once

#include <wave3d/solvers/method.h>

namespace wave3d
{
  struct Tank;

  /// The shift of a SurfaceResponse.
  double response_shift(const Tank &tank);

  /**
   * Problems with S, the map from the potential on the free surface to its flux there. S takes a
   * constant on each separate body of liquid to zero, so they are solved with S + shift M, for a
   * shift well below the lowest sloshing eigenvalue. Collective.
   */
  class SurfaceResponse
  {
  public:
    /// The method must outlive this.
    SurfaceResponse(const SolutionMethod &method, double tolerance);

    const Volume &volume() const { return volume_; }
    double        shift() const { return shift_; }

    /// potential = (S + shift M)^-1 flux
    void vmult(SurfaceVector &potential, const SurfaceVector &flux) const;

    /// The same in place for several fluxes, and whether that is quicker than one after another.
    void solve_many(std::vector<SurfaceVector> &vectors) const;
    bool is_quick_for_many() const;

    /// (K + shift M)^-1 load, in the whole volume.
    VolumeVector solve_in_volume(const VolumeVector &load) const;

    /// The potential of zero mean with this flux, which must add up to zero on each body.
    SurfaceVector solve_neumann(const SurfaceVector &flux) const;

    /// The mean iterations of the solves so far.
    double mean_iterations() const { return n_iterations_ / std::max(1., n_solves_); }

  private:
    const Volume                  &volume_;
    double                         tolerance_;
    double                         shift_;
    std::unique_ptr<ShiftedSolver> solver_;
    mutable double                 n_iterations_ = 0., n_solves_ = 0.;
  };
} // namespace wave3d
