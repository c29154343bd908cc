#pragma once

#include <wave3d/base/incomplete_cholesky.h>

namespace wave3d
{
  /**
   * The factors L U, on this rank, of a matrix with a symmetric pattern. There is no pivoting, so
   * its symmetric part should be definite. They are kept in single precision, to precondition with.
   */
  class SparseLU
  {
  public:
    /// The pattern has the diagonal, and there is a value for each of its entries.
    struct Matrix
    {
      SparseRows          pattern;
      std::vector<double> values;
    };

    /// The order of elimination, and the entries of L in that order.
    struct Plan
    {
      std::vector<unsigned int> order;
      SparseRows                lower;
    };

    /// The matrix's own order, with no fill-in.
    static Plan incomplete(const SparseRows &pattern);

    /// An order by approximate minimum degree, with all fill-in.
    static Plan complete(const SparseRows &pattern);

    SparseLU(const Matrix &matrix, Plan plan);

    /// Solve in place.
    void solve(double *values) const;

  private:
    void factor(const Matrix &matrix);

    std::vector<unsigned int> order_;
    SparseRows                lower_, upper_;
    std::vector<float>        lower_values_, upper_values_;
    std::vector<double>       inverse_pivots_;

    mutable std::vector<double> ordered_;
  };
} // namespace wave3d
