#pragma once

#include <deal.II/lac/full_matrix.h>

namespace wave3d
{
  /**
   * One stage of sum factorization: out[o][r][i] += sum over c of matrix(r, c) in[o][c][i], for o
   * below @p n_outer and i below @p n_inner.
   */
  inline void contract(const dealii::FullMatrix<double> &matrix,
                       const unsigned int                n_outer,
                       const unsigned int                n_inner,
                       const double *__restrict__ in,
                       double *__restrict__ out)
  {
    const unsigned int n_rows = matrix.m(), n_columns = matrix.n();
    const double      *entries = &matrix(0, 0);
    for (unsigned int o = 0; o < n_outer; ++o, in += n_columns * n_inner)
      for (unsigned int r = 0; r < n_rows; ++r, out += n_inner)
        for (unsigned int c = 0; c < n_columns; ++c)
          {
            const double  factor = entries[r * n_columns + c];
            const double *source = in + c * n_inner;
            for (unsigned int i = 0; i < n_inner; ++i)
              out[i] += factor * source[i];
          }
  }
} // namespace wave3d
