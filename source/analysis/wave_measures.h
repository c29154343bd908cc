#pragma once

#include <wave3d/analysis/simulation.h>
#include <wave3d/output/airy_comparison.h>
#include <wave3d/output/checkpoint.h>
#include <wave3d/output/harmonic_fit.h>
#include <wave3d/output/json.h>

namespace wave3d
{
  /**
   * What is measured of a run's waves: the period of an Airy wave, the steady amplitude of regular
   * waves, the height and period of irregular ones. For the first rank only.
   */
  class WaveMeasures
  {
  public:
    WaveMeasures(const Problem &problem, const std::optional<Checkpoint> &resumed);

    /// Whether a checkpoint has the arrays that save() writes, in sizes that fit.
    static bool can_resume(const Problem &problem, const Checkpoint &checkpoint);

    void add(double time, const SurfaceVector &elevation);
    void save(Checkpoint &checkpoint) const;

    /// The steady amplitude, if the waves are regular.
    std::optional<SurfaceField> amplitude() const;

    /// Warn if regular waves have had no time to become steady at a gauge.
    void warn_if_unsteady(double time, Log &log) const;

    /// Add `period`, `exact_period` and `gauges`. @p gauge_file must be complete up to @p time.
    void summarize(Json &summary, const std::filesystem::path &gauge_file, double time) const;

  private:
    /// The record of each gauge from when the sea has built up there.
    std::vector<std::vector<double>> developed_records(const std::filesystem::path &gauge_file,
                                                       double                       time) const;

    const Problem             &problem_;
    SurfaceProbe               period_probe_;
    PeriodMeter                period_meter_;
    std::optional<HarmonicFit> fit_;
  };
} // namespace wave3d
