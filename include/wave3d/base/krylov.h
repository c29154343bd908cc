#pragma once

#include <wave3d/base/linear_algebra.h>

#include <functional>

namespace dealii
{
  class SolverControl;
}

namespace wave3d
{
  using LinearOperator =
    std::function<void(DistributedVector &result, const DistributedVector &argument)>;

  /**
   * Solve matrix x = b from x = 0 to a relative @p tolerance, and return the iterations. This is
   * the flexible form of conjugate gradients, which bears a preconditioner that is not quite
   * symmetric. Collective.
   *
   * Unlike dealii::SolverFlexibleCG it also gives the @p product of the matrix and x. That saves
   * one of the two or three products of a time step.
   */
  unsigned int solve_cg(const LinearOperator    &matrix,
                        const LinearOperator    &preconditioner,
                        DistributedVector       &x,
                        DistributedVector       &product,
                        const DistributedVector &b,
                        double                   tolerance);

  /**
   * Run an iterative solver until its residual is at most @p goal, and return its iterations.
   * Throws a RunError that tells the user what to try if it does not get there.
   */
  unsigned int iterate_to(double goal, const std::function<void(dealii::SolverControl &)> &solve);

  /// Gives a function the vmult() that deal.II's solvers call.
  template <typename VectorType>
  struct AsMatrix
  {
    std::function<void(VectorType &, const VectorType &)> vmult;
  };
} // namespace wave3d
