#pragma once

#include <wave3d/base/lanes.h>
#include <wave3d/discretization/plan_matrices.h>

namespace wave3d
{
  /**
   * The vertical modes of K + shift M for each column of an upright tank, the lowest first.
   * Columns of nearly the same depth share theirs. A column's shares of the modes are its *sheets*.
   */
  class ColumnModes
  {
  public:
    /**
     * With @p with_mass there is one more sheet, which is the number after a column's layers and
     * has the matrix M. Collective on a split plan.
     */
    ColumnModes(const Surface      &plan,
                const PlanMatrices &matrices,
                double              shift,
                bool                with_mass,
                unsigned int        stride);

    unsigned int n_sheets() const { return n_sheets_; }

    /// Turn the loads on the owned columns into those on the sheets, and solutions back.
    void to_sheets(std::vector<double> &columns) const;
    void to_layers(std::vector<double> &columns) const;

    /// For each term of the plan, its factor between two columns in the sheets from @p first on.
    const Lanes *factors(unsigned int row, unsigned int column, unsigned int first) const;

  private:
    /// What the columns of one depth share. The rows of all three have the stride.
    struct Depth
    {
      std::vector<double> to_sheets; ///< [layer][sheet]
      std::vector<double> to_layers; ///< [sheet][layer]
      std::vector<double> products;  ///< [term][layer][sheet], of the vertical factors and modes
    };

    /// Sort the columns into ranges of depth, and return the middles of those.
    std::vector<double> classify(const PlanMatrices &matrices);

    Depth make_depth(const dealii::FullMatrix<double>              &modes,
                     const std::vector<dealii::FullMatrix<double>> &vertical) const;

    void transform(std::vector<double> &columns,
                   std::vector<double> Depth::*matrix,
                   unsigned int                n_rows) const;

    const Surface            &plan_;
    unsigned int              stride_, width_, n_terms_, n_entries_, n_sheets_ = 0;
    std::vector<Depth>        depths_;
    std::vector<unsigned int> depth_of_;

    /// The last result of factors(), which the next call mostly asks for again.
    mutable std::optional<std::array<unsigned int, 3>> last_key_;
    mutable Lanes                                      last_[PlanMatrices::n_sloping_terms] = {};
  };
} // namespace wave3d
