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
  };

  /// Takes one entry of a matrix: row, column, value.
  using EntryTaker =
    std::function<void(dealii::types::global_dof_index, dealii::types::global_dof_index, double)>;

  /// Form a matrix from the entries of this rank's rows, which @p give_entries gives twice.
  /// Collective.
  void assemble_owned_rows(VolumeMatrix                                  &matrix,
                           const dealii::IndexSet                        &rows,
                           const dealii::IndexSet                        &columns,
                           MPI_Comm                                       communicator,
                           const std::function<void(const EntryTaker &)> &give_entries);

  /// The levels of algebraic multigrid below the finest, for a matrix that outlives them.
  VolumeOperator make_coarse_correction(const VolumeMatrix &matrix);

  /// One V-cycle of algebraic multigrid for a matrix that outlives it, with a smoother that suits
  /// the space.
  VolumeOperator make_amg(const VolumeMatrix &matrix, const Volume &volume);

  std::unique_ptr<ShiftedSolver> make_amg_solver(const ShiftedMatrix &shifted);
  std::unique_ptr<ShiftedSolver> make_direct_solver(const ShiftedMatrix &shifted);
  std::unique_ptr<ShiftedSolver> make_block_solver(const ShiftedMatrix &shifted, double gravity);
} // namespace wave3d
