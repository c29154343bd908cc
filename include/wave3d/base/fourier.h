#pragma once

#include <complex>
#include <vector>

namespace wave3d
{
  /// The discrete Fourier transform, in place. The size is a power of two.
  void fourier_transform(std::vector<std::complex<double>> &values);
} // namespace wave3d
