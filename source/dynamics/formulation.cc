#include <wave3d/base/errors.h>
#include <wave3d/discretization/volume.h>
#include <wave3d/input/deck.h>

#include "formulations.h"

namespace wave3d
{
  namespace
  {
    struct KnownFormulation
    {
      const char *name;
      std::unique_ptr<Formulation> (*make)(const FormulationSetup &);
    };

    constexpr std::array<KnownFormulation, 4> known_formulations{
      {{"monolithic", make_monolithic},
       {"reduced", make_reduced},
       {"segregated", make_segregated},
       {"segregated multiplier", make_segregated_multiplier}}};
  } // namespace

  void FormulationParameters::declare(Deck &deck)
  {
    std::vector<std::string> names;
    names.reserve(known_formulations.size());
    for (const KnownFormulation &formulation : known_formulations)
      names.emplace_back(formulation.name);
    deck.add_choice("Discretization/Formulation", name, names,
                    "The weak form. All but 'segregated' conserve energy and give the same result; "
                    "the two segregated ones are slow, and are there for comparison.");
    deck.add_choice("Discretization/Short-wave damping", short_wave_damping, {"auto", "on", "off"},
                    "Takes out waves too short for the mesh, which would ring at a shaken wall. "
                    "auto is on under Motion, a current or the nonlinear theory.");
  }

  bool FormulationParameters::is_segregated() const
  {
    return name.rfind("segregated", 0) == 0;
  }

  std::unique_ptr<Formulation> make_formulation(const FormulationParameters &parameters,
                                                const FormulationSetup      &setup)
  {
    for (const KnownFormulation &formulation : known_formulations)
      if (parameters.name == formulation.name)
        return formulation.make(setup);
    throw KeyError("Discretization/Formulation", "there is no '" + parameters.name + "'.");
  }

  MidpointFactors::MidpointFactors(const double length, const double gravity)
    : a(2. / length)
  {
    // The steps multiply by a and by a / g, and solve with their product. Its rounding error would
    // change the energy by the same share in every step. So a moves, by less than 1e-12 of itself,
    // to where the product is nearly exact.
    const auto error_at = [&](const double x) {
      return std::abs(std::fma(x, x / gravity, -(x * (x / gravity))));
    };
    double candidate = a;
    for (unsigned int i = 0; i < 500; ++i)
      {
        candidate = std::nextafter(candidate, 0.);
        if (error_at(candidate) < error_at(a))
          a = candidate;
      }
    shift = a * (a / gravity);
  }

  CoupledFormulation::CoupledFormulation(const FormulationSetup &setup)
    : surface_(setup.interior.method().volume().surface())
    , gravity_(setup.gravity)
  {
    // Any other interior part would flip its sign in every step for ever.
    const VolumeVector field = setup.interior.extend(setup.potential);
    setup.interior.release();

    std::vector<double> shifts(setup.lengths.size());
    for (unsigned int i = 0; i < shifts.size(); ++i)
      shifts[i] =
        factors_.try_emplace(setup.lengths[i], setup.lengths[i], gravity_).first->second.shift;
    potential_ = setup.interior.method().make_potential(shifts, setup.tolerance);
    potential_->set(field);
  }
} // namespace wave3d
