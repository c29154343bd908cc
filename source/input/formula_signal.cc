#include "formula_signal.h"

#include <wave3d/base/errors.h>

#include <algorithm>
#include <cmath>

namespace wave3d
{
  FormulaSignal::FormulaSignal(const std::string &key,
                               const std::string &text,
                               const MotionUnit  &unit,
                               const double       time_step)
    : key_(key)
    , formula_(key, text, {"t"})
    , unit_(unit)
    , time_step_(time_step)
    , milestones_(1)
    , recent_(1)
  {
  }

  double FormulaSignal::probe(const double time) const
  {
    return unit_.in_si * formula_.unchecked({time});
  }

  double FormulaSignal::value(const unsigned int order, double time) const
  {
    time = std::max(time, 0.);
    if (order < unit_.quantity)
      return integrals_at(time)[unit_.quantity - order - 1];

    // This throws where the formula is not finite, even if only a derivative is wanted.
    const double given = unit_.in_si * formula_({time});
    if (order == unit_.quantity)
      return given;

    const double derivative = calculus::derivative([this](const double t) { return probe(t); },
                                                   order - unit_.quantity, time, time_step_);
    if (!std::isfinite(derivative))
      throw KeyError(key_, "the formula's derivative is not finite at t = " + brief(time));
    return derivative;
  }

  double FormulaSignal::mean(const unsigned int order, const double from, const double to) const
  {
    const double early  = std::max(std::min(from, to), 0.);
    const double late   = std::max({from, to, 0.});
    const double length = late - early;

    // In so short an interval a difference would lose more digits than the midpoint rule does.
    if (length < 1e-4 * time_step_)
      return value(order, early + length / 2.);
    if (order > unit_.quantity)
      return (value(order - 1, late) - value(order - 1, early)) / length;

    const unsigned int          n_integrations = unit_.quantity - order;
    const Integrals             start = n_integrations > 0 ? integrals_at(early) : Integrals{};
    const std::array<double, 3> of_free_motion = {0., start[0], start[1] + start[0] * length / 2.};
    return of_free_motion[n_integrations] + integrals_between(early, late)[n_integrations] / length;
  }

  std::array<double, 3> FormulaSignal::integrals_between(const double from, const double to) const
  {
    return calculus::repeated_integrals(
      [this](const double t) { return unit_.in_si * formula_({t}); }, from, to, time_step_);
  }

  FormulaSignal::Integrals
  FormulaSignal::advance(const Integrals &start, const double from, const double to) const
  {
    const std::array<double, 3> gained = integrals_between(from, to);
    return {start[0] + gained[0], start[1] + start[0] * (to - from) + gained[1]};
  }

  FormulaSignal::Integrals FormulaSignal::integrals_at(const double time) const
  {
    constexpr std::size_t steps_per_milestone = 4096;
    constexpr std::size_t max_recent_steps    = 64;

    const auto time_of = [this](const std::size_t step) {
      return static_cast<double>(step) * time_step_;
    };
    const auto        step      = static_cast<std::size_t>(time / time_step_);
    const std::size_t milestone = std::min(step / steps_per_milestone, milestones_.size() - 1);
    if (step < first_recent_step_ ||
        milestone * steps_per_milestone > first_recent_step_ + recent_.size())
      {
        recent_.assign(1, milestones_[milestone]);
        first_recent_step_ = milestone * steps_per_milestone;
      }

    for (std::size_t next = first_recent_step_ + recent_.size(); next <= step; ++next)
      {
        recent_.push_back(advance(recent_.back(), time_of(next - 1), time_of(next)));
        if (next == milestones_.size() * steps_per_milestone)
          milestones_.push_back(recent_.back());
        if (recent_.size() > max_recent_steps)
          {
            recent_.pop_front();
            ++first_recent_step_;
          }
      }
    return advance(recent_[step - first_recent_step_], time_of(step), time);
  }
} // namespace wave3d
