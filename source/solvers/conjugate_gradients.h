#pragma once

#include <wave3d/base/krylov.h>
#include <wave3d/solvers/method.h>

namespace wave3d
{
  using VolumeOperator = LinearOperator;

  /// Preconditioned conjugate gradients.
  std::unique_ptr<ShiftedSolver> make_cg_solver(VolumeOperator matrix,
                                                VolumeOperator preconditioner);
} // namespace wave3d
