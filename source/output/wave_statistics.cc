#include <wave3d/base/fourier.h>
#include <wave3d/output/wave_statistics.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>
#include <numeric>
#include <utility>

namespace wave3d
{
  namespace
  {
    /// The unscaled power of a record in equal steps from zero to the Nyquist frequency.
    std::vector<double> periodogram(const std::vector<double> &record)
    {
      // Padding resolves the peak of a record that holds only a few waves.
      std::size_t n_padded = 4096;
      while (n_padded < 2 * record.size())
        n_padded *= 2;

      // Fading only the outer tenths curbs leakage and wastes little of the record.
      std::vector<std::complex<double>> values(n_padded);
      for (std::size_t i = 0; i < record.size(); ++i)
        {
          const double from_end = (std::min(i, record.size() - 1 - i) + 0.5) / record.size();
          values[i] = record[i] * 0.5 * (1. - std::cos(M_PI * std::min(10. * from_end, 1.)));
        }
      fourier_transform(values);

      std::vector<double> power(n_padded / 2 + 1);
      for (std::size_t k = 0; k < power.size(); ++k)
        power[k] = std::norm(values[k]);
      return power;
    }

    /// Three moving averages, close to a Gaussian whose deviation at bin k is half_width(k).
    template <typename HalfWidth>
    std::vector<double> smoothed_spectrum(std::vector<double> power, const HalfWidth &half_width)
    {
      std::vector<double> sums(power.size() + 1, 0.);
      for (int pass = 0; pass < 3; ++pass)
        {
          std::partial_sum(power.begin(), power.end(), sums.begin() + 1);
          for (std::size_t k = 0; k < power.size(); ++k)
            {
              const auto        reach = static_cast<std::size_t>(std::lround(half_width(k)));
              const std::size_t begin = k - std::min(k, reach);
              const std::size_t end   = std::min(k + reach + 1, power.size());
              power[k]                = (sums[end] - sums[begin]) / (end - begin);
            }
        }
      return power;
    }

    /**
     * The centroid of a high power of the spectrum, in bins. It scatters far less between records
     * than the highest bin does. Only the highest hill counts, so a second sea does not shift it.
     */
    double peak_bin(const std::vector<double> &power)
    {
      const std::size_t top   = std::max_element(power.begin() + 1, power.end()) - power.begin();
      const double      foot  = 0.2 * power[top];
      std::size_t       begin = top;
      std::size_t       end   = top + 1;
      while (begin > 1 && power[begin - 1] > foot)
        --begin;
      while (end < power.size() && power[end] > foot)
        ++end;

      double weights = 0.;
      double moment  = 0.;
      for (std::size_t k = begin; k < end; ++k)
        {
          const double weight = std::pow(power[k] / power[top], 8);
          weights += weight;
          moment += weight * k;
        }
      return moment / weights;
    }
  } // namespace

  WaveStatistics analyse_waves(const std::vector<double> &elevation, const double sample_interval)
  {
    constexpr double nan = std::numeric_limits<double>::quiet_NaN();
    if (!std::all_of(elevation.begin(), elevation.end(), [](double x) { return std::isfinite(x); }))
      return {nan, nan};
    const auto [lowest, highest] = std::minmax_element(elevation.begin(), elevation.end());
    if (elevation.empty() || *lowest == *highest)
      return {};

    // Scaling keeps the squares of very small or large elevations in range.
    const double        scale  = std::max(std::abs(*lowest), std::abs(*highest));
    std::vector<double> record = elevation;
    for (double &value : record)
      value = value / scale - *lowest / scale;
    const double mean = std::accumulate(record.begin(), record.end(), 0.) / record.size();
    for (double &value : record)
      value -= mean;
    const double variance =
      std::inner_product(record.begin(), record.end(), record.begin(), 0.) / record.size();

    // Wind seas have peaks about 8 % of their frequency wide, which narrower smoothing keeps. A
    // width that grows with frequency finds the peak but skews it, so a constant one follows.
    constexpr double          relative_width = 0.06;
    const std::vector<double> power          = periodogram(record);
    const double              rough_peak =
      peak_bin(smoothed_spectrum(power, [&](const std::size_t k) { return relative_width * k; }));
    const double peak =
      peak_bin(smoothed_spectrum(power, [&](std::size_t) { return relative_width * rough_peak; }));

    const double padded_duration = 2. * (power.size() - 1) * sample_interval;
    return {4. * std::sqrt(variance) * scale, padded_duration / peak};
  }
} // namespace wave3d
