#include <wave3d/theory/airy_wave.h>

#include <cmath>

namespace wave3d
{
  double angular_frequency(const double wavenumber, const double depth, const double gravity)
  {
    return std::sqrt(gravity * wavenumber * std::tanh(wavenumber * depth));
  }

  double wavenumber(const double angular_frequency, const double depth, const double gravity)
  {
    // Newton's method for x tanh x = y. Its start, Eckart's estimate, is within 5 %.
    const double y = angular_frequency * angular_frequency * depth / gravity;
    double       x = y / std::sqrt(std::tanh(y));
    for (unsigned int iteration = 0; iteration < 6; ++iteration)
      {
        const double t = std::tanh(x);
        x -= (x * t - y) / (t + x * (1. - t * t));
      }
    return x / depth;
  }

  double group_speed(const double angular_frequency, const double depth, const double gravity)
  {
    const double k = wavenumber(angular_frequency, depth, gravity);
    return angular_frequency / k * (0.5 + k * depth / std::sinh(2. * k * depth));
  }

  AiryWave::AiryWave(const double amplitude,
                     const double wavelength,
                     const double depth,
                     const double gravity,
                     const double current)
    : amplitude_(amplitude)
    , wavenumber_(2. * M_PI / wavelength)
    , depth_(depth)
    , frequency_(angular_frequency(wavenumber_, depth, gravity))
    , current_(current)
  {
  }

  double AiryWave::period() const
  {
    return 2. * M_PI / std::abs(frequency_ + wavenumber_ * current_);
  }

  double AiryWave::phase(const double x, const double time) const
  {
    return wavenumber_ * (x - current_ * time) - frequency_ * time;
  }

  double AiryWave::elevation(const double x, const double time) const
  {
    return amplitude_ * std::cos(phase(x, time));
  }

  double AiryWave::potential(const double x, const double z, const double time) const
  {
    return amplitude_ * frequency_ / wavenumber_ * profile(z, 1.) * std::sin(phase(x, time));
  }

  std::array<double, 2> AiryWave::velocity(const double x, const double z, const double time) const
  {

    return {{amplitude_ * frequency_ * profile(z, 1.) * std::cos(phase(x, time)),
             amplitude_ * frequency_ * profile(z, -1.) * std::sin(phase(x, time))}};
  }

  double AiryWave::profile(const double z, const double sign) const
  {
    return (std::exp(wavenumber_ * z) + sign * std::exp(-wavenumber_ * (z + 2. * depth_))) /
           -std::expm1(-2. * wavenumber_ * depth_);
  }
} // namespace wave3d
