#pragma once

#include <wave3d/input/signal.h>

#include <array>
#include <vector>

#include "signal_samples.h"

namespace wave3d
{
  /**
   * A motion through samples. Accelerations are joined by straight lines, velocities and
   * displacements by a cubic spline with not-a-knot ends. The displacement is then a piecewise
   * polynomial, whose derivatives and means are exact. Before the first sample and after the last
   * the body is at rest.
   */
  class TableSignal : public Signal
  {
  public:
    explicit TableSignal(const SignalSamples &samples);

    double displacement(const double time) const override { return value(0, time); }
    double velocity(const double time) const override { return value(1, time); }
    double acceleration(const double time) const override { return value(2, time); }

    double mean_displacement(const double from, const double to) const override
    {
      return mean(0, from, to);
    }
    double mean_velocity(const double from, const double to) const override
    {
      return mean(1, from, to);
    }
    double mean_acceleration(const double from, const double to) const override
    {
      return mean(2, from, to);
    }

    /// False if the samples are so large or so close that the arithmetic overflowed.
    bool is_finite() const;

  private:
    /// Coefficients of the powers of the time since a piece's start.
    using Polynomial = std::array<double, 5>;

    /// @p order counts the derivatives of the displacement.
    double value(unsigned int order, double time) const;
    double mean(unsigned int order, double from, double to) const;

    void integrate_from_rest(Quantity quantity);

    /// Piece i lies between times i and i + 1.
    std::vector<double>     times_;
    std::vector<Polynomial> pieces_;
  };
} // namespace wave3d
