#include <wave3d/base/errors.h>

#include <Amesos.h>
#include <Amesos_BaseSolver.h>
#include <Epetra_LinearProblem.h>
#include <Epetra_Vector.h>

#include "matrix_solvers.h"

namespace wave3d
{
  namespace
  {
    /// MUMPS through Amesos, or KLU where Trilinos was built without it.
    class DirectSolver : public ShiftedSolver
    {
    public:
      explicit DirectSolver(const ShiftedMatrix &shifted)
      {
        shifted.assemble(matrix_);
        x_ = std::make_unique<Epetra_Vector>(matrix_.trilinos_matrix().RowMap());
        b_ = std::make_unique<Epetra_Vector>(*x_);
        problem_.SetOperator(const_cast<Epetra_CrsMatrix *>(&matrix_.trilinos_matrix()));
        problem_.SetLHS(x_.get());
        problem_.SetRHS(b_.get());

        // deal.II's SolverDirect has no way to pass settings on.
        Amesos factory;
        solver_.reset(factory.Create(factory.Query("Mumps") ? "Mumps" : "Klu", problem_));
        Teuchos::ParameterList settings;
        settings.set("MaxProcs", -3);                   // all ranks
        settings.sublist("mumps").set("ICNTL(14)", 60); // per cent of spare workspace
        solver_->SetParameters(settings);
        check(solver_->SymbolicFactorization());
        check(solver_->NumericFactorization());
      }

      ~DirectSolver() override
      {
        // Freeing the factors is collective, and an error may have struck this rank alone.
        if (std::uncaught_exceptions() > 0)
          std::ignore = solver_.release();
      }

      unsigned int solve(VolumeVector &x, const VolumeVector &b, double) const override
      {
        std::copy(b.begin(), b.end(), b_->Values());
        check(solver_->Solve());
        std::copy_n(x_->Values(), x.locally_owned_size(), x.begin());
        return 0;
      }

      bool is_exact() const override { return true; }

    private:
      static void check(const int status)
      {
        if (status != 0)
          throw RunError("the direct solver failed with status " + std::to_string(status) +
                         ", most likely for want of memory. Try Solver/Method = amg.");
      }

      VolumeMatrix                       matrix_;
      std::unique_ptr<Epetra_Vector>     x_, b_;
      Epetra_LinearProblem               problem_;
      std::unique_ptr<Amesos_BaseSolver> solver_;
    };
  } // namespace

  std::unique_ptr<ShiftedSolver> make_direct_solver(const ShiftedMatrix &shifted)
  {
    return std::make_unique<DirectSolver>(shifted);
  }
} // namespace wave3d
