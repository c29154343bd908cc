#include <wave3d/theory/airy_wave.h>
#include <wave3d/theory/waves_on_current.h>

#include <cmath>

namespace wave3d
{
  double WavesOnCurrent::intrinsic_frequency(const double wavenumber) const
  {
    return angular_frequency(wavenumber, depth, gravity);
  }

  double WavesOnCurrent::frequency(const double wavenumber) const
  {
    return intrinsic_frequency(wavenumber) + current * wavenumber;
  }

  double WavesOnCurrent::group_speed(const double wavenumber) const
  {
    return wave3d::group_speed(intrinsic_frequency(wavenumber), depth, gravity) + current;
  }

  std::optional<double> WavesOnCurrent::wavenumber(const double given_frequency) const
  {
    if (current == 0.)
      return wave3d::wavenumber(given_frequency, depth, gravity);

    // The frequency is concave in k, so Newton's method rises from k = 0 to the first root, or
    // passes the greatest frequency if there is none.
    double k = 0., speed = std::sqrt(gravity * depth) + current;
    for (unsigned int iteration = 0; iteration < 200; ++iteration)
      {
        if (speed <= 0.)
          return std::nullopt;
        const double change = (given_frequency - frequency(k)) / speed;
        k += change;
        if (change <= 1e-14 * k)
          break;
        speed = group_speed(k);
      }
    return k;
  }

  double WavesOnCurrent::wavenumber_or_still(const double given_frequency) const
  {
    return wavenumber(given_frequency)
      .value_or(wave3d::wavenumber(given_frequency, depth, gravity));
  }

  std::optional<double> WavesOnCurrent::steady_wavenumber() const
  {
    const double square = std::pow(froude_number(), 2);
    if (square >= 1. || square == 0.)
      return std::nullopt;

    // Newton's method for Fr^2 x = tanh x falls to the root from that of deep water.
    double x = 1. / square;
    for (unsigned int iteration = 0; iteration < 200 && std::tanh(x) < 1.; ++iteration)
      {
        const double t = std::tanh(x), change = (square * x - t) / (square - 1. + t * t);
        x -= change;
        if (change <= 1e-14 * x)
          break;
      }
    return x / depth;
  }

  double WavesOnCurrent::froude_number() const
  {
    return std::abs(current) / std::sqrt(gravity * depth);
  }
} // namespace wave3d
