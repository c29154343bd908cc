#pragma once

namespace wave3d
{
  /**
   * Biésel's transfer function: the height of the wave far from a paddle, over the paddle's stroke
   * at still-water level.
   *
   * The paddle turns about a hinge @p hinge_depth below the surface and is fixed below it. A hinge
   * may lie under the bottom; an infinite depth gives a piston.
   */
  double wavemaker_transfer(double wavenumber, double depth, double hinge_depth);
} // namespace wave3d
