#pragma once

#include <wave3d/discretization/surface.h>
#include <wave3d/dynamics/formulation.h>

#include <map>

namespace wave3d
{
  std::unique_ptr<Formulation> make_monolithic(const FormulationSetup &setup);
  std::unique_ptr<Formulation> make_reduced(const FormulationSetup &setup);
  std::unique_ptr<Formulation> make_segregated(const FormulationSetup &setup);
  std::unique_ptr<Formulation> make_segregated_multiplier(const FormulationSetup &setup);

  /// The factor a = 2 / length of a midpoint step, and the factor a^2 / g of M in it.
  struct MidpointFactors
  {
    MidpointFactors(double length, double gravity);

    double a, shift;
  };

  /// A form that solves for the interior and the surface at once, with K + shift M.
  class CoupledFormulation : public Formulation
  {
  public:
    explicit CoupledFormulation(const FormulationSetup &setup);

    double kinetic_energy() const override { return potential_->kinetic_energy(); }

  protected:
    const Surface                    &surface_;
    double                            gravity_;
    std::map<double, MidpointFactors> factors_;
    std::unique_ptr<PotentialStepper> potential_;
  };
} // namespace wave3d
