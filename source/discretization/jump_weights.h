#pragma once

#include <vector>

namespace wave3d
{
  /// Entry [n][j] is derivative j, at @p x, of the Legendre polynomial n that is orthonormal on [0,
  /// 1].
  std::vector<std::vector<double>> legendre_derivatives(unsigned int degree, double x);

  /**
   * The weight of the squared jump of each derivative, from 0 to the degree, on cells of length 1.
   * Their sum over a row of cells has the largest eigenvalue 1 against the mass matrix.
   */
  std::vector<double> jump_weights(unsigned int degree, bool is_smooth);
} // namespace wave3d
