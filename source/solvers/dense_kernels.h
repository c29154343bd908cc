#pragma once

#include <cstddef>
#include <vector>

// The few routines of BLAS and LAPACK that the factored methods need. Matrices are stored column
// by column, `stride` apart, and of a symmetric one only the lower triangle counts. Where
// there is a `count` of vectors, their entries are interleaved.
namespace wave3d::dense
{
  /// y += factor A x, or the same with the transpose of A.
  void add_product(double       *y,
                   double        factor,
                   const double *a,
                   std::size_t   n_rows,
                   std::size_t   n_columns,
                   std::size_t   stride,
                   bool          transposed,
                   const double *x,
                   std::size_t   count = 1);

  /// y += A x for a symmetric A.
  void add_symmetric_product(
    double *y, const double *a, std::size_t n, std::size_t stride, const double *x);

  /// Replace x by L^-1 x, or by the same with the transpose of L.
  void substitute(double       *x,
                  const double *l,
                  std::size_t   n,
                  std::size_t   stride,
                  bool          transposed,
                  std::size_t   count = 1);

  /// Replace x by (L L^T)^-1 x.
  inline void
  solve_factored(double *x, const double *l, const std::size_t n, const std::size_t count = 1)
  {
    substitute(x, l, n, n, false, count);
    substitute(x, l, n, n, true, count);
  }

  /// A += L L^T, where L has zeros above its diagonal.
  void add_square(double *a, const double *l, std::size_t n);

  /// Replace A by its Cholesky factor, and return whether it has one.
  [[nodiscard]] bool factor(double *a, std::size_t n);

  /**
   * Replace the first columns of a symmetric matrix by those of its Cholesky factor, and return
   * whether it has them. @p update becomes what they add to the rest of the matrix.
   */
  [[nodiscard]] bool
  eliminate(double *columns, std::size_t n_rows, std::size_t n_columns, double *update);

  /// Replace the Cholesky factor of A by the inverse of A.
  void invert_factored(double *l, std::size_t n);

  /// Replace A by its eigenvectors, and return its eigenvalues, ascending.
  std::vector<double> diagonalize(double *a, std::size_t n);
} // namespace wave3d::dense
