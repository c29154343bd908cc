#pragma once

#include <wave3d/theory/waves_on_current.h>

#include <cmath>
#include <string>
#include <vector>

namespace wave3d
{
  /**
   * The height of the highest steady wave of this length, by Fenton's (1990) fit to Williams's
   * (1981) solutions.
   */
  double highest_wave_height(double wavelength, double depth);

  /**
   * The exact wave of permanent form over a flat bed, with no mean Eulerian current and its mean
   * level at z = 0. It runs towards +x, and has a crest at x = 0 when t = 0. On its surface
   *
   *     eta = sum_j A_j cos(j k (x - c t)),      phi = sum_j B_j sin(j k (x - c t)) - C t,
   *
   * where phi_t + |grad phi|^2 / 2 + g eta = 0.
   */
  class SteadyWave
  {
  public:
    /**
     * The height is from crest to trough. One that is beyond the highest wave, or too near it to be
     * computed, is a KeyError of @p key.
     */
    static SteadyWave of_length(double             height,
                                double             wavelength,
                                double             depth,
                                double             gravity,
                                const std::string &key = "Initial state/Steady wave height");

    static SteadyWave of_period(double             height,
                                double             period,
                                double             depth,
                                double             gravity,
                                const std::string &key = "Wavemaker/Height");

    /// The wave that has this period at a fixed gauge on a current, which must not block it.
    static SteadyWave on_current(double height, double period, const WavesOnCurrent &water);

    /// The same wave, carried along by a current.
    SteadyWave carried_by(double current) const;

    /// Past a fixed point, as the period is.
    double speed() const { return speed_; }
    double wavelength() const { return wavelength_; }
    double period() const { return wavelength_ / std::abs(speed_); }

    /// C, which is half the mean square of the velocity on the bed.
    double bernoulli_drift() const { return bernoulli_drift_; }

    /// A_j and B_j, by j. Both lists have the same length, and start with a zero.
    const std::vector<double> &elevation_series() const { return elevation_series_; }
    const std::vector<double> &potential_series() const { return potential_series_; }

    double elevation(double x, double time) const;

    /// On the moved surface, with the drift.
    double surface_potential(double x, double time) const;

  private:
    /// Of @p wavelength and @p period, the one that is to be found is 0.
    SteadyWave(double             height,
               double             wavelength,
               double             period,
               double             depth,
               double             gravity,
               const std::string &key);

    double              speed_ = 0., wavelength_ = 0., bernoulli_drift_ = 0.;
    std::vector<double> elevation_series_, potential_series_;
  };
} // namespace wave3d
