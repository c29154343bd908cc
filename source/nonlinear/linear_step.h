#pragma once

#include <wave3d/current/transport.h>
#include <wave3d/solvers/sheet_solver.h>

#include "column_fields.h"
#include "surface_terms.h"

namespace wave3d
{
  /// Finds s phi_z, by which the potential on the mesh changes with the elevation.
  class MeshLift
  {
  public:
    /// The fields must outlive this.
    MeshLift(const ColumnFields &fields, const PlanMatrices &matrices);

    /// Set the layers of @p lift on the owned unknowns, for a state with half of a change.
    void find(ColumnVector &lift, const ColumnVector &state, const ColumnVector &change) const;

  private:
    const ColumnFields &fields_;

    /// From a column's coefficients to those of the projection of s times its derivative.
    dealii::FullMatrix<double> derivative_;
    std::vector<double>        depths_;
  };

  /**
   * The preconditioner of StepEquations: a substep of the linear theory, solved roughly.
   *
   * With a = 2 / dt and twice the residuals r1 and r2, the correction has
   *
   *     (K + a^2/g M) phi = -r1 - a/g r2,      eta = -(M^-1 r2 + a phi) / g.
   *
   * A current makes a M into a M + A in both equations, so there the residuals are first multiplied
   * by a M (a M + A)^-1.
   *
   * Over an instant those two terms of eta would cancel, and it is M^-1 r1 / a.
   *
   * Where a change of the elevation lifts the mesh through the flow, the potential's coefficients
   * change even if the flow does not. On a fine mesh that outweighs the linear terms, so the phi
   * above is the change at fixed points of space (Alinhac's good unknown). Collective on a split
   * surface.
   */
  class LinearStep
  {
  public:
    /// The fields and the matrices must outlive this. The stream may be null.
    LinearStep(const ColumnFields &fields,
               const PlanMatrices &matrices,
               const SurfaceTerms &terms,
               double              gravity,
               double              length,
               bool                is_instant,
               const Stream       *stream);

    /// The correction has its ghost values. @p lift is from MeshLift, or empty for none.
    void correct(ColumnVector &correction, const ColumnVector &residual, const ColumnVector &lift);

  private:
    /// Take the current out of a residual of the surface.
    void take_out_current(SurfaceVector &residual, const Transport &transport);

    const ColumnFields &fields_;
    double              gravity_, a_;
    bool                is_instant_;
    SheetSolver         sheets_;
    std::vector<double> columns_;
    SurfaceVector       kinematic_, dynamic_, carried_;

    /// On a current, those of the potential and of the elevation.
    std::vector<Transport> transports_;
    OwnedRows              mass_;

    /// By how much the damping shortens a change of each unknown's elevation and potential.
    std::vector<std::array<double, 2>> shares_;
  };
} // namespace wave3d
