#include <wave3d/dynamics/fluid.h>
#include <wave3d/input/deck.h>

namespace wave3d
{
  void FluidParameters::declare(Deck &deck)
  {
    deck.add_number("Fluid/Gravity", gravity, {1e-9, 1e9}, "Acceleration of gravity [m/s^2].");
    deck.add_number("Fluid/Density", density, {1e-9, 1e9}, "Density of the liquid [kg/m^3].");
    deck.add_number("Fluid/Damping ratio", damping_ratio, has_damping_ratio, {0., 1.},
                    "Fraction of critical damping in the lowest mode. All modes decay at that "
                    "mode's rate. If it is empty, the damping is that of Viscosity.");
    deck.add_number(
      "Fluid/Viscosity", viscosity, {0., 1e3},
      "Kinematic viscosity [m^2/s]. Gives each mode the damping of the boundary layer "
      "on the walls. A run without a Damping ratio uses that for the lowest 24 modes, and damps "
      "shorter waves as the last of those.");
  }
} // namespace wave3d
