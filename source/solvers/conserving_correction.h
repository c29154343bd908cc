#pragma once

#include <wave3d/discretization/surface.h>

#include <utility>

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
     * two are the products d . b and d . (K + shift M) d over all unknowns. @p owed is the d . r
     * of earlier steps that is still to be made up.
     */
    ConservingCorrection(const Surface       &surface,
                         const double         shift,
                         const SurfaceVector &load,
                         const SurfaceVector &d,
                         const double         d_b,
                         const double         whole,
                         double              &owed)
    {
      // K takes constants to zero, so d less its mean is orthogonal to them.
      const double total_load = surface.layout().total(load);
      const double integral   = surface.layout().dot(surface.areas(), d),
                   mean       = integral / surface.area();

      const double varying = whole - shift * surface.area() * mean * mean;
      if (varying > 1e-10 * whole)
        {
          // A factor within a few units of rounding from 1 acts with a bias, which would add up
          // over the steps. So such a correction waits until there is more of it.
          const double missing = d_b - mean * total_load - varying;
          if (std::abs(owed) > 1e-9 * varying)
            owed = 0.;
          owed += missing;
          if (std::abs(owed) > 1e-14 * varying)
            scale += std::exchange(owed, 0.) / varying;
        }
      constant = (total_load / shift - scale * integral) / surface.area();
    }

    double scale    = 1.;
    double constant = 0.;
  };
} // namespace wave3d
