#include <wave3d/base/compatibility.h>
#include <wave3d/solvers/surface_gmres.h>

#include <deal.II/lac/precondition.h>

#include "conjugate_gradients.h"

namespace wave3d
{
  unsigned int solve_gmres(const SurfaceOperator &matrix,
                           SurfaceVector         &x,
                           const SurfaceVector   &b,
                           const double           tolerance)
  {
    x.reinit(b.size());
    return iterate_to(tolerance * b.l2_norm(), [&](dealii::SolverControl &control) {
      dealii::SolverGMRES<SurfaceVector>(
        control, gmres_settings<SurfaceVector>(100, /*right_preconditioning*/ false))
        .solve(AsMatrix<SurfaceVector>{matrix}, x, b, dealii::PreconditionIdentity());
    });
  }
} // namespace wave3d
