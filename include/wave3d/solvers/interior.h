#pragma once

#include <wave3d/solvers/method.h>

namespace wave3d
{
  /**
   * The interior problem: Laplace's equation under given values on the free surface.
   *
   * It brings everything that happens on the walls up to the surface once, so that time steps need
   * the surface only. Collective.
   */
  class Interior
  {
  public:
    /// The method must outlive this.
    Interior(const SolutionMethod &method, double tolerance);

    const SolutionMethod &method() const { return method_; }

    /// The discretely harmonic field E v with the values v on the free surface.
    VolumeVector extend(const SurfaceVector &values);

    /// K times a harmonic field, which is nonzero on the free surface only.
    SurfaceVector flux(const VolumeVector &field) const;

    struct Condensed
    {
      /// The field that answers the load while it is zero on the free surface.
      VolumeVector response;

      /// The surface vector w with w . v = load . E v for all v.
      SurfaceVector weights;
    };

    Condensed condense(const VolumeVector &load);

    /// Free the solver's memory. It is set up again if it is needed.
    void release() { solver_.reset(); }

    /// The iterations of all solves so far. For programs; wave3d itself reports those of the steps.
    std::size_t iterations() const { return iterations_; }

  private:
    /// Solve below the surface, ignoring the load on it.
    VolumeVector solve(VolumeVector load);

    const SolutionMethod          &method_;
    double                         tolerance_;
    std::unique_ptr<ShiftedSolver> solver_;
    std::size_t                    iterations_ = 0;
  };
} // namespace wave3d
