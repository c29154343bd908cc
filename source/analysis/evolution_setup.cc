#include "evolution_setup.h"

#include <wave3d/solvers/eigenmodes.h>

#include "mode_measures.h"

namespace wave3d
{
  unsigned int n_viscous_modes(const Parameters &parameters)
  {
    // The nonlinear step takes one rate for all waves.
    return parameters.is_nonlinear() ? 1 : 24;
  }

  DampingRates damping_rates(LaplaceSystem &system)
  {
    const Parameters      &parameters = system.problem.parameters;
    const FluidParameters &fluid      = parameters.fluid;
    if (fluid.damping_ratio == 0. && !fluid.is_damped_by_viscosity())
      return {};
    const SurfaceResponse        response(*system.method, parameters.solver.setup_tolerance());
    const std::vector<Eigenmode> modes =
      lowest_eigenmodes(response, fluid.damping_ratio > 0. ? 1 : n_viscous_modes(parameters));
    if (modes.empty())
      return {};
    if (fluid.damping_ratio > 0.)
      return {2. * fluid.damping_ratio * std::sqrt(fluid.gravity * modes[0].eigenvalue), {}};

    // Modes of one frequency share their mean rate, so that it does not matter how they are turned.
    DampingRates rates;
    for (std::size_t first = 0, end = 0; first < modes.size(); first = end)
      {
        double sum = 0.;
        for (; end < modes.size() && is_repeated(modes[first].eigenvalue, modes[end].eigenvalue);
             ++end)
          sum += viscous_damping_ratio(fluid, response, modes[end]);
        rates.uniform =
          2. * sum / (end - first) * std::sqrt(fluid.gravity * modes[first].eigenvalue);
        for (std::size_t n = first; n < end; ++n)
          rates.modes.emplace_back(modes[n].shape, rates.uniform);
      }
    if (modes.size() >= n_viscous_modes(parameters))
      rates.known_up_to = std::sqrt(fluid.gravity * modes.back().eigenvalue);
    return rates;
  }

  void DampingRates::warn_if_beyond(const double frequency, Log &log) const
  {
    if (frequency > 1.2 * known_up_to)
      log.warn("Fluid/Viscosity gives only the lowest " + std::to_string(modes.size()) +
               " modes their own damping, up to " + brief(known_up_to / (2. * M_PI), 3) +
               " Hz. Waves of " + brief(frequency / (2. * M_PI), 3) +
               " Hz decay at the rate of the last of those, which may be several times too fast or "
               "too slow.");
  }

  const TankMotion &motion_of(const DiscreteProblem &problem)
  {
    if (!problem.motion)
      throw std::logic_error("Only a problem with Analysis = transient can be stepped in time.");
    return *problem.motion;
  }

  void check_size_of(const State &state, const Surface &surface)
  {
    if (state.potential.size() != surface.n_unknowns() ||
        state.elevation.size() != surface.n_unknowns())
      throw std::invalid_argument(
        "The state's vectors do not have the size of this problem's free surface.");
  }
} // namespace wave3d
