#include <wave3d/base/errors.h>
#include <wave3d/base/krylov.h>
#include <wave3d/base/log.h>

#include <deal.II/lac/solver_control.h>
#include <deal.II/lac/vector_memory.h>

namespace wave3d
{
  unsigned int solve_cg(const LinearOperator    &matrix,
                        const LinearOperator    &preconditioner,
                        DistributedVector       &x,
                        DistributedVector       &product,
                        const DistributedVector &b,
                        const double             tolerance)
  {
    dealii::GrowingVectorMemory<DistributedVector> pool;
    const auto                                     make_vector = [&] {
      dealii::VectorMemory<DistributedVector>::Pointer vector(pool);
      vector->reinit(b, /*omit_zeroing_entries*/ true);
      return vector;
    };
    const auto direction = make_vector(), image = make_vector(), smoothed = make_vector();

    x                           = 0.;
    DistributedVector &residual = product = b;
    double             norm = b.l2_norm(), curvature = 0.;
    const unsigned int iterations =
      iterate_to(tolerance * norm, [&](dealii::SolverControl &control) {
        for (unsigned int step = 0; control.check(step, norm) == dealii::SolverControl::iterate;
             ++step)
          {
            preconditioner(step == 0 ? *direction : *smoothed, residual);
            if (step > 0)
              direction->sadd(-(*smoothed * *image) / curvature, *smoothed);
            matrix(*image, *direction);
            curvature           = *direction * *image;
            const double length = *direction * residual / curvature;
            x.add(length, *direction);
            norm = std::sqrt(residual.add_and_dot(-length, *image, residual));
          }
        AssertThrow(control.last_check() == dealii::SolverControl::success,
                    dealii::SolverControl::NoConvergence(control.last_step(), norm));
      });
    product.sadd(-1., b);
    return iterations;
  }

  unsigned int iterate_to(const double                                        goal,
                          const std::function<void(dealii::SolverControl &)> &solve)
  {
    dealii::SolverControl control(5000, goal, false, false);
    try
      {
        solve(control);
      }
    catch (const dealii::SolverControl::NoConvergence &failure)
      {
        throw RunError("the linear solver did not converge: after " +
                       std::to_string(failure.last_step) + " iterations its residual is " +
                       brief(failure.last_residual, 2) + " and should be " + brief(goal, 2) +
                       ". Try a larger Solver/Tolerance, or Solver/Method = direct.");
      }
    return control.last_step();
  }
} // namespace wave3d
