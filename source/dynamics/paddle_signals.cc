#include "paddle_signals.h"

#include <cmath>

namespace wave3d
{
  namespace
  {
    class Harmonics : public Signal
    {
    public:
      Harmonics(std::vector<Harmonic> harmonics, const double drift)
        : harmonics_(std::move(harmonics))
        , drift_(drift)
      {
      }

      double displacement(const double time) const override
      {
        return derivative(0, time) + drift_ * time;
      }
      double velocity(const double time) const override { return derivative(1, time) + drift_; }
      double acceleration(const double time) const override { return derivative(2, time); }

    private:
      double derivative(const int order, const double time) const
      {
        double sum = 0.;
        for (const auto &[amplitude, frequency, phase] : harmonics_)
          sum += amplitude * std::pow(frequency, order) *
                 std::sin(frequency * time + phase + order * M_PI_2);
        return sum;
      }

      std::vector<Harmonic> harmonics_;
      double                drift_;
    };

    class Ramped : public Signal
    {
    public:
      Ramped(std::unique_ptr<Signal> signal, const double duration)
        : signal_(std::move(signal))
        , duration_(duration)
      {
      }

      double displacement(const double time) const override
      {
        return ramp_at(time, duration_)[0] * signal_->displacement(time);
      }

      double velocity(const double time) const override
      {
        const auto r = ramp_at(time, duration_);
        return r[0] * signal_->velocity(time) + r[1] * signal_->displacement(time);
      }

      double acceleration(const double time) const override
      {
        const auto r = ramp_at(time, duration_);
        return r[0] * signal_->acceleration(time) + 2. * r[1] * signal_->velocity(time) +
               r[2] * signal_->displacement(time);
      }

    private:
      std::unique_ptr<Signal> signal_;
      double                  duration_;
    };
  } // namespace

  std::unique_ptr<Signal> sum_of_harmonics(std::vector<Harmonic> harmonics,
                                           const double          mean_velocity)
  {
    return std::make_unique<Harmonics>(std::move(harmonics), mean_velocity);
  }

  std::array<double, 3> ramp_at(const double time, const double duration)
  {
    if (time >= duration)
      return {{1., 0., 0.}};
    const double angle = 2. * M_PI * time / duration;
    return {{(angle - std::sin(angle)) / (2. * M_PI), (1. - std::cos(angle)) / duration,
             2. * M_PI * std::sin(angle) / (duration * duration)}};
  }

  std::unique_ptr<Signal> with_ramp(std::unique_ptr<Signal> signal, const double duration)
  {
    if (duration == 0.)
      return signal;
    return std::make_unique<Ramped>(std::move(signal), duration);
  }
} // namespace wave3d
