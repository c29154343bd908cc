#include "dense_kernels.h"

#include <wave3d/base/lanes.h>

#include <deal.II/lac/lapack_support.h>
#include <deal.II/lac/lapack_templates.h>

#include <algorithm>

// deal.II has no wrappers for these.
extern "C"
{
  void DEAL_II_FORTRAN_MANGLE(dtrsm, DTRSM)(const char *,
                                            const char *,
                                            const char *,
                                            const char *,
                                            const dealii::types::blas_int *,
                                            const dealii::types::blas_int *,
                                            const double *,
                                            const double *,
                                            const dealii::types::blas_int *,
                                            double *,
                                            const dealii::types::blas_int *);
  void DEAL_II_FORTRAN_MANGLE(dsymv, DSYMV)(const char *,
                                            const dealii::types::blas_int *,
                                            const double *,
                                            const double *,
                                            const dealii::types::blas_int *,
                                            const double *,
                                            const dealii::types::blas_int *,
                                            const double *,
                                            double *,
                                            const dealii::types::blas_int *);
  void DEAL_II_FORTRAN_MANGLE(dtrsv, DTRSV)(const char *,
                                            const char *,
                                            const char *,
                                            const dealii::types::blas_int *,
                                            const double *,
                                            const dealii::types::blas_int *,
                                            double *,
                                            const dealii::types::blas_int *);
}

namespace wave3d::dense
{
  using dealii::types::blas_int;

  namespace
  {
    constexpr auto blas_dsymv = &DEAL_II_FORTRAN_MANGLE(dsymv, DSYMV);
    constexpr auto blas_dtrsm = &DEAL_II_FORTRAN_MANGLE(dtrsm, DTRSM);
    constexpr auto blas_dtrsv = &DEAL_II_FORTRAN_MANGLE(dtrsv, DTRSV);

    constexpr blas_int unit_step = 1;
    constexpr double   one       = 1.;

    /// BLAS would copy the matrix for so few vectors, which takes longer than their products.
    constexpr std::size_t few = 2 * n_lanes, few_columns = 4;

    /// add_product() for `few` vectors and some columns.
    template <std::size_t n_columns>
    void add_few_products(double           *y,
                          const double      factor,
                          const double     *a,
                          const std::size_t n_rows,
                          const std::size_t stride,
                          const bool        transposed,
                          const double     *x)
    {
      Lanes of_column[2 * n_columns]{};
      if (transposed)
        {
          for (std::size_t i = 0; i < n_rows; ++i)
            for (std::size_t k = 0; k < 2 * n_columns; ++k)
              of_column[k] += a[k / 2 * stride + i] * load_lanes(x + i * few + k % 2 * n_lanes);
          for (std::size_t k = 0; k < 2 * n_columns; ++k)
            store_lanes(y + k * n_lanes, load_lanes(y + k * n_lanes) + factor * of_column[k]);
          return;
        }

      for (std::size_t k = 0; k < 2 * n_columns; ++k)
        of_column[k] = factor * load_lanes(x + k * n_lanes);
      for (std::size_t i = 0; i < n_rows; ++i, y += few)
        {
          Lanes sums[2] = {load_lanes(y), load_lanes(y + n_lanes)};
          for (std::size_t k = 0; k < 2 * n_columns; ++k)
            sums[k % 2] += a[k / 2 * stride + i] * of_column[k];
          store_lanes(y, sums[0]);
          store_lanes(y + n_lanes, sums[1]);
        }
    }

    /// substitute() for `few` vectors.
    void substitute_few(double           *x,
                        const double     *l,
                        const std::size_t n,
                        const std::size_t stride,
                        const bool        transposed)
    {
      if (n == 1)
        {
          std::for_each(x, x + few, [inverse = 1. / *l](double &value) { value *= inverse; });
          return;
        }
      const std::size_t half  = n > few_columns ? padded(n / 2) : n / 2;
      double           *later = x + half * few;
      const double     *rest  = l + half * (stride + 1);
      if (transposed)
        {
          substitute_few(later, rest, n - half, stride, true);
          add_product(x, -1., l + half, n - half, half, stride, true, later, few);
          substitute_few(x, l, half, stride, true);
        }
      else
        {
          substitute_few(x, l, half, stride, false);
          add_product(later, -1., l + half, n - half, half, stride, false, x, few);
          substitute_few(later, rest, n - half, stride, false);
        }
    }
  } // namespace

  void add_product(double           *y,
                   const double      factor,
                   const double     *a,
                   const std::size_t n_rows,
                   const std::size_t n_columns,
                   const std::size_t stride,
                   const bool        transposed,
                   const double     *x,
                   const std::size_t count)
  {
    const blas_int m = n_rows, n = n_columns, step = stride, k = count;
    if (count == few)
      for (std::size_t j = 0, width = 0; j < n_columns; j += width)
        {
          width = j + few_columns <= n_columns ? few_columns : 1;
          (width == 1 ? add_few_products<1>
                      : add_few_products<few_columns>)(transposed ? y + j * few : y, factor,
                                                       a + j * stride, n_rows, stride, transposed,
                                                       transposed ? x : x + j * few);
        }
    else if (m > 0 && n > 0 && k > 1)
      dealii::gemm("N", transposed ? "N" : "T", &k, transposed ? &n : &m, transposed ? &m : &n,
                   &factor, x, &k, a, &step, &one, y, &k);
    else if (m > 0 && n > 0)
      dealii::gemv(transposed ? "T" : "N", &m, &n, &factor, a, &step, x, &unit_step, &one, y,
                   &unit_step);
  }

  void add_symmetric_product(
    double *y, const double *a, const std::size_t n, const std::size_t stride, const double *x)
  {
    const blas_int size = n, step = stride;
    if (n > 0)
      blas_dsymv("L", &size, &one, a, &step, x, &unit_step, &one, y, &unit_step);
  }

  void substitute(double           *x,
                  const double     *l,
                  const std::size_t n,
                  const std::size_t stride,
                  const bool        transposed,
                  const std::size_t count)
  {
    const blas_int size = n, step = stride, k = count;
    if (n > 0 && count == few)
      substitute_few(x, l, n, stride, transposed);
    else if (n > 0 && k > 1)
      blas_dtrsm("R", "L", transposed ? "N" : "T", "N", &k, &size, &one, l, &step, x, &k);
    else if (n > 0)
      blas_dtrsv("L", transposed ? "T" : "N", "N", &size, l, &step, x, &unit_step);
  }

  void add_square(double *a, const double *l, const std::size_t n)
  {
    // Panel by panel, which skips the zeros and so two thirds of the work.
    constexpr std::size_t panel = 256;
    const blas_int        step  = n;
    for (std::size_t first = 0; first < n; first += panel)
      {
        const blas_int    height = n - first, width = std::min(panel, n - first);
        const std::size_t corner = first * (n + 1);
        dealii::syrk("L", "N", &height, &width, &one, l + corner, &step, &one, a + corner, &step);
      }
  }

  bool factor(double *a, const std::size_t n)
  {
    const blas_int size   = n;
    blas_int       status = 0;
    dealii::potrf("L", &size, a, &size, &status);
    return status == 0;
  }

  bool
  eliminate(double *columns, const std::size_t n_rows, const std::size_t n_columns, double *update)
  {
    const blas_int height = n_rows, width = n_columns, below = height - width;
    blas_int       status = 0;
    dealii::potrf("L", &width, columns, &height, &status);
    if (status != 0 || below == 0)
      return status == 0;

    constexpr double zero = 0., minus_one = -1.;
    blas_dtrsm("R", "L", "T", "N", &below, &width, &one, columns, &height, columns + width,
               &height);
    dealii::syrk("L", "N", &below, &width, &minus_one, columns + width, &height, &zero, update,
                 &below);
    return true;
  }

  void invert_factored(double *l, const std::size_t n)
  {
    const blas_int size   = n;
    blas_int       status = 0;
    dealii::potri("L", &size, l, &size, &status);
    AssertThrow(status == 0, dealii::LAPACKSupport::ExcErrorCode("potri", status));
  }

  std::vector<double> diagonalize(double *a, const std::size_t n)
  {
    std::vector<double> values(n), work(64 * n);
    const blas_int      size = n, room = work.size();
    blas_int            status = 0;
    dealii::syev("V", "L", &size, a, &size, values.data(), work.data(), &room, &status);
    AssertThrow(status == 0, dealii::LAPACKSupport::ExcErrorCode("syev", status));
    return values;
  }
} // namespace wave3d::dense
