#pragma once

// The functionals of the two linear evolutions, once they are prepared.

#include <wave3d/analysis/evolution.h>
#include <wave3d/analysis/problem.h>

namespace wave3d
{
  /// Some kinds of boundary, or one of Tank::wall_groups.
  using Walls = std::variant<std::vector<Boundary>, unsigned int>;

  /// The walls and the rigid motion of a LoadOn or a LoadOnGroup.
  std::pair<Walls, unsigned int> load_of(const Functional &functional);

  /// A gauge, the number of one of the pressure's probes, or the force on a surface pressure.
  using Watched = std::variant<SurfaceProbe, unsigned int, PressureForce>;

  /// The present values of some of them, from this rank's part of each probe. Collective.
  std::vector<double> evaluate_watched(const Evolution                           &evolution,
                                       const DiscreteProblem                     &problem,
                                       const std::vector<Watched>                &watched,
                                       const std::vector<unsigned int>           &numbers,
                                       const std::function<double(unsigned int)> &own_part);

  /// This rank's part of that force, for SurfaceLayout::sum(). Collective.
  double own_part_of(const PressureForce   &force,
                     const Evolution       &evolution,
                     const DiscreteProblem &problem);
} // namespace wave3d
