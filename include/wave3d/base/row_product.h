#pragma once

#include <wave3d/base/incomplete_cholesky.h>

namespace wave3d
{
  /// One row of a sparse matrix, which has one of the @p values for each entry, times a vector.
  template <typename Value, typename Number>
  inline Number row_product(const SparseRows         &rows,
                            const std::vector<Value> &values,
                            const std::size_t         row,
                            const Number             *vector)
  {
    // Several sums, so that an addition need not wait for the one before.
    const auto  term    = [&](const std::size_t e) { return values[e] * vector[rows.columns[e]]; };
    Number      sums[4] = {};
    std::size_t e       = rows.starts[row];
    const std::size_t end = rows.starts[row + 1];
    for (; e + 4 <= end; e += 4)
      {
        sums[0] += term(e);
        sums[1] += term(e + 1);
        sums[2] += term(e + 2);
        sums[3] += term(e + 3);
      }
    for (; e < end; ++e)
      sums[0] += term(e);
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
  }
} // namespace wave3d
