#pragma once

#include <wave3d/output/resolution.h>

namespace wave3d
{
  /// The size of the surface fields seen so far, and of their derivatives.
  class WaveShape
  {
  public:
    /// Collective on a split surface.
    void add(const Surface &surface, const SurfaceVector &field);

    /// Root-mean-square derivatives over the root-mean-square departure from the mean, or 0.
    double wavenumber() const { return variance_ > 0. ? std::sqrt(slopes_ / variance_) : 0.; }
    double phase_per_cell() const
    {
      return variance_ > 0. ? std::sqrt(slopes_per_cell_ / variance_) : 0.;
    }

    /// The largest L2 norm of such a departure.
    double greatest_norm() const { return std::sqrt(greatest_variance_); }

    double largest_value = 0.;
    double largest_slope = 0.;

    /// The largest slope where the waves are high. For a regular train it is the same.
    double typical_slope = 0.;

    /// The largest magnitude of the last field on each of this rank's own faces.
    std::vector<double> face_peaks;

  private:
    double variance_ = 0., slopes_ = 0., slopes_per_cell_ = 0., greatest_variance_ = 0.;
  };

  /// Warns when the waves outgrow linear theory, the mesh or the step. Collective on a split
  /// surface.
  class ValidityMonitor
  {
  public:
    /**
     * The surface and the log must outlive this. If the waves were known in advance and
     * check_resolution() has seen them, only their size is watched. That has no limit here unless
     * the theory is linear. On a current their frequency does not follow from their length, so it
     * is measured.
     */
    ValidityMonitor(const Surface &surface,
                    TimeParameters time,
                    double         gravity,
                    double         mean_depth,
                    bool           waves_are_known,
                    Log           &log,
                    bool           is_linear   = true,
                    bool           has_current = false);

    /// Check the elevation after a step. It is looked at closely only now and then.
    void observe(unsigned int step, const SurfaceVector &elevation);

  private:
    /// Warn if the last field that shape_ has seen is too high or too steep.
    void check_size();

    /// The angular frequency of the waves that have been seen, at a fixed point.
    double frequency(const SurfaceVector &elevation) const;

    const Surface &surface_;
    TimeParameters time_;
    double         gravity_;
    double         mean_depth_;
    bool           waves_are_known_;
    bool           is_linear_;
    bool           has_current_;
    Log           &log_;

    /// For each unknown, 1 over the least depth around it.
    std::vector<double> inverse_depths_;

    /// The largest coefficient over its depth that was looked at closely.
    double largest_seen_ = 0.;

    /// The share of the limits of linear theory that the waves have reached.
    double nearness_ = 0.;

    /// On a current, the elevation of the step before.
    SurfaceVector before_;

    WaveShape shape_;
  };
} // namespace wave3d
