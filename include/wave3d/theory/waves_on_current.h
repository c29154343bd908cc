#pragma once

#include <optional>

namespace wave3d
{
  /**
   * Linear waves that run towards +x through the liquid, which itself moves along x. A fixed gauge
   * sees the frequency w = sigma + U k, where sigma^2 = g k tanh(k h) is the *intrinsic* one.
   */
  struct WavesOnCurrent
  {
    double depth, gravity;
    double current = 0.;

    double intrinsic_frequency(double wavenumber) const;
    double frequency(double wavenumber) const;

    /// The speed of their energy past a fixed point.
    double group_speed(double wavenumber) const;

    /// There is none if the current blocks waves of this frequency.
    std::optional<double> wavenumber(double frequency) const;

    /// The same, or for blocked waves the one that they have in still water.
    double wavenumber_or_still(double frequency) const;

    /// That of the waves that stand in the current. There is none at or above the critical speed.
    std::optional<double> steady_wavenumber() const;

    /// The current over the speed of long waves.
    double froude_number() const;
  };
} // namespace wave3d
