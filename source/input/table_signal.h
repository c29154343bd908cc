#pragma once

#include <array>
#include <vector>

#include "signal_by_order.h"
#include "signal_samples.h"

namespace wave3d
{
  /**
   * A motion through samples. Accelerations are joined by straight lines, velocities and
   * displacements by a cubic spline with not-a-knot ends. The displacement is then a piecewise
   * polynomial, whose derivatives and means are exact. Before the first sample and after the last
   * the body is at rest.
   */
  class TableSignal final : public SignalByOrder
  {
  public:
    explicit TableSignal(const SignalSamples &samples);

    /// False if the samples are so large or so close that the arithmetic overflowed.
    bool is_finite() const;

  private:
    /// Coefficients of the powers of the time since a piece's start.
    using Polynomial = std::array<double, 5>;

    double value(unsigned int order, double time) const override;
    double mean(unsigned int order, double from, double to) const override;

    void integrate_from_rest(Quantity quantity);

    /// Piece i lies between times i and i + 1.
    std::vector<double>     times_;
    std::vector<Polynomial> pieces_;
  };
} // namespace wave3d
