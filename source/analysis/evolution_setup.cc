#include "evolution_setup.h"

#include <wave3d/solvers/eigenmodes.h>

namespace wave3d
{
  double uniform_damping_rate(const LaplaceSystem &system)
  {
    const Parameters &parameters = system.problem.parameters;
    if (parameters.fluid.damping_ratio == 0.)
      return 0.;
    const SurfaceResponse response(*system.method, parameters.solver.setup_tolerance());
    const auto            modes = lowest_eigenmodes(response, 1);
    return modes.empty() ? 0.
                         : 2. * parameters.fluid.damping_ratio *
                             std::sqrt(parameters.fluid.gravity * modes[0].eigenvalue);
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
