#pragma once

#include <wave3d/discretization/volume.h>
#include <wave3d/solvers/interior.h>

namespace wave3d
{
  /**
   * What lies under the surface in the step with a current: the potential there, and K.
   *
   * A change of the potential has its values on the surface and some *hidden* numbers. For a method
   * that has condensed the volume those are its flux. For the others they are its values in the
   * volume, and the step then has rows below the surface too. Collective.
   */
  class Liquid
  {
  public:
    virtual ~Liquid() = default;

    /// This rank's counts.
    virtual unsigned int n_hidden() const     = 0;
    virtual unsigned int n_rows_below() const = 0;

    struct Change
    {
      /// On the surface, with K times the change there.
      SurfaceVector &potential, &flux;

      /// And in the rows below.
      double *hidden, *flux_below;
    };

    /// Solve (K + shift M) change = load. An iterative method leaves at most a @p share of that.
    virtual void solve(const Change        &change,
                       double               shift,
                       const SurfaceVector &load,
                       const double        *load_below,
                       double               share) = 0;

    /// Add a multiple of a change to the potential.
    virtual void add(double factor, const double *hidden) = 0;

    /// K times the potential.
    virtual const SurfaceVector &flux() const       = 0;
    virtual const double        *flux_below() const = 0;

    /// Over the density, given the potential on the surface.
    virtual double kinetic_energy(const SurfaceVector &potential) const = 0;
  };

  /// It starts from the harmonic extension of a potential. The interior must outlive it.
  std::unique_ptr<Liquid> make_liquid(Interior                  &interior,
                                      const SurfaceVector       &potential,
                                      const std::vector<double> &shifts);
} // namespace wave3d
