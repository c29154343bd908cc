#include <wave3d/base/fourier.h>

#include <cmath>

namespace wave3d
{
  void fourier_transform(std::vector<std::complex<double>> &values)
  {
    const std::size_t n = values.size();
    for (std::size_t i = 1, reversed = 0; i < n; ++i)
      {
        std::size_t bit = n / 2;
        for (; (reversed & bit) != 0; bit /= 2)
          reversed ^= bit;
        reversed |= bit;
        if (i < reversed)
          std::swap(values[i], values[reversed]);
      }

    std::vector<std::complex<double>> roots(n / 2);
    for (std::size_t k = 0; k < roots.size(); ++k)
      roots[k] = std::polar(1., -2. * M_PI * k / n);

    for (std::size_t half = 1; half < n; half *= 2)
      {
        const std::size_t stride = n / (2 * half);
        for (std::size_t start = 0; start < n; start += 2 * half)
          for (std::size_t k = 0; k < half; ++k)
            {
              const std::complex<double> odd = roots[k * stride] * values[start + half + k];
              values[start + half + k]       = values[start + k] - odd;
              values[start + k] += odd;
            }
      }
  }
} // namespace wave3d
