#pragma once

#include <wave3d/base/lanes.h>

#include "column_laplacian.h"

namespace wave3d
{
  /**
   * An approximate inverse of K + shift M in an upright tank that needs no plan factored whole.
   *
   * In the vertical modes of the mean depth the matrix nearly falls apart into *sheets*, one
   * problem on the plan for each mode. A load on a sheet is felt only over a short distance, so
   * each rank solves on its own part and the rim with incomplete factors, and keeps the result on
   * its own part (restricted Schwarz). The few sheets that reach over many cells, as under long
   * steps or in a search for modes, get a coarse correction by algebraic multigrid too. Collective.
   */
  class SheetPreconditioner
  {
  public:
    SheetPreconditioner(const ColumnLaplacian &laplacian, double shift);
    ~SheetPreconditioner();

    void vmult(VolumeVector &x, const VolumeVector &b);

  private:
    struct Multigrid;

    /// An entry of PlanMatrices::lower for one sheet, whose matrix is symmetric.
    double entry(std::size_t index, unsigned int sheet) const;

    void factor_sheets();
    void set_up_multigrid(unsigned int n_far_sheets);

    /// Solve locally on the first sheets of an array, in place.
    void smooth(std::vector<double> &sheets, unsigned int count) const;

    /// Improve the far-reaching sheets of solution_, whose right-hand sides the multigrid holds.
    void correct_far_sheets();

    const ColumnLaplacian &laplacian_;
    unsigned int           n_sheets_ = 0;

    /// The modes, the lowest first, as entry [layer][sheet] and as [sheet][layer].
    std::vector<double> to_sheets_, to_layers_;

    /// Entry [sheet][term] is the factor of a plan matrix.
    std::vector<std::vector<double>> coefficients_;

    std::vector<IncompleteCholesky<float, n_lanes>> factors_;
    std::unique_ptr<Multigrid>                      multigrid_;
    std::vector<double>                             solution_;
  };
} // namespace wave3d
