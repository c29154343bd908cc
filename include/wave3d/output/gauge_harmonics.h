#pragma once

#include <vector>

namespace wave3d
{
  /**
   * The amplitudes of the first @p n_harmonics harmonics of an angular frequency in a record whose
   * sample i is of the time i @p step. They are fitted by least squares, with a constant, over the
   * same last five whole periods as a HarmonicFit.
   *
   * Harmonic j needs 2 j + 1 samples in a period, and is NaN without them. All are NaN before the
   * first period is over.
   */
  std::vector<double> harmonic_amplitudes(const std::vector<double> &record,
                                          double                     step,
                                          double                     frequency,
                                          unsigned int               n_harmonics);
} // namespace wave3d
