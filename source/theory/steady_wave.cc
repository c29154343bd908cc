#include <wave3d/base/errors.h>
#include <wave3d/base/fourier.h>
#include <wave3d/base/log.h>
#include <wave3d/theory/airy_wave.h>
#include <wave3d/theory/steady_wave.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "conformal_wave.h"

namespace wave3d
{
  namespace
  {
    using Samples = std::vector<std::complex<double>>;

    /// (y - y_0 + i (x - a)) / H along the surface, at @p n_points equal steps in a.
    Samples sample_surface(const ConformalWave &wave, const std::size_t n_points)
    {
      Samples samples(n_points);
      for (std::size_t j = 1; j < wave.shape().size(); ++j)
        {
          const double coth     = 1. / std::tanh(j * wave.strip_depth());
          samples[j]            = wave.shape()[j] * (1. - coth) / 2.;
          samples[n_points - j] = wave.shape()[j] * (1. + coth) / 2.;
        }
      fourier_transform(samples);
      return samples;
    }

    /// Those samples at equal steps in x, by polynomials through the nearest ones.
    Samples at_equal_steps(const Samples &samples, const double steepness)
    {
      constexpr long reach = 6;
      const long     n     = static_cast<long>(samples.size());
      const auto     at    = [&](const long i) { return samples[(i + n) % n]; };

      // In steps, and shifted so that the periodic copies at either end have an index.
      std::vector<double> places(n / 2 + 2 * reach + 2);
      for (long i = -reach; i + reach < static_cast<long>(places.size()); ++i)
        places[i + reach] = i + steepness * at(i).imag() * n / (2. * M_PI);

      Samples result(n);
      long    left = reach;
      for (long point = 0; point <= n / 2; ++point)
        {
          while (places[left + 1] <= point)
            ++left;
          for (long i = left - reach + 1; i <= left + reach; ++i)
            {
              double above = 1., below = 1.;
              for (long other = left - reach + 1; other <= left + reach; ++other)
                if (other != i)
                  {
                    above *= point - places[other];
                    below *= places[i] - places[other];
                  }
              result[point] += above / below * at(i - reach);
            }
          result[(n - point) % n] = std::conj(result[point]);
        }
      return result;
    }

    /// The mean over x of the squared velocity on the bed, over c^2.
    double mean_square_on_bed(const ConformalWave &wave)
    {
      // There dx / da = 1 + s, and the velocity is c s / (1 + s).
      Samples stretch(2 * wave.shape().size());
      for (std::size_t j = 1; j < wave.shape().size(); ++j)
        stretch[j] = wave.steepness() * wave.shape()[j] * j / std::sinh(j * wave.strip_depth());
      fourier_transform(stretch);

      double sum = 0.;
      for (const std::complex<double> &s : stretch)
        sum += s.real() * s.real() / (1. + s.real());
      return sum / stretch.size();
    }

    /// The sum of series[j] exp(i j phase).
    std::complex<double> sum_series(const std::vector<double> &series, const double phase)
    {
      const std::complex<double> turn = std::polar(1., phase);
      std::complex<double>       sum;
      for (auto term = series.rbegin(); term != series.rend(); ++term)
        sum = sum * turn + *term;
      return sum;
    }

    KeyError too_high(const std::string &key,
                      const double       height,
                      const double       highest,
                      const std::string &which)
    {
      const std::string limit = "the highest steady wave " + which + " is " + brief(highest, 3);
      return {key, "is " + brief(height) + " m, but " + limit + " m high" +
                     (height > highest
                        ? "."
                        : ", and only those up to " + brief(100. * ConformalWave::greatest_share) +
                            " % of that can be computed.")};
    }
  } // namespace

  double highest_wave_height(const double wavelength, const double depth)
  {
    const double r = wavelength / depth;
    return wavelength * (0.141063 + r * (0.0095721 + r * 0.0077829)) /
           (1. + r * (0.0788340 + r * (0.0317567 + r * 0.0093407)));
  }

  SteadyWave SteadyWave::of_length(const double       height,
                                   const double       wavelength,
                                   const double       depth,
                                   const double       gravity,
                                   const std::string &key)
  {
    return {height, wavelength, 0., depth, gravity, key};
  }

  SteadyWave SteadyWave::of_period(const double       height,
                                   const double       period,
                                   const double       depth,
                                   const double       gravity,
                                   const std::string &key)
  {
    return {height, 0., period, depth, gravity, key};
  }

  SteadyWave
  SteadyWave::on_current(const double height, const double period, const WavesOnCurrent &water)
  {
    if (water.current == 0.)
      return of_period(height, period, water.depth, water.gravity);

    // The secant method for the wavenumber, from that of small waves and their group speed.
    const double frequency = 2. * M_PI / period;
    double       k = water.wavenumber(frequency).value(), slope = water.group_speed(k), error = 0.,
           change = 0.;
    for (unsigned int iteration = 0; iteration < 50; ++iteration)
      {
        SteadyWave wave =
          of_length(height, 2. * M_PI / k, water.depth, water.gravity, "Wavemaker/Height")
            .carried_by(water.current);
        const double before = std::exchange(error, k * wave.speed() - frequency);
        if (std::abs(error) < 1e-10 * frequency)
          return wave;
        if (iteration > 0)
          slope = (error - before) / change;
        k += change = std::clamp(-error / slope, -0.1 * k, 0.1 * k);
      }
    throw KeyError("Wavemaker/Height",
                   "no steady wave of this height and period was found on the current.");
  }

  SteadyWave SteadyWave::carried_by(const double current) const
  {
    SteadyWave wave = *this;
    wave.speed_ += current;
    return wave;
  }

  SteadyWave::SteadyWave(const double       height,
                         const double       wavelength,
                         const double       period,
                         const double       depth,
                         const double       gravity,
                         const std::string &key)
    : wavelength_(period > 0. ? 2. * M_PI / wavenumber(2. * M_PI / period, depth, gravity)
                              : wavelength)
  {
    if (!(height >= 0.))
      throw KeyError(key, "must not be negative.");
    const std::string which = (period > 0. ? "with a period of " + brief(period) + " s"
                                           : "with a length of " + brief(wavelength) + " m") +
                              " in " + brief(depth) + " m of water";
    if (const double highest = highest_wave_height(wavelength_, depth);
        period == 0. && height > ConformalWave::greatest_share * highest)
      throw too_high(key, height, highest, which);

    // The iteration divides by the height, and below this one the wave is linear to rounding.
    const double        least_height = 1e-40 * std::min(wavelength_, depth);
    const ConformalWave wave(std::max(height, least_height), wavelength_, period, depth, gravity);
    if (period > 0.)
      wavelength_ = 2. * M_PI / wave.wavenumber();
    const double highest = highest_wave_height(wavelength_, depth);
    if (wave.is_too_high())
      throw too_high(key, height, highest, which);
    if (!wave.is_converged())
      throw KeyError(key, "is " + brief(height) + " m, but a steady wave " + which +
                            " is too long to be computed so near its greatest height of " +
                            brief(highest, 3) + " m.");

    speed_           = wave.speed();
    bernoulli_drift_ = height < least_height ? 0. : speed_ * speed_ * mean_square_on_bed(wave) / 2.;

    // The potential on the surface is c (x - a).
    const std::size_t n       = 8 * wave.shape().size();
    Samples           samples = at_equal_steps(sample_surface(wave, n), wave.steepness());
    fourier_transform(samples);
    std::size_t n_terms = n / 4;
    while (n_terms > 2 && std::abs(samples[n_terms - 1]) < 1e-13 * n)
      --n_terms;
    elevation_series_.resize(n_terms);
    potential_series_.resize(n_terms);
    for (std::size_t j = 1; j < n_terms; ++j)
      {
        elevation_series_[j] = height * (samples[j] + samples[n - j]).real() / n;
        potential_series_[j] = speed_ * height * (samples[j] - samples[n - j]).real() / n;
      }
  }

  double SteadyWave::elevation(const double x, const double time) const
  {
    return sum_series(elevation_series_, 2. * M_PI * (x - speed_ * time) / wavelength_).real();
  }

  double SteadyWave::surface_potential(const double x, const double time) const
  {
    return sum_series(potential_series_, 2. * M_PI * (x - speed_ * time) / wavelength_).imag() -
           bernoulli_drift_ * time;
  }
} // namespace wave3d
