#pragma once

#include <wave3d/base/incomplete_cholesky.h>
#include <wave3d/discretization/surface.h>

namespace wave3d
{
  /**
   * Solves with a matrix of the free surface that is much like its mass matrix.
   *
   * On a small, whole surface the matrix is factored. Otherwise conjugate gradients are
   * preconditioned by each rank's incomplete factors, which overlap on the rim of a split surface.
   */
  class SurfaceSolver
  {
  public:
    /// The surface and the matrix must outlive this. Not collective.
    SurfaceSolver(const Surface &surface, const SurfaceMatrix &matrix);

    /**
     * Solve in place. If @p reached is given, it gets the right-hand side that the result solves
     * exactly. Collective on a split surface.
     */
    void
    solve(SurfaceVector &vector, double tolerance = 1e-15, SurfaceVector *reached = nullptr) const;

  private:
    const SurfaceLayout                         &layout_;
    const SurfaceMatrix                         &matrix_;
    std::optional<SparseCholesky>                exact_;
    std::optional<IncompleteCholesky<double, 1>> incomplete_;
  };

  /// Whether the surface is whole, and so small that its matrices are best factored exactly.
  bool is_quick_to_factor(const Surface &surface);

  /// The part of a pattern that lies left of the diagonal and couples complete unknowns.
  std::shared_ptr<const SparseRows> complete_lower_pattern(const Surface                 &surface,
                                                           const dealii::SparsityPattern &pattern);

  /// The matrix M + factor A, with its solver.
  class SurfaceSystem
  {
  public:
    /// The pattern of @p other holds that of M, and must outlive this. Not collective.
    SurfaceSystem(const Surface &surface, double factor, const SurfaceMatrix &other);

    /// See SurfaceSolver::solve().
    void
    solve(SurfaceVector &vector, const double tolerance, SurfaceVector *reached = nullptr) const
    {
      solver_->solve(vector, tolerance, reached);
    }

  private:
    SurfaceMatrix                matrix_;
    std::optional<SurfaceSolver> solver_;
  };
} // namespace wave3d
