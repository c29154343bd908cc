#pragma once

#include <wave3d/input/formula.h>

#include <deque>
#include <string>
#include <vector>

#include "calculus.h"
#include "signal_by_order.h"
#include "units.h"

namespace wave3d
{
  /**
   * A motion of which one quantity is a formula of t. The formula is never evaluated before t = 0.
   * No value depends on the run's end, so a run that is resumed with a later end sees the same
   * ones.
   */
  class FormulaSignal final : public SignalByOrder
  {
  public:
    FormulaSignal(const std::string &key,
                  const std::string &text,
                  const MotionUnit  &unit,
                  double             time_step);

    /// The formula's value in SI units, even if it is not finite.
    double probe(double time) const;

  private:
    /// The formula's first and second integral from t = 0.
    using Integrals = std::array<double, 2>;

    double value(unsigned int order, double time) const override;
    double mean(unsigned int order, double from, double to) const override;

    std::array<double, 3> integrals_between(double from, double to) const;
    Integrals             advance(const Integrals &start, double from, double to) const;
    Integrals             integrals_at(double time) const;

    std::string key_;
    Formula     formula_;
    MotionUnit  unit_;
    double      time_step_;

    /**
     * The integrals at multiples of the time step: at widely spaced ones, and at the latest few.
     * They are always summed step by step from t = 0, so the order of calls changes no digit.
     */
    mutable std::vector<Integrals> milestones_;
    mutable std::deque<Integrals>  recent_;
    mutable std::size_t            first_recent_step_ = 0;
  };
} // namespace wave3d
