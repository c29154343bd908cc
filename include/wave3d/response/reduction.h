#pragma once

#include <wave3d/response/curves.h>

namespace wave3d::response
{
  /// A natural frequency that some drives excite.
  struct Resonance
  {
    double angular_frequency, damping_ratio;

    /// Ascending.
    std::vector<unsigned int> drives;
  };

  /// What reducing a closed tank has come to.
  struct Reduction
  {
    /// The most vectors that any pattern has needed.
    std::size_t size = 0;

    /// The largest estimate of a residual over its load, among the frequencies that it has solved.
    double error = 0.;

    /// Those within the plan's frequencies that the mesh carries, ascending.
    std::vector<Resonance> resonances;
  };

  /**
   * Fill in the curves of a closed tank. Each pattern gets a basis of surface fields, which grows
   * until its estimated error is below the @p tolerance at every frequency. Frequencies that the
   * largest basis leaves far from that stay unsolved. Collective.
   */
  Reduction reduce(const CondensedTank &tank,
                   const SurfaceTerms  &terms,
                   const ResponsePlan  &plan,
                   double               tolerance,
                   Curves              &curves);
} // namespace wave3d::response
