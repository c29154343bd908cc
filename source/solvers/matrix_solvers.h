#pragma once

#include <wave3d/discretization/laplace_matrix.h>
#include <wave3d/solvers/method.h>

#include <deal.II/lac/trilinos_sparse_matrix.h>

#include "conjugate_gradients.h"

namespace wave3d
{
  /// K + shift M, or for fixed_surface K without the couplings of the surface's unknowns.
  struct ShiftedMatrix
  {
    const Volume       &volume;
    const VolumeMatrix &laplacian;
    double              shift;

    /// Form the matrix. Collective.
    void assemble(VolumeMatrix &matrix) const;

    /// The product without forming it. For fixed_surface, @p x is zero there. Collective.
    void vmult(VolumeVector &product, const VolumeVector &x) const;
  };

  /// One V-cycle of algebraic multigrid for a matrix that outlives it, with a smoother that suits
  /// the space.
  VolumeOperator make_amg(const VolumeMatrix &matrix, const Volume &volume);

  std::unique_ptr<ShiftedSolver> make_amg_solver(const ShiftedMatrix &shifted);
  std::unique_ptr<ShiftedSolver> make_direct_solver(const ShiftedMatrix &shifted);
  std::unique_ptr<ShiftedSolver> make_block_solver(const ShiftedMatrix &shifted, double gravity);
} // namespace wave3d
