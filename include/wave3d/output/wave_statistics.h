#pragma once

#include <vector>

namespace wave3d
{
  /// The sea state at one gauge. Both values are 0 for a record that does not vary.
  struct WaveStatistics
  {
    /// Four standard deviations of the elevation [m].
    double significant_height = 0.;

    /// The period at which the smoothed spectrum is highest [s].
    double peak_period = 0.;
  };

  /**
   * Analyse elevations [m] that are @p sample_interval seconds apart, in O(n log n) operations.
   * If one of them is not finite, both results are NaN.
   */
  WaveStatistics analyse_waves(const std::vector<double> &elevation, double sample_interval);
} // namespace wave3d
