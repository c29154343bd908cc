#pragma once

#include "liquid_integrals.h"

namespace wave3d
{
  /// Where the surface is steepest, and where it comes nearest to the bed.
  struct SurfaceExtremes
  {
    /// Of state 0, at the points of the quadrature. Collective on a split surface.
    SurfaceExtremes(const LiquidIntegrals &integrals, const Surface &surface);

    struct Extreme
    {
      double value, x, y;

      /// For a message: "x = 1.2 m", or in 3D "x = 1.2 m, y = 0 m".
      std::string place(unsigned int dimension) const;
    };

    Extreme slope;

    /// The share of the depth that the surface has sunk by. It is 1 on the bed.
    Extreme sinking;
  };
} // namespace wave3d
