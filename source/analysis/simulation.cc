#include <wave3d/analysis/simulation.h>
#include <wave3d/base/errors.h>

#include "current_evolution.h"
#include "linear_evolution.h"
#include "nonlinear_evolution.h"

namespace wave3d
{
  Simulation::Simulation(const DiscreteProblem &problem)
    : Simulation(problem, problem.parameters.damps_short_waves())
  {
  }

  Simulation::Simulation(const DiscreteProblem &problem, const bool damps_short_waves)
    : system_(problem)
    , n_steps_(problem.parameters.time.n_steps())
  {
    if (problem.parameters.is_nonlinear())
      evolution_ = std::make_unique<NonlinearEvolution>(system_, damps_short_waves);
    else if (problem.current)
      evolution_ = std::make_unique<CurrentEvolution>(system_, damps_short_waves);
    else
      evolution_ = std::make_unique<LinearEvolution>(system_, damps_short_waves);
  }

  void Simulation::start(const State &state)
  {
    const SurfaceLayout &layout = system_.problem.surface->layout();
    const bool           is_whole =
      state.potential.size() == layout.n_whole() && state.elevation.size() == layout.n_whole();
    if (!layout.is_split() || layout.max(is_whole ? 0. : 1.) > 0.)
      return evolution_->start(state);

    State part     = state;
    part.potential = layout.from_whole(state.potential);
    part.elevation = layout.from_whole(state.elevation);
    evolution_->start(part);
  }

  const State &Simulation::state() const
  {
    const SurfaceLayout &layout = system_.problem.surface->layout();
    if (!layout.is_split())
      return evolution_->state();

    gathered_           = evolution_->state();
    gathered_.potential = layout.to_whole(gathered_.potential);
    gathered_.elevation = layout.to_whole(gathered_.elevation);
    return gathered_;
  }

  double Simulation::elevation_at(const double x, const double y) const
  {
    const auto location = locate_on_surface(system_.problem.tank, x, y);
    if (!location)
      throw InputError("The point " + brief(std::vector{x, y}) + " is not on the free surface.");
    return evolution_->elevation_at(*location);
  }

  const Forcing &Simulation::forcing() const
  {
    return dynamic_cast<const LinearEvolution &>(*evolution_).forcing();
  }
} // namespace wave3d
