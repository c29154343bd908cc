#pragma once

#include <wave3d/discretization/surface.h>
#include <wave3d/dynamics/time_parameters.h>

namespace wave3d
{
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
    double largest_seen_ = 0.;
  };

  /// Warn if the mesh or the step is too coarse for a wave along x.
  void check_resolution(const Surface        &surface,
                        const TimeParameters &time,
                        double                frequency,
                        double                wavenumber,
                        Log                  &log);

  /// Whether a space has too few unknowns for waves that advance by this phase from cell to cell.
  bool is_too_coarse(const Space &space, double phase_per_cell);

  /// The size of a surface field and of its derivatives.
  struct WaveShape
  {
    WaveShape(const Surface &surface, const SurfaceVector &field);

    double largest_value = 0.;
    double largest_slope = 0.;

    /// Root-mean-square derivatives over the root-mean-square departure from the mean.
    double wavenumber     = 0.;
    double phase_per_cell = 0.;
  };
} // namespace wave3d
