#pragma once

#include <wave3d/discretization/surface.h>

namespace wave3d
{
  /**
   * The matrix J of the squared jumps of a surface field's derivatives across the edges of its
   * faces: of the highest one where splines are smooth, and of all where functions join C^0.
   *
   * It is scaled so that M^-1 J multiplies the mesh's shortest wave by that wave's own angular
   * frequency, at the local depth. A wave of wavenumber k on cells of size h is multiplied by
   * about (k h / pi)^(2 p + 2) times that, and a polynomial of degree p by zero.
   */
  struct JumpPenalty
  {
    /// Where smooth patches meet, a kink counts @p seam_factor times. Collective on a split
    /// surface.
    JumpPenalty(const Surface &surface, double gravity, double seam_factor = 1.);

    /// It holds the pattern of M.
    dealii::SparsityPattern pattern;
    SurfaceMatrix           matrix;
  };
} // namespace wave3d
