#include "conformal_wave.h"

#include <wave3d/base/fourier.h>
#include <wave3d/theory/steady_wave.h>

#include <algorithm>
#include <cmath>

namespace wave3d
{
  namespace
  {
    constexpr std::size_t  fewest_terms = 16, most_terms = 1 << 17;
    constexpr unsigned int most_iterations = 4000;

    /// Both are shares of the height.
    constexpr double negligible_term = 1e-12, negligible_change = 1e-12;

    /// The largest term in the last eighth of a series.
    double tail_of(const std::vector<double> &series)
    {
      double tail = 0.;
      for (std::size_t j = series.size() - series.size() / 8; j < series.size(); ++j)
        tail = std::max(tail, std::abs(series[j]));
      return tail;
    }

    /// The s at which the odd terms[j] / (s + gaps[j]) add up to 1 / 2. gaps[1] is zero.
    double shift_for_unit_height(const std::vector<double> &terms, const std::vector<double> &gaps)
    {
      // The sum's reciprocal is concave, so Newton's method on it rises to the root from here.
      double shift = 2. * terms[1];
      for (unsigned int iteration = 0; iteration < 100; ++iteration)
        {
          double sum = 0., slope = 0.;
          for (std::size_t j = 1; j < terms.size(); j += 2)
            {
              const double factor = shift / (shift + gaps[j]);
              sum += terms[j] / shift * factor;
              slope += terms[j] / shift * factor * factor;
            }
          const double growth = sum * (2. * sum - 1.) / slope;
          shift *= 1. + growth;
          if (std::abs(growth) < 1e-9)
            break;
        }
      return shift;
    }
  } // namespace

  ConformalWave::ConformalWave(const double height,
                               const double wavelength,
                               const double period,
                               const double depth,
                               const double gravity)
    : height_(height)
    , period_(period)
    , depth_(depth)
    , gravity_(gravity)
    , wavenumber_(2. * M_PI / wavelength)
    , shape_{0.5, 0.5}
  {
    // The crest of a long wave is about as wide as a solitary wave, and must be seen from the
    // start.
    const double crest_terms = 4. * std::sqrt(std::min(height / depth, 1.)) / (wavenumber_ * depth);
    for (std::size_t n_terms = fewest_terms; n_terms <= most_terms; n_terms *= 2)
      {
        if (static_cast<double>(n_terms) < crest_terms)
          continue;
        shape_.resize(n_terms);

        // A series that is too short needs to be no better than what it leaves out.
        double change = 1., tail = 0.;
        for (unsigned int iteration = 0;
             iteration < most_iterations && change > std::clamp(tail, negligible_change, 1e-5);
             ++iteration)
          {
            change = improve();
            tail   = tail_of(shape_);
          }

        is_converged_ = tail <= negligible_term && change <= negligible_change;
        if (is_converged_ || !(change <= 1e-5) || (is_too_high() && tail < 1e-5))
          return;
      }
  }

  double ConformalWave::speed() const
  {
    return scaled_speed_ * std::sqrt(gravity_ / wavenumber_);
  }

  std::vector<double> ConformalWave::quadratic_terms(const std::vector<double> &symbol) const
  {
    // Both functions are real and even, so one transform carries the two. C W is scaled to the size
    // of W, lest it drown that in its rounding.
    const std::size_t                 n = shape_.size();
    std::vector<std::complex<double>> values(2 * n);
    values[0] = shape_[0];
    for (std::size_t j = 1; j < n; ++j)
      values[j] = values[2 * n - j] = {shape_[j] / 2., shape_[j] / 2. * symbol[j] / symbol[1]};
    fourier_transform(values);
    for (std::complex<double> &value : values)
      value *= value.real();
    fourier_transform(values);

    std::vector<double> terms(n);
    for (std::size_t j = 1; j < n; ++j)
      terms[j] = (values[j].real() / 2. + values[j].imag() * symbol[1] / symbol[j]) / n;
    return terms;
  }

  double ConformalWave::improve()
  {
    const double retuning = period_ > 0. && scaled_speed_ > 0. ? tune_wavenumber() : 0.;
    const double highest  = highest_wave_height(2. * M_PI / wavenumber_, depth_);
    steepness_            = wavenumber_ * std::min(height_, greatest_share * highest);
    strip_depth_          = wavenumber_ * depth_ + mean_height_;

    const std::size_t   n = shape_.size();
    std::vector<double> symbol(n), gaps(n);
    for (std::size_t j = 1; j < n; ++j)
      {
        symbol[j] = j / std::tanh(j * strip_depth_);
        gaps[j]   = (1. / symbol[1] - 1. / symbol[j]) / steepness_;
      }
    const std::vector<double> terms = quadratic_terms(symbol);
    const double              shift = shift_for_unit_height(terms, gaps);

    double change = 0., trough = 0., trough_stretch = 0., square = 0.;
    for (std::size_t j = 1; j < n; ++j)
      {
        const double term = terms[j] / (shift + gaps[j]), at_trough = j % 2 == 0 ? term : -term;
        change += std::abs(term - shape_[j]);
        shape_[j] = term;
        trough += at_trough;
        trough_stretch += symbol[j] * at_trough;
        square += symbol[j] * term * term / 2.;
      }
    shape_[0] = -trough;

    // This makes the mean of y over x zero.
    mean_height_ = -steepness_ * steepness_ * square;
    scaled_speed_ =
      std::sqrt(1. / symbol[1] + steepness_ * shift) * (1. + steepness_ * trough_stretch);
    return change + retuning;
  }

  double ConformalWave::tune_wavenumber()
  {
    // The frequency grows like a power of the wavenumber between 1 / 2 and 1. Short steps let the
    // shape keep up.
    const double mismatch = 2. * M_PI / (period_ * wavenumber_ * speed()) - 1.;
    wavenumber_ *= 1. + std::clamp(0.7 * mismatch, -0.05, 0.05);
    return std::abs(mismatch);
  }
} // namespace wave3d
