#pragma once

#include <wave3d/discretization/surface.h>

namespace wave3d
{
  /**
   * The best solution of (K + shift M) d = b among `scale d + constant`, for an approximate d.
   *
   * A step changes the energy by -2 d . r and the volume in proportion to 1 . r, where r is the
   * residual. This Galerkin step makes both zero.
   */
  struct ConservingCorrection
  {
    /**
     * @p load is the part of b that is not -K phi, @p d the solution on the surface, and the other
     * two are the products d . b and d . (K + shift M) d over all unknowns.
     */
    ConservingCorrection(const Surface       &surface,
                         const double         shift,
                         const SurfaceVector &load,
                         const SurfaceVector &d,
                         const double         d_b,
                         const double         whole)
    {
      // K takes constants to zero, so d less its mean is orthogonal to them.
      const double total_load = surface.layout().total(load);
      const double mean       = surface.mean(d);

      const double varying = whole - shift * surface.area() * mean * mean;
      if (varying > 1e-10 * whole)
        scale = (d_b - mean * total_load) / varying;
      constant = total_load / (shift * surface.area()) - scale * mean;
    }

    double scale    = 1.;
    double constant = 0.;
  };
} // namespace wave3d
