#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

namespace wave3d
{
  /// The columns of a sparse matrix, row by row. Those of a row ascend.
  struct SparseRows
  {
    std::vector<std::size_t>  starts{0};
    std::vector<unsigned int> columns;

    unsigned int n_rows() const { return starts.size() - 1; }
    void         end_row() { starts.push_back(columns.size()); }
  };

  /**
   * The factors L D L^T without fill-in, on this rank, of @p width positive definite matrices of
   * one pattern. The width is 1 or n_lanes, and the entries of L are kept as a @p Stored.
   *
   * For a product of banded matrices, such as the mass matrix of a patch of splines, they are
   * exact. Unlike a smoother that goes point by point, they do not weaken as the degree grows.
   */
  template <typename Stored, unsigned int width>
  class IncompleteCholesky
  {
  public:
    /// Writes a row's entries left of the diagonal, then the diagonal: @p width numbers for each.
    using RowValues = std::function<void(unsigned int row, double *values)>;

    /// @p lower is the pattern left of the diagonal.
    IncompleteCholesky(std::shared_ptr<const SparseRows> lower, const RowValues &row_values);

    /// Solve in place. values[i * stride + m] is entry i of the vector for matrix m.
    void solve(double *values, std::size_t stride = width) const;

  private:
    /// Factor with the diagonal raised by this share. Returns whether all pivots were positive.
    bool factor(const RowValues &row_values, double boost);

    std::shared_ptr<const SparseRows> lower_;
    std::vector<Stored>               entries_;
    std::vector<double>               inverse_pivots_;
  };
} // namespace wave3d
