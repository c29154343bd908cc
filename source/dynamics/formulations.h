#pragma once

#include <wave3d/dynamics/formulation.h>

namespace wave3d
{
  std::unique_ptr<Formulation> make_monolithic(const FormulationSetup &setup);
  std::unique_ptr<Formulation> make_reduced(const FormulationSetup &setup);
  std::unique_ptr<Formulation> make_segregated(const FormulationSetup &setup);
  std::unique_ptr<Formulation> make_segregated_multiplier(const FormulationSetup &setup);

  /// The factor a^2 / g of M in a midpoint step, where a = 2 / length.
  inline double shift_for(const double length, const double gravity)
  {
    // The steps multiply by a and by a / g. Any other rounding of their product is a steady drift.
    const double a = 2. / length;
    return a * (a / gravity);
  }

  /// The harmonic start, ready for all the substeps' shifts.
  std::unique_ptr<Potential> start_potential(const FormulationSetup &setup);
} // namespace wave3d
