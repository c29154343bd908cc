#include "signal_roughness.h"

#include <algorithm>
#include <cmath>

namespace wave3d
{
  namespace
  {
    /// The derivative of a series, at the midpoints of its times.
    SignalSamples differenced(const SignalSamples &series)
    {
      SignalSamples result;
      for (std::size_t i = 1; i < series.times.size(); ++i)
        {
          result.times.push_back((series.times[i - 1] + series.times[i]) / 2.);
          result.values.push_back((series.values[i] - series.values[i - 1]) /
                                  (series.times[i] - series.times[i - 1]));
        }
      return result;
    }

    /// The largest magnitude from index @p first up to but not including @p last, as far as they
    /// exist.
    double largest_among(const std::vector<double> &values,
                         const std::ptrdiff_t       first,
                         const std::ptrdiff_t       last)
    {
      double largest = 0.;
      for (std::ptrdiff_t i = std::max<std::ptrdiff_t>(first, 0);
           i < std::min<std::ptrdiff_t>(last, values.size()); ++i)
        largest = std::max(largest, std::abs(values[i]));
      return largest;
    }

    double largest_of(const std::vector<double> &values)
    {
      return largest_among(values, 0, values.size());
    }

    /// Remove what lies outside the run, but for enough neighbours to judge what lies inside.
    SignalSamples near_run(const SignalSamples &samples, const double end_time)
    {
      constexpr std::ptrdiff_t margin = 10;
      const auto              &times  = samples.times;
      const std::ptrdiff_t     first  = std::max<std::ptrdiff_t>(
        std::lower_bound(times.begin(), times.end(), 0.) - times.begin() - margin, 0);
      const std::ptrdiff_t last = std::min<std::ptrdiff_t>(
        std::upper_bound(times.begin(), times.end(), end_time) - times.begin() + margin,
        times.size());
      return {samples.quantity,
              {times.begin() + first, times.begin() + last},
              {samples.values.begin() + first, samples.values.begin() + last}};
    }

    /// The times at which a derivative towers over its neighbours on both sides.
    std::vector<double>
    spikes_in(const SignalSamples &derivative, const double floor, const double end_time)
    {
      const std::vector<double> &values    = derivative.values;
      const std::ptrdiff_t       n         = values.size();
      const double               threshold = std::max(floor, 0.2 * largest_of(values));

      std::vector<double> times;
      for (std::ptrdiff_t i = 0; i < n; ++i)
        {
          const double height = std::abs(values[i]);
          if (height <= threshold || height < largest_among(values, i - 1, i + 2) ||
              derivative.times[i] < 0. || derivative.times[i] > end_time)
            continue;

          // A kink between two samples spreads over two values, so the nearest do not count. In a
          // short table there are no others, and its ends cannot be judged.
          const std::ptrdiff_t gap = n < 7 ? 1 : 2;
          if (gap == 1 && (i == 0 || i == n - 1))
            continue;
          if (height > 3. * std::max(largest_among(values, i - 6, i - gap + 1),
                                     largest_among(values, i + gap, i + 7)))
            {
              times.push_back(derivative.times[i]);
              ++i;
            }
        }
      return times;
    }

    /// The time at which noise is worst, if noise makes up much of an acceleration.
    std::optional<double> noisiest_time(const SignalSamples &acceleration, const double floor)
    {
      const std::vector<double> &a = acceleration.values;
      if (a.size() < 12 || largest_of(a) <= floor)
        return std::nullopt;

      double signal = 0.;
      double noise  = 0.;
      double worst  = 0.;
      double time   = 0.;
      for (std::size_t i = 2; i + 2 < a.size(); ++i)
        {
          const double wiggle = a[i - 2] - 4. * a[i - 1] + 6. * a[i] - 4. * a[i + 1] + a[i + 2];
          signal += a[i] * a[i];
          noise += wiggle * wiggle;
          if (std::abs(wiggle) > worst)
            {
              worst = std::abs(wiggle);
              time  = acceleration.times[i];
            }
        }

      // White noise has 924 times its variance in its sixth differences and 6 times in its second.
      // A spline's second derivative holds about twice the noise of the second differences.
      constexpr double tolerated_share = 0.3;
      if (noise * 6. / 924. > tolerated_share * tolerated_share * signal)
        return time;
      return std::nullopt;
    }

    std::string at_times(const std::vector<double> &times)
    {
      return " near t = " + brief(times[0], 5) +
             (times.size() == 1 ? "" : " and " + std::to_string(times.size() - 1) + " more times") +
             ", which makes a spike in the acceleration; smooth it, or give the acceleration";
    }
  } // namespace

  std::optional<std::string> roughness_of(const SignalSamples &samples, const double end_time)
  {
    const SignalSamples series = near_run(samples, end_time);
    if (series.times.size() < 4)
      return std::nullopt;
    const SignalSamples first = differenced(series);

    // Below this floor a difference is the rounding of doubles, and harmless.
    const double spacing = (series.times.back() - series.times.front()) / first.times.size();
    const double floor =
      1e-12 * (largest_of(series.values) + largest_of(series.times) * largest_of(first.values)) /
      spacing;

    const std::vector<double> jumps = spikes_in(first, floor, end_time);
    if (samples.quantity == velocity_quantity)
      return jumps.empty() ? std::nullopt : std::optional("jumps" + at_times(jumps));

    // A few spikes look like noise in the sums, and many spikes are noise.
    const SignalSamples       second = differenced(first);
    const std::vector<double> kinks  = spikes_in(second, floor / spacing, end_time);
    const auto                noisy  = noisiest_time(second, floor / spacing);
    if (!jumps.empty() && (jumps.size() < 10 || !noisy))
      return "jumps" + at_times(jumps);
    if (!kinks.empty() && (kinks.size() < 10 || !noisy))
      return "has a kink or a jump" + at_times(kinks);
    if (noisy)
      return "is so rough that rounding, noise or kinks dominate its second derivative, most of "
             "all "
             "near t = " +
             brief(*noisy, 5) + "; give more digits, smooth it, or give the acceleration";
    return std::nullopt;
  }
} // namespace wave3d
