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

    /// Whether a damping ratio of 0 was asked for, and so is to hold in spite of a viscosity.
    bool has_damping_ratio = false;

    void declare(Deck &deck);

    /// Whether waves that are driven or stepped in time take their damping from the viscosity.
    bool is_damped_by_viscosity() const
    {
      return viscosity > 0. && damping_ratio == 0. && !has_damping_ratio;
    }
  };
} // namespace wave3d
