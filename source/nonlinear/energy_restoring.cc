// The members of SubstepSolver that take the solver's error out of the energy.

#include "substep_solver.h"

namespace wave3d
{
  namespace
  {
    /// How many times the tolerance a scaling may change the state by.
    constexpr double widest_scaling = 30.;
  } // namespace

  ColumnVector SubstepSolver::waves() const
  {
    const WallMotion &walls = equations_.walls();
    ColumnVector      rest  = equations_.state();
    for (unsigned int k = 0; k < wall_flows_.size(); ++k)
      if (wall_flows_[k].size() > 0)
        rest.add(-(k < 3 ? walls.turning[k] : k == 3 ? walls.paddle_velocity : 1.), wall_flows_[k]);

    const double potential = setup_.surface.mean(fields_.field_at(rest, fields_.top()));
    const double level     = setup_.surface.mean(fields_.field_at(rest, fields_.elevation()));
    for (std::size_t i = 0; i < rest.size(); ++i)
      rest[i] -= i < fields_.elevation() ? potential : level;
    return rest;
  }

  void SubstepSolver::scale_waves(const double goal, const double slack)
  {
    // Where the walls drive little of the flow, scaling all of it is as good and needs no sweep.
    const StepEquations::Energies start = equations_.energies();
    double                        error = start.total() - goal;
    double                        limit = widest_scaling * setup_.tolerance;
    if (!setup_.motion.turns() && setup_.stream == nullptr &&
        start.kinetic > 0.1 * start.potential + 10. * std::abs(last_work_))
      return equations_.scale_potential(
        std::sqrt(1. + std::clamp(-error / start.kinetic, -limit, limit)));

    const ColumnVector  unscaled = equations_.state(), direction = waves();
    const SurfaceVector heights = fields_.field_at(direction, fields_.elevation());
    double              slope =
      setup_.fluid.gravity * setup_.surface.mass_product(heights, heights) +
      2. * setup_.surface.layout().dot(fields_.field_at(direction, fields_.top()),
                                       fields_.field_at(equations_.half_flux(), fields_.top()));

    if (setup_.stream != nullptr)
      slope += 2. * setup_.surface.layout().dot(
                      heights, fields_.field_at(equations_.half_flux(), fields_.elevation()));

    // Waves that hold next to none of the energy cannot make up for the errors of all of it.
    if (!(std::abs(slope) > 0.01 * (std::abs(start.kinetic) + start.potential)))
      return;

    // The secant method.
    limit *= std::clamp(fields_.norm(unscaled) / fields_.norm(direction), 1., 30.);
    double scale = 0.;
    for (unsigned int round = 0; round < 4 && std::abs(error) > slack; ++round)
      {
        const double step = std::clamp(scale - error / slope, -limit, limit) - scale;
        if (!(std::abs(step) > 0.))
          break;
        ColumnVector state = unscaled;
        state.add(scale += step, direction);
        settle(state, equations_.walls());
        const double change = equations_.energies().total() - goal - error;
        slope               = change / step;
        error += change;
      }

    // The energy may hardly depend on the scale.
    if (std::abs(error) > std::abs(start.total() - goal))
      settle(unscaled, equations_.walls());
  }

  void SubstepSolver::restore_energy(const double goal, const double slack)
  {
    if (std::abs(equations_.energies().total() - goal) > slack)
      scale_waves(goal, slack);

    const double error = equations_.energies().total() - goal;
    const double added = std::abs(error - std::exchange(energy_error_, error));
    if (std::abs(error) <= slack)
      tolerance_ = std::min(1.05 * tolerance_, setup_.tolerance);
    else if (added > 0.01 * slack)
      tolerance_ = std::max(0.1 * tolerance_, std::min(1e-14, setup_.tolerance));
  }
} // namespace wave3d
