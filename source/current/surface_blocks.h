#pragma once

#include <wave3d/base/incomplete_cholesky.h>
#include <wave3d/discretization/surface.h>

namespace wave3d
{
  /**
   * The four matrices of the surface that the step with a current multiplies by, stored side by
   * side so that one sweep gives all products. No call is collective.
   */
  class SurfaceBlocks
  {
  public:
    /// The last two have one pattern, which holds that of M and of the advection.
    SurfaceBlocks(const Surface       &surface,
                  const SurfaceMatrix &advection,
                  const SurfaceMatrix &of_potential,
                  const SurfaceMatrix &of_elevation);

    /// They are right in the owned rows, and zero in the others.
    struct Products
    {
      /// M phi, C phi and A_phi phi.
      SurfaceVector weighted_potential, advected_potential, potential;

      /// M eta and A_eta eta.
      SurfaceVector weighted_elevation, elevation;
    };

    void multiply(Products            &products,
                  const SurfaceVector &potential,
                  const SurfaceVector &elevation) const;

  private:
    const std::vector<unsigned int> &rows_;
    SparseRows                       pattern_;
    std::vector<double>              values_;
  };
} // namespace wave3d
