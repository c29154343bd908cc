#pragma once

#include <vector>

namespace wave3d
{
  /**
   * A steady wave as the conformal image of a strip of depth d. In units of 1 / k and g, its
   * surface is
   *
   *     x = a + H sum_j w_j coth(j d) sin(j a),      y = y_0 + H sum_j w_j cos(j a),      j >= 1.
   *
   * With W the height above the trough and the operator C = j coth(j d), Bernoulli's equation is
   * equivalent to Babenko's quadratic one,
   *
   *     (b - 1 / C) W = W^2 / 2 + (W C W) / C      for j >= 1,
   *
   * where b is the squared speed of the flow under the trough. Each iteration solves for the W on
   * the left, with the b that gives it the right height, much as Clamond and Dutykh (2018) do. That
   * takes two Fourier transforms and needs no close guess, so it also reaches long waves with their
   * many thousands of terms.
   */
  class ConformalWave
  {
  public:
    /// The iteration slows down without bound towards the highest wave, so it stops at this share.
    static constexpr double greatest_share = 0.98;

    /**
     * If @p period is not 0, @p wavelength is only a first guess. A wave that is too high is
     * replaced by a rough one of the greatest share.
     */
    ConformalWave(double height, double wavelength, double period, double depth, double gravity);

    bool is_too_high() const { return wavenumber_ * height_ > steepness_; }
    bool is_converged() const { return is_converged_; }

    double wavenumber() const { return wavenumber_; }
    double speed() const;

    /// H, d, y_0 and the w_j. The number of these is a power of two.
    double                     steepness() const { return steepness_; }
    double                     strip_depth() const { return strip_depth_; }
    double                     mean_height() const { return mean_height_; }
    const std::vector<double> &shape() const { return shape_; }

  private:
    /// One iteration. Returns the size of its change.
    double improve();

    /// The right side of Babenko's equation over H^2, from the values of C.
    std::vector<double> quadratic_terms(const std::vector<double> &symbol) const;

    /// Move the wavenumber towards that of the period, and return its relative change.
    double tune_wavenumber();

    double height_, period_, depth_, gravity_, wavenumber_;
    double steepness_ = 0., strip_depth_ = 0., mean_height_ = 0., scaled_speed_ = 0.;
    bool   is_converged_ = false;

    /// Entry 0 puts the trough at zero.
    std::vector<double> shape_;
  };
} // namespace wave3d
