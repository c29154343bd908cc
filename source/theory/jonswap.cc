#include <wave3d/theory/jonswap.h>

#include <cmath>
#include <random>

namespace wave3d
{
  std::vector<Harmonic> jonswap_sea(const double       significant_height,
                                    const double       peak_period,
                                    const double       peak_enhancement,
                                    const double       spacing,
                                    const double       highest_ratio,
                                    const unsigned int seed)
  {
    // The standard fixes the engine's numbers, but not those of its distributions.
    std::mt19937 engine(seed);
    const auto   uniform = [&] { return std::ldexp(engine(), -32); };

    std::vector<Harmonic> sea;
    double                variance = 0.;
    for (int i = -static_cast<int>(0.5 / spacing); 1. + i * spacing <= highest_ratio; ++i)
      {
        const double ratio   = 1. + (i + 0.3 * (uniform() - 0.5)) * spacing;
        const double offset  = (ratio - 1.) / (ratio < 1. ? 0.07 : 0.09);
        const double density = std::pow(ratio, -5) * std::exp(-1.25 * std::pow(ratio, -4)) *
                               std::pow(peak_enhancement, std::exp(-0.5 * offset * offset));
        sea.push_back({std::sqrt(density), ratio * 2. * M_PI / peak_period, 2. * M_PI * uniform()});
        variance += density / 2.;
      }

    for (Harmonic &wave : sea)
      wave.amplitude *= significant_height / (4. * std::sqrt(variance));
    return sea;
  }
} // namespace wave3d
