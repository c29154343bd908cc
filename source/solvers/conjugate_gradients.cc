#include "conjugate_gradients.h"

#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>

#include <deal.II/lac/solver_cg.h>

namespace wave3d
{
  namespace
  {
    class CgSolver : public ShiftedSolver
    {
    public:
      CgSolver(VolumeOperator matrix, VolumeOperator preconditioner)
        : matrix_{std::move(matrix)}
        , preconditioner_{std::move(preconditioner)}
      {
      }

      unsigned int
      solve(VolumeVector &x, const VolumeVector &b, const double tolerance) const override
      {
        x = 0.;
        return iterate_to(tolerance * b.l2_norm(), [&](dealii::SolverControl &control) {
          dealii::SolverCG<VolumeVector>(control).solve(matrix_, x, b, preconditioner_);
        });
      }

      bool is_exact() const override { return false; }

    private:
      AsMatrix<VolumeVector> matrix_, preconditioner_;
    };
  } // namespace

  std::unique_ptr<ShiftedSolver> make_cg_solver(VolumeOperator matrix,
                                                VolumeOperator preconditioner)
  {
    return std::make_unique<CgSolver>(std::move(matrix), std::move(preconditioner));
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
