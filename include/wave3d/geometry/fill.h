#pragma once

#include <functional>
#include <string>

namespace wave3d
{
  /// The level between @p bottom and @p top below which a tank has the share @p fill of its volume.
  inline double level_at_fill(const std::function<double(double)> &volume_below,
                              double                               bottom,
                              double                               top,
                              const double                         fill)
  {
    const double goal = fill * volume_below(top);
    for (unsigned int halving = 0; halving < 53 && fill < 1.; ++halving)
      {
        const double middle                          = (bottom + top) / 2.;
        (volume_below(middle) < goal ? bottom : top) = middle;
      }
    return top;
  }

  struct TankParameters;

  /// Throw a KeyError if a CAD file cannot take its Tank/Fill, as far as that shows without a mesh.
  void check_fill_of_cad_file(const TankParameters &parameters);

  /// Why a shape that is not closed takes no fill, for the message of a KeyError.
  std::string why_not_closed(const std::string &shape);
} // namespace wave3d
