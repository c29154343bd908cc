#pragma once

#include <wave3d/analysis/problem.h>
#include <wave3d/solvers/interior.h>

namespace wave3d
{
  /// A problem spread over the ranks, with its solution method. Construction is collective.
  struct Model
  {
    /// The problem must outlive the model.
    explicit Model(const Problem &problem)
      : problem(problem)
      , volume(*problem.surface, problem.communicator)
      , liquid_volume(measure_volume(volume))
      , method(make_method(problem.method.name, volume, problem.parameters.fluid.gravity))
      , interior(*method, problem.parameters.solver.setup_tolerance())
    {
    }

    const Problem                &problem;
    const Volume                  volume;
    const double                  liquid_volume;
    const std::unique_ptr<Method> method;
    Interior                      interior;
  };
} // namespace wave3d
