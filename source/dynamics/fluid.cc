#include <wave3d/dynamics/fluid.h>
#include <wave3d/input/deck.h>

namespace wave3d
{
  void FluidParameters::declare(Deck &deck)
  {
    deck.add_number("Fluid/Gravity", gravity, {1e-9, 1e9}, "Acceleration of gravity [m/s^2].");
    deck.add_number("Fluid/Density", density, {1e-9, 1e9}, "Density of the liquid [kg/m^3].");
    deck.add_number("Fluid/Damping ratio", damping_ratio, {0., 1.},
                    "Fraction of critical damping in the lowest mode. All modes decay at that "
                    "mode's rate.");
  }
} // namespace wave3d
