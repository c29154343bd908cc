#pragma once

namespace wave3d
{
  class Deck;

  /// The deck's subsection Fluid.
  struct FluidParameters
  {
    double gravity       = 9.81;
    double density       = 1000.;
    double damping_ratio = 0.;
    double viscosity     = 0.; ///< kinematic

    void declare(Deck &deck);
  };
} // namespace wave3d
