#pragma once

#include <wave3d/solvers/sheet_solver.h>

#include "column_fields.h"
#include "surface_terms.h"

namespace wave3d
{
  /**
   * The preconditioner of StepEquations: a substep of the linear theory, solved roughly.
   *
   * With a = 2 / dt and twice the residuals r1 and r2, the correction has
   *
   *     (K + a^2/g M) phi = -r1 - a/g r2,      eta = -(M^-1 r2 + a phi) / g.
   *
   * Over an instant those two terms of eta would cancel, and it is M^-1 r1 / a. Collective on a
   * split surface.
   */
  class LinearStep
  {
  public:
    /// The fields and the matrices must outlive this.
    LinearStep(const ColumnFields &fields,
               const PlanMatrices &matrices,
               const SurfaceTerms &terms,
               double              gravity,
               double              length,
               bool                is_instant);

    /// The correction has its ghost values.
    void correct(ColumnVector &correction, const ColumnVector &residual);

  private:
    const ColumnFields &fields_;
    double              gravity_, a_;
    bool                is_instant_;
    SheetSolver         sheets_;
    std::vector<double> columns_;

    /// By how much the damping shortens a change of each unknown's elevation and potential.
    std::vector<std::array<double, 2>> shares_;
  };
} // namespace wave3d
