#pragma once

namespace wave3d
{
  /**
   * Four numbers that the processor works on at once.
   *
   * This is the compiler's own vector type. dealii::VectorizedArray has a single lane in a
   * deal.II that was built for any processor, as Debian's is. It may alias an array of
   * doubles and needs no more alignment than that.
   */
  using Lanes = double __attribute__((vector_size(32), aligned(8), may_alias));

  constexpr unsigned int n_lanes = 4;

  /// The least multiple of n_lanes that holds @p count numbers.
  constexpr unsigned int padded(const unsigned int count)
  {
    return (count + n_lanes - 1) / n_lanes * n_lanes;
  }

  inline Lanes load_lanes(const double *values)
  {
    return *reinterpret_cast<const Lanes *>(values);
  }

  inline Lanes load_lanes(const float *values)
  {
    return Lanes{values[0], values[1], values[2], values[3]};
  }

  inline void store_lanes(double *values, const Lanes lanes)
  {
    *reinterpret_cast<Lanes *>(values) = lanes;
  }

  inline double sum_of_lanes(const Lanes lanes)
  {
    return (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
  }
} // namespace wave3d
