#pragma once

#include <wave3d/analysis/simulation.h>
#include <wave3d/output/json.h>
#include <wave3d/output/pressure_probes.h>
#include <wave3d/output/progress.h>
#include <wave3d/output/trace_file.h>

namespace wave3d
{
  /// The CSV files with a row for each step. Construction is collective; the rest is for the first
  /// rank only.
  class Traces
  {
  public:
    explicit Traces(Simulation &simulation);

    /// The files that a problem writes.
    static std::vector<std::string> file_names(const Problem &problem);

    /// Start the files, or go on after their first rows.
    void open(const std::filesystem::path &folder, std::size_t n_rows_to_keep);

    void append(double time, const Energy &energy, const SurfaceVector &elevation);

    /// Wait until the rows would survive a loss of power.
    void sync();

    double energy_drift() const { return drift_.drift(); }

    /// The value of largest magnitude in each column, with its time.
    Json peaks() const;

  private:
    const Problem                   &problem_;
    std::vector<SurfaceProbe>        gauges_;
    PressureProbes                   sensors_, loads_;
    std::map<std::string, TraceFile> files_;
    DriftMeter                       drift_;
  };
} // namespace wave3d
