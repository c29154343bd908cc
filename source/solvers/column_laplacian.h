#pragma once

#include <wave3d/discretization/plan_matrices.h>

namespace wave3d
{
  /**
   * An upright tank's unknowns as columns over a plan that is split with them, and the product
   * with K + shift M from its PlanMatrices. A rank talks to its neighbours only. Collective.
   */
  class ColumnLaplacian
  {
  public:
    /// The ranks must own whole columns. The volume must outlive this.
    explicit ColumnLaplacian(const Volume &volume);

    const Volume       &volume() const { return volume_; }
    const Surface      &plan() const { return own_plan_ ? *own_plan_ : volume_.surface(); }
    const PlanMatrices &matrices() const { return matrices_; }

    unsigned int n_layers() const { return matrices_.vertical.n_layers(); }

    /// An array of columns has so many numbers for each unknown that the plan holds.
    unsigned int stride() const;

    std::vector<double> make_columns() const;

    /// Copy between a vector and the owned columns of an array.
    void to_columns(std::vector<double> &columns, const VolumeVector &field) const;
    void from_columns(VolumeVector &field, const std::vector<double> &columns) const;

    /// The vertical factors for one shift: entry (row, column) of term t at [column][t][row].
    std::vector<double> packed_factors(double shift) const;

    void apply(VolumeVector              &product,
               const VolumeVector        &field,
               const std::vector<double> &factors) const;

  private:
    template <unsigned int n_terms>
    void apply_to_columns(const std::vector<double> &factors) const;

    const Volume &volume_;

    /// Where the volume's surface is whole on several ranks, the split one.
    std::unique_ptr<Surface> own_plan_;

    PlanMatrices                matrices_;
    std::vector<unsigned int>   places_;
    mutable std::vector<double> argument_, product_;
  };
} // namespace wave3d
