#pragma once

#include <wave3d/discretization/surface.h>
#include <wave3d/dynamics/time_parameters.h>

namespace wave3d
{
  /// The size of the surface fields seen so far, and of their derivatives.
  class WaveShape
  {
  public:
    void add(const Surface &surface, const SurfaceVector &field);

    /// Root-mean-square derivatives over the root-mean-square departure from the mean, or 0.
    double wavenumber() const { return variance_ > 0. ? std::sqrt(slopes_ / variance_) : 0.; }
    double phase_per_cell() const
    {
      return variance_ > 0. ? std::sqrt(slopes_per_cell_ / variance_) : 0.;
    }

    double largest_value = 0.;
    double largest_slope = 0.;

  private:
    double variance_ = 0., slopes_ = 0., slopes_per_cell_ = 0.;
  };

  /// Warns when the waves outgrow linear theory, the mesh or the time step. Not collective.
  class ValidityMonitor
  {
  public:
    /**
     * The surface and the log must outlive this. If the waves were known in advance and
     * check_resolution() has seen them, only their size is watched.
     */
    ValidityMonitor(const Surface &surface,
                    TimeParameters time,
                    double         gravity,
                    double         mean_depth,
                    bool           waves_are_known,
                    Log           &log);

    /// Check the elevation after a step. It is looked at closely only now and then.
    void observe(unsigned int step, const SurfaceVector &elevation);

  private:
    const Surface &surface_;
    TimeParameters time_;
    double         gravity_;
    double         mean_depth_;
    bool           waves_are_known_;
    Log           &log_;

    /// The largest coefficient of the elevation that was looked at closely.
    double    largest_seen_ = 0.;
    WaveShape shape_;
  };

  /// Warn if the mesh or the step is too coarse for a wave along x.
  void check_resolution(const Surface        &surface,
                        const TimeParameters &time,
                        double                frequency,
                        double                wavenumber,
                        Log                  &log);

  /// Whether a space has too few unknowns for waves that advance by this phase from cell to cell.
  bool is_too_coarse(const Space &space, double phase_per_cell);

  /// Whether the cells under the free surface are too tall for waves that decay this fast with
  /// depth.
  bool is_too_thick(const Surface &surface, double wavenumber);

} // namespace wave3d
