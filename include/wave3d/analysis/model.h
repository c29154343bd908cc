#pragma once

#include <wave3d/analysis/problem.h>
#include <wave3d/solvers/interior.h>

namespace wave3d
{
  /// A problem's unknowns as distributed vectors, and Laplace's equation on them with its method.
  /// Construction is collective.
  struct LaplaceSystem
  {
    /// The problem must outlive this.
    explicit LaplaceSystem(const DiscreteProblem &problem)
      : problem(problem)
      , volume(*problem.surface,
               problem.function_space(),
               problem.share ? problem.share
                             : problem.function_space().share_out(problem.communicator))
      , liquid_volume(problem.liquid_volume)
      , method(make_method(problem.method.name, volume, problem.parameters.fluid.gravity))
      , interior(*method, problem.parameters.solver.setup_tolerance())
    {
    }

    const DiscreteProblem                &problem;
    const Volume                          volume;
    const double                          liquid_volume;
    const std::unique_ptr<SolutionMethod> method;
    Interior                              interior;
  };

  /// Its name in release 1.0.
  using Model = LaplaceSystem;
} // namespace wave3d
