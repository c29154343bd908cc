#pragma once

#include <vector>

namespace wave3d
{
  /// The oscillation `amplitude sin(frequency t + phase)`.
  struct Harmonic
  {
    double amplitude;
    double frequency; ///< in rad/s
    double phase;
  };

  /**
   * A sea with the JONSWAP spectrum of Hasselmann et al. (1973), from half to @p highest_ratio
   * times the peak frequency, scaled to the significant height asked for.
   *
   * The components lie @p spacing times the peak frequency apart, so a record shows the right
   * height once it is a few times 1 / spacing periods long. Their phases are random, and so is a
   * small shift of each frequency, which keeps the sea from repeating. A seed gives the same sea
   * with any compiler.
   */
  std::vector<Harmonic> jonswap_sea(double       significant_height,
                                    double       peak_period,
                                    double       peak_enhancement,
                                    double       spacing,
                                    double       highest_ratio,
                                    unsigned int seed);
} // namespace wave3d
