#pragma once

#include <wave3d/response/curves.h>

namespace wave3d::response
{
  /**
   * Solves one frequency at a time in the whole volume, as open water needs.
   *
   * GMRES is preconditioned by complex factors: of the whole matrix, or in an upright 3D tank of
   * its part in the vertical profile of the travelling wave, which is the size of the plan. All
   * other profiles die away, and a loose solve by the tank's own method takes care of them.
   * Collective.
   */
  class HarmonicSolver
  {
  public:
    /// The tank and the plan must outlive this. @p factors_volume forbids the way by profiles.
    HarmonicSolver(const CondensedTank &tank,
                   SurfaceTerms         terms,
                   const ResponsePlan  &plan,
                   bool                 factors_volume,
                   double               tolerance);
    ~HarmonicSolver();

    /// Whether this build has the complex factors. Not collective.
    static bool is_available();

    /// Fill in one of the plan's frequencies.
    void solve(std::size_t frequency, Curves &curves);

    double mean_iterations() const;

  private:
    struct Implementation;
    std::unique_ptr<Implementation> implementation_;
  };
} // namespace wave3d::response
