#pragma once

#include <wave3d/base/sparse_lu.h>
#include <wave3d/discretization/surface.h>

namespace wave3d
{
  /**
   * Solves roughly with a M + A, where A carries a field of the surface along and damps it. That is
   * all that a current adds to a step, so this takes it out of the step's system.
   *
   * Each rank factors its own part with the rim. Without fill-in that is nearly exact on a patch of
   * splines; where it is not, the factors are complete.
   */
  class Transport
  {
  public:
    /// The surface must outlive this, and the pattern of @p matrix hold that of M. Not collective.
    Transport(const Surface &surface, double a, const SurfaceMatrix &matrix);

    /// Solve in place. It reads the owned rows, and sets the ghosts. Collective on a split surface.
    void solve(SurfaceVector &vector) const;

  private:
    const SurfaceLayout    &layout_;
    std::optional<SparseLU> factors_;
  };

  /**
   * An A whose rows are divided by 1 + @p length k tanh(k h), for the short waves there. Where
   * those are quicker than the step, taking all of A out would turn their eigenvalues into the left
   * half-plane. With a multiple of g / a^2 as the length, that term is (sigma / a)^2. Not
   * collective.
   */
  SurfaceMatrix weakened(const SurfaceMatrix &matrix, const Surface &surface, double length);

  /// sum += factor times a matrix whose pattern that of the sum holds.
  void add_narrower(SurfaceMatrix &sum, double factor, const SurfaceMatrix &matrix);
} // namespace wave3d
