#pragma once

#include <wave3d/base/lanes.h>
#include <wave3d/discretization/plan_matrices.h>

namespace wave3d
{
  class ColumnModes;

  /**
   * An approximate inverse of K + shift M in an upright tank that needs no large plan factored.
   *
   * In the vertical modes of each column's depth the matrix nearly falls apart into *sheets*, one
   * problem on the plan for each mode. A load on a sheet is felt only over a short distance, so
   * each rank solves on its own part and the rim with incomplete factors, and keeps the result on
   * its own part (restricted Schwarz). The few sheets that reach over many cells, as under long
   * steps or in a deep tank, get a coarse correction by algebraic multigrid too, or exact factors
   * if the plan is small and whole. Collective on a split plan.
   */
  class SheetSolver
  {
  public:
    /**
     * The plan and its matrices must outlive this. If @p with_mass is set, each column has one more
     * number after its layers, for which M is solved in the same way as the surface's own sheet.
     */
    SheetSolver(const Surface      &plan,
                const PlanMatrices &matrices,
                double              shift,
                bool                with_mass = false);
    ~SheetSolver();

    /// An array of columns has so many numbers for each unknown that the plan holds.
    unsigned int stride() const { return stride_; }

    /// Solve in place. Only the owned columns are read, and only they are right afterwards.
    void solve(std::vector<double> &columns);

  private:
    struct Multigrid;

    /// The sheets from @p first on, at an entry of PlanMatrices::lower that lies in @p row.
    Lanes entries(unsigned int row, std::size_t index, unsigned int first) const;

    /// How many sheets have a stiffness that outweighs the rest of their diagonal by this ratio.
    unsigned int n_sheets_stiffer_than(double ratio) const;

    void factor_exactly();
    void factor_incompletely();
    void set_up_multigrid(unsigned int n_far_sheets);

    /// Solve locally on the first sheets of an array, in place.
    void smooth(std::vector<double> &sheets, unsigned int count);

    /// Improve the far-reaching sheets, whose right-hand sides the multigrid holds.
    void correct_far_sheets(std::vector<double> &sheets);

    const Surface               &plan_;
    const PlanMatrices          &matrices_;
    unsigned int                 stride_;
    std::unique_ptr<ColumnModes> modes_;

    /// The first sheets have exact factors, and the rest incomplete ones, a few side by side.
    unsigned int                                    n_exact_ = 0;
    std::optional<SparseCholesky>                   exact_;
    std::vector<double>                             exact_values_;
    std::vector<IncompleteCholesky<float, n_lanes>> incomplete_;
    std::optional<IncompleteCholesky<float, 1>>     lone_incomplete_;
    std::unique_ptr<Multigrid>                      multigrid_;
  };
} // namespace wave3d
