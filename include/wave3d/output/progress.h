#pragma once

#include <wave3d/base/log.h>
#include <wave3d/base/resources.h>

#include <optional>

namespace wave3d
{
  /// The largest change in a run's energy budget, over its largest total energy.
  class DriftMeter
  {
  public:
    /// @p row is one of energy.csv.
    void add(const std::vector<double> &row);

    double drift() const { return largest_total_ > 0. ? largest_change_ / largest_total_ : 0.; }

  private:
    std::optional<double> first_budget_;
    double                largest_change_ = 0.;
    double                largest_total_  = 0.;
  };

  /**
   * Plain lines that suit a terminal and a batch log alike: one at every tenth of the run, and more
   * in between if that takes long.
   */
  class Progress
  {
  public:
    Progress(const Log &log, unsigned int first_step, unsigned int n_steps);

    void report(unsigned int step, double time, unsigned int iterations, double drift);

  private:
    const Log   &log_;
    unsigned int first_step_, n_steps_;
    Stopwatch    stopwatch_;

    unsigned int last_step_;
    double       last_seconds_ = 0.;
    double       iterations_   = 0.; ///< since the last line
  };
} // namespace wave3d
