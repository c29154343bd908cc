#pragma once

#include <wave3d/input/signal.h>

namespace wave3d
{
  /// A signal that computes its displacement and that one's derivatives in one way.
  class SignalByOrder : public Signal
  {
  public:
    double displacement(const double time) const final { return value(0, time); }
    double velocity(const double time) const final { return value(1, time); }
    double acceleration(const double time) const final { return value(2, time); }

    double mean_displacement(const double from, const double to) const final
    {
      return mean(0, from, to);
    }
    double mean_velocity(const double from, const double to) const final
    {
      return mean(1, from, to);
    }
    double mean_acceleration(const double from, const double to) const final
    {
      return mean(2, from, to);
    }

  private:
    /// @p order counts the derivatives of the displacement.
    virtual double value(unsigned int order, double time) const           = 0;
    virtual double mean(unsigned int order, double from, double to) const = 0;
  };
} // namespace wave3d
