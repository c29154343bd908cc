#pragma once

#include <wave3d/base/incomplete_cholesky.h>
#include <wave3d/discretization/surface_layout.h>

namespace wave3d
{
  /// The owned rows of a matrix of the surface, without their zeros. No call is collective.
  class OwnedRows
  {
  public:
    OwnedRows() = default;
    OwnedRows(const SurfaceMatrix &matrix, const SurfaceLayout &layout);

    /// A number of each of two fields.
    using Pair = double __attribute__((vector_size(16)));

    /// Set the rows of @p products that the matrix has.
    void multiply(std::vector<Pair> &products, const std::vector<Pair> &fields) const;

    /// Add a multiple of the product with a field to those rows.
    void add_product(double *sum, double factor, const double *field) const;

    /// This rank's part of field . matrix field.
    double square(const double *field) const;

    const std::vector<unsigned int> &rows() const { return rows_; }

  private:
    std::vector<unsigned int> rows_;
    SparseRows                pattern_;
    std::vector<double>       values_;
  };
} // namespace wave3d
