#include "watched.h"

#include <wave3d/base/parallel.h>

namespace wave3d
{
  std::pair<Walls, unsigned int> load_of(const Functional &functional)
  {
    std::pair<Walls, unsigned int> load;
    if (const auto *panel = std::get_if<LoadOnGroup>(&functional))
      load = {panel->group, panel->motion};
    else
      load = {std::get<LoadOn>(functional).boundaries, std::get<LoadOn>(functional).motion};
    AssertThrow(load.second < n_rigid_motions,
                dealii::ExcIndexRange(load.second, 0, n_rigid_motions));
    return load;
  }

  std::vector<double> evaluate_watched(const Evolution                           &evolution,
                                       const DiscreteProblem                     &problem,
                                       const std::vector<Watched>                &watched,
                                       const std::vector<unsigned int>           &numbers,
                                       const std::function<double(unsigned int)> &own_part)
  {
    std::vector<double> values;
    values.reserve(numbers.size());
    for (const unsigned int number : numbers)
      if (const auto *gauge = std::get_if<SurfaceProbe>(&watched.at(number)))
        values.push_back((*gauge)(evolution.state().elevation));
      else if (const auto *force = std::get_if<PressureForce>(&watched[number]))
        values.push_back(own_part_of(*force, evolution, problem));
      else
        values.push_back(own_part(std::get<unsigned int>(watched[number])));
    problem.surface->layout().sum(values);
    return values;
  }

  double own_part_of(const PressureForce   &force,
                     const Evolution       &evolution,
                     const DiscreteProblem &problem)
  {
    if (!problem.surface_pressure)
      return 0.;
    const double whole =
      problem.surface_pressure->force(force.axis, evolution.state().elevation, evolution.time());
    return is_root(problem.surface->layout().communicator()) ? whole : 0.;
  }
} // namespace wave3d
