#pragma once

#include <wave3d/solvers/method.h>

#include "columns.h"

namespace wave3d
{
  /**
   * Separation of variables on the discrete level. In the vertical modes K + shift M falls apart
   * into one problem on the plan for each mode. The ranks share these out and factor them once.
   * The bottom must be flat.
   */
  class LayeredSolver : public ShiftedSolver
  {
  public:
    LayeredSolver(const Columns &columns, double shift);

    unsigned int solve(VolumeVector &x, const VolumeVector &b, double tolerance) const override;
    bool         is_exact() const override { return true; }

  private:
    const Columns             &columns_;
    dealii::FullMatrix<double> modes_;
    SparseCholesky             factors_;
  };
} // namespace wave3d
