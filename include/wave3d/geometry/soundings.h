#pragma once

#include <wave3d/geometry/tank.h>

namespace wave3d
{
  /// What lies straight below a point of the free surface.
  struct Sounding
  {
    double depth;

    /// The slope of the wall there. It is 0 in an upright tank, whose depth never falls to zero.
    double slope;

    /**
     * The depth that waves of this wavenumber feel. Towards a sloping shore the depth falls to
     * zero, but a wave is long enough to reach deeper liquid. That counts up to @p mean_depth.
     */
    double felt_depth(const double wavenumber, const double mean_depth) const
    {
      return slope == 0. ? depth
                         : std::max(depth, std::min(depth + slope / wavenumber, mean_depth));
    }
  };

  /// The soundings under the middles of faces of the free surface. Not collective.
  std::vector<Sounding> take_soundings(const Tank &tank, const std::vector<Face> &faces);
} // namespace wave3d
