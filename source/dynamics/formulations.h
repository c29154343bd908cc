#pragma once

#include <wave3d/discretization/surface.h>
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

  /// A form that solves for the interior and the surface at once, with K + shift M.
  class CoupledFormulation : public Formulation
  {
  public:
    explicit CoupledFormulation(const FormulationSetup &setup);

    double kinetic_energy() const override { return potential_->kinetic_energy(); }

  protected:
    const Surface                    &surface_;
    double                            gravity_;
    std::unique_ptr<PotentialStepper> potential_;
  };
} // namespace wave3d
