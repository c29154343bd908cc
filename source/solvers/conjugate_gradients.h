#pragma once

#include <wave3d/solvers/method.h>

#include <deal.II/lac/solver_control.h>

#include <functional>

namespace wave3d
{
  using VolumeOperator = std::function<void(VolumeVector &result, const VolumeVector &argument)>;

  /// Preconditioned conjugate gradients.
  std::unique_ptr<ShiftedSolver> make_cg_solver(VolumeOperator matrix,
                                                VolumeOperator preconditioner);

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
