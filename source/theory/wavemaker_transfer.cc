#include <wave3d/theory/wavemaker_transfer.h>

#include <algorithm>
#include <cmath>

namespace wave3d
{
  double wavemaker_transfer(const double wavenumber, const double depth, const double hinge_depth)
  {
    const double kh     = wavenumber * depth;
    const double moving = wavenumber * std::min(hinge_depth, depth);

    // Everything is divided by cosh(kh), so that nothing overflows in deep water.
    const double scale      = 1. + std::exp(-2. * kh);
    const double cosh_below = (std::exp(-moving) + std::exp(moving - 2. * kh)) / scale;
    const double sech       = 2. * std::exp(-kh) / scale;
    const double tanh       = std::tanh(kh);

    // k times the integral of the paddle's shape against the wave's profile cosh k(z + h).
    const double overlap = tanh - (1. - cosh_below) / (wavenumber * hinge_depth);
    return 2. * tanh * overlap / (tanh + kh * sech * sech);
  }
} // namespace wave3d
