#pragma once

#include <array>

namespace wave3d
{
  /// The dispersion relation w^2 = g k tanh(k h), solved for w.
  double angular_frequency(double wavenumber, double depth, double gravity);

  /// The dispersion relation solved for k.
  double wavenumber(double angular_frequency, double depth, double gravity);

  /// The speed at which the energy of waves of this angular frequency travels.
  double group_speed(double angular_frequency, double depth, double gravity);

  /// The linear wave `amplitude cos(k x - w t)` over a flat bottom. z is 0 at still-water level.
  class AiryWave
  {
  public:
    /// A @p current carries it along. That changes period(), but is no part of velocity().
    AiryWave(
      double amplitude, double wavelength, double depth, double gravity, double current = 0.);

    double period() const;
    double elevation(double x, double time) const;
    double potential(double x, double z, double time) const;

    /// The components along x and z.
    std::array<double, 2> velocity(double x, double z, double time) const;

  private:
    double phase(double x, double time) const;

    /// cosh (for @p sign 1) or sinh (for -1) of k (z + h), over sinh(k h), free of overflow.
    double profile(double z, double sign) const;

    double amplitude_;
    double wavenumber_;
    double depth_;
    double frequency_;
    double current_;
  };
} // namespace wave3d
