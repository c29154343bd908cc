#pragma once

#include <wave3d/base/incomplete_cholesky.h>

#include <Epetra_Vector.h>

#include "matrix_solvers.h"

namespace wave3d
{
  /**
   * A copy of a symmetric matrix that keeps only the lower half of this rank's own block. A product
   * waits for memory, not for arithmetic, and so takes half the time.
   */
  class CompactMatrix
  {
  public:
    /// The matrix must outlive this.
    explicit CompactMatrix(const VolumeMatrix &matrix);

    /// Collective.
    void vmult(VolumeVector &product, const VolumeVector &x) const;

    /// The incomplete factors of the own block.
    IncompleteCholesky<float, 1> factor() const;

  private:
    const Epetra_CrsMatrix &matrix_;

    /// The entries left of the diagonal, and those in the columns of other ranks.
    std::shared_ptr<SparseRows> lower_ = std::make_shared<SparseRows>();
    SparseRows                  foreign_;
    std::vector<double>         lower_values_, diagonal_, foreign_values_;

    mutable Epetra_Vector imported_;
  };
} // namespace wave3d
