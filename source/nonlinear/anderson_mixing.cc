#include "anderson_mixing.h"

#include <numeric>

namespace wave3d
{
  namespace
  {
    constexpr unsigned int deepest_mixing = 16;

    /// The iterations within which the correction must shrink to a quarter.
    constexpr unsigned int patience = 20;

    /// No iteration is trusted to leave less than this share of the error.
    constexpr double best_gain = 0.1;

    /// Corrections below the first share of the state are noise. Below the second they may be.
    constexpr double rounding = 4e-16, amplified_rounding = 1e-12;
  } // namespace

  AndersonMixing::Outcome AndersonMixing::solve(ColumnVector     &x,
                                                const Correction &correct,
                                                const double      tolerance,
                                                const double      scale,
                                                const double      first_gain)
  {
    double       least = std::numeric_limits<double>::infinity(), milestone = least;
    unsigned int last_headway = 0;
    for (unsigned int iteration = 1;; ++iteration)
      {
        // Vectors from earlier solves are used again, so only as many exist as one solve has
        // needed.
        const unsigned int depth      = std::min(iteration, deepest_mixing);
        const std::size_t  capacity   = std::max<std::size_t>(depth, corrections_.size());
        ColumnVector      &correction = renew_front(corrections_, capacity);
        ColumnVector      &corrected  = renew_front(corrected_, capacity);
        correct(correction, x);
        corrected.reinit(x.size(), /*omit_zeroing_entries*/ true);
        std::transform(x.begin(), x.end(), correction.begin(), corrected.begin(), std::plus<>());

        std::vector<double> products(depth + 1, fields_.weighted_product(corrected, corrected));
        for (unsigned int j = 0; j < depth; ++j)
          products[j] = fields_.weighted_product(correction, corrections_[j]);
        fields_.surface().layout().sum(products);
        const double error = std::sqrt(products[0]), size = std::sqrt(products.back());
        if (!std::isfinite(error) || error > 1e3 * least + amplified_rounding * scale)
          return {false, iteration};

        products.pop_back();
        products_.push({products.begin(), products.end()});
        std::vector<double> factors =
          products_.solve(0, std::vector<long double>(depth, 1.), 1e-13);
        const double total = std::accumulate(factors.begin(), factors.end(), 0.);
        for (double &factor : factors)
          factor /= total;
        combine(x, total > 0. && std::isfinite(total) ? factors : std::vector{1.}, corrected_);

        // The new x is better than the one that was tried, by about as much as that was before it.
        const double gain = iteration == 1 ? first_gain : std::clamp(error / least, best_gain, 1.);
        const bool   is_stuck =
          iteration > last_headway + 4 && error < amplified_rounding * (scale + size);
        if (gain * error <= tolerance * size + rounding * (scale + size) || is_stuck)
          return {true, iteration, gain};

        least = std::min(least, error);
        if (error < milestone / 4.)
          std::tie(milestone, last_headway) = std::pair(error, iteration);
        if (iteration >= last_headway + patience)
          return {false, iteration};
      }
  }
} // namespace wave3d
