#include <wave3d/base/compatibility.h>
#include <wave3d/discretization/surface_layout.h>
#include <wave3d/solvers/surface_gmres.h>

#include <deal.II/lac/precondition.h>

#include <numeric>

#include "conjugate_gradients.h"

namespace wave3d
{
  unsigned int solve_gmres(const SurfaceOperator &matrix,
                           SurfaceVector         &x,
                           const SurfaceVector   &b,
                           const double           tolerance)
  {
    std::vector<unsigned int> numbers(b.size());
    std::iota(numbers.begin(), numbers.end(), 0);
    return solve_gmres(SurfaceLayout(numbers), matrix, x, b, tolerance);
  }

  unsigned int solve_gmres(const SurfaceLayout   &layout,
                           const SurfaceOperator &matrix,
                           SurfaceVector         &x,
                           const SurfaceVector   &b,
                           const double           tolerance)
  {
    SurfaceVector                     product(b.size());
    const AsMatrix<DistributedVector> packed_matrix{
      [&](DistributedVector &result, const DistributedVector &argument) {
        layout.unpack(x, argument);
        matrix(product, x);
        layout.pack(result, product);
      }};

    DistributedVector load = layout.make_packed(), solution = layout.make_packed();
    layout.pack(load, b);
    const unsigned int iterations =
      iterate_to(tolerance * load.l2_norm(), [&](dealii::SolverControl &control) {
        dealii::SolverGMRES<DistributedVector>(
          control, gmres_settings<DistributedVector>(100, /*right_preconditioning*/ false))
          .solve(packed_matrix, solution, load, dealii::PreconditionIdentity());
      });
    layout.unpack(x, solution);
    return iterations;
  }
} // namespace wave3d
