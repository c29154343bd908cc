#include <wave3d/base/errors.h>
#include <wave3d/dynamics/time_parameters.h>
#include <wave3d/input/deck.h>

#include <cmath>
#include <set>

namespace wave3d
{
  void TimeParameters::declare(Deck &deck)
  {
    deck.add_number("Time/Step", step, {1e-12, 1e12}, "Length of a step [s].");
    deck.add_number("Time/End", end, Range::non_negative(),
                    "The run takes End/Step steps, rounded up [s].");
    deck.add_choice("Time/Order", order, {"2", "4"},
                    "2 is the midpoint rule. 4 takes five substeps, and also conserves energy.");
  }

  unsigned int TimeParameters::n_steps() const
  {
    const double limit = 1e9;
    const double count = std::ceil(end / step * (1. - 1e-12) - 1e-7);
    if (count > limit)
      throw KeyError("Time/End", "over Time/Step gives " + brief(count, 3) +
                                   " steps; the limit is " + brief(limit) + ".");
    return std::max(count, end > 0. ? 1. : 0.);
  }

  std::vector<double> TimeParameters::substeps() const
  {
    if (order == "2")
      return {step};

    // Suzuki's composition: the third powers of the lengths add up to zero.
    const double c = step / (4. - std::cbrt(4.));
    return {c, c, step - 4. * c, c, c};
  }

  std::vector<double> TimeParameters::distinct_substeps() const
  {
    const std::vector<double> all = substeps();
    const std::set<double>    distinct(all.begin(), all.end());
    return {distinct.begin(), distinct.end()};
  }

  void
  TimeParameters::warn_if_coarse(const double frequency, const std::string &what, Log &log) const
  {
    const unsigned int least = order == "2" ? 15 : 4;
    if (frequency * step * least > 2. * M_PI)
      log.warn("Time/Step is too coarse for " + what + ": there are fewer than " +
               std::to_string(least) + " steps in a period.");
  }
} // namespace wave3d
