#pragma once

#include <wave3d/base/linear_algebra.h>

#include <vector>

namespace wave3d
{
  /**
   * The Cholesky factors, on this rank, of several positive definite matrices that are different
   * sums of the same few terms.
   *
   * CHOLMOD orders and factors them. All factors then have one sparsity pattern, so they are kept
   * interleaved and one sweep solves with several at once, on the processor's vector units.
   */
  class SparseCholesky
  {
  public:
    /// Matrix m is the sum over t of coefficients[m][t] terms[t]. The terms share their pattern.
    SparseCholesky(const std::vector<const SurfaceMatrix *> &terms,
                   const std::vector<std::vector<double>>   &coefficients);

    explicit SparseCholesky(const SurfaceMatrix &matrix);

    /// Solve in place. values[i * n_matrices + m] is entry i of the vector for matrix m.
    void solve(double *values) const;

    void solve(SurfaceVector &vector) const { solve(vector.begin()); }

  private:
    /// Some of the factors, entry by entry, with the inverse of each diagonal entry.
    struct Batch
    {
      unsigned int        first_matrix;
      unsigned int        width;
      std::vector<double> entries;
    };

    template <unsigned int width>
    void solve_batch(const Batch &batch, double *values) const;

    unsigned int              n_matrices_;
    std::vector<unsigned int> order_; ///< the unknown that is eliminated in each place
    std::vector<std::size_t>  column_starts_;
    std::vector<unsigned int> rows_; ///< of each column, the diagonal first
    std::vector<Batch>        batches_;

    mutable std::vector<double> work_;
  };
} // namespace wave3d
