

#include <deal.II/lac/trilinos_precondition.h>

#include <Teuchos_ParameterList.hpp>
#include <ml_MultiLevelPreconditioner.h>

#include <random>

#include "compact_matrix.h"
#include "matrix_solvers.h"

namespace wave3d
{
  using dealii::TrilinosWrappers::PreconditionAMG;

  namespace
  {
    /// Trilinos ML's smoothed aggregation with Chebyshev smoothing.
    VolumeOperator make_ml(const VolumeMatrix &matrix, const bool smooths_finest)
    {
      Teuchos::ParameterList settings;
      ML_Epetra::SetDefaults("SA", settings);
      settings.set("ML output", 0);
      settings.set("aggregation: type", "Uncoupled");
      settings.set("aggregation: threshold", 0.01);
      settings.set("coarse: type", "Amesos-KLU");
      settings.set("coarse: max size", 600);
      settings.set("smoother: type", "Chebyshev");
      settings.set("smoother: sweeps", 2);
      settings.set("smoother: Chebyshev alpha", 20.);
      if (!smooths_finest)
        settings.set("smoother: type (level 0)", "do-nothing");
      const auto amg = std::make_shared<PreconditionAMG>();
      amg->initialize(matrix, settings);
      return [amg](VolumeVector &x, const VolumeVector &b) { amg->vmult(x, b); };
    }

    /**
     * A V-cycle that smooths the finest level with each rank's incomplete factorization.
     *
     * Splines and Bernstein polynomials are nearly dependent, and a smoother that
     * goes point by point needs some three times the iterations for each degree more. Where ranks
     * meet their factors overshoot, so they are damped until the cycle is positive definite.
     */
    class FactorSmoothedCycle
    {
    public:
      FactorSmoothedCycle(const VolumeMatrix &matrix, const Volume &volume)
        : matrix_(matrix)
        , coarse_(make_coarse_correction(matrix))
        , factors_(matrix_.factor())
        , residual_(volume.make_vector())
        , correction_(volume.make_vector())
      {

        std::mt19937 random(volume.partitioner().this_mpi_process());
        for (double &entry : correction_)
          entry = std::ldexp(random(), -31) - 1.;

        // The power method for the smoother's largest eigenvalue, in the matrix's inner product.
        double largest = 1.;
        for (unsigned int iteration = 0; iteration < 12; ++iteration)
          {
            matrix_.vmult(residual_, correction_);
            const double square = correction_ * residual_;
            correction_         = residual_;
            factors_.solve(correction_.begin());
            largest = std::max(largest, correction_ * residual_ / square);
            correction_ /= correction_.l2_norm();
          }
        damping_ = std::min(1., 1.5 / largest);
      }

      const CompactMatrix &matrix() const { return matrix_; }

      void vmult(VolumeVector &x, const VolumeVector &b)
      {
        x.equ(damping_, b);
        factors_.solve(x.begin());

        update_residual(x, b);
        coarse_(correction_, residual_);
        x += correction_;

        update_residual(x, b);
        factors_.solve(residual_.begin());
        x.add(damping_, residual_);
      }

    private:
      void update_residual(const VolumeVector &x, const VolumeVector &b)
      {
        matrix_.vmult(residual_, x);
        residual_.sadd(-1., b);
      }

      CompactMatrix                matrix_;
      VolumeOperator               coarse_;
      IncompleteCholesky<float, 1> factors_;
      double                       damping_ = 1.;
      VolumeVector                 residual_, correction_;
    };
  } // namespace

  VolumeOperator make_amg(const VolumeMatrix &matrix, const Volume &volume)
  {
    if (!volume.function_space().is_nodal())
      return [cycle = std::make_shared<FactorSmoothedCycle>(matrix, volume)](
               VolumeVector &x, const VolumeVector &b) { cycle->vmult(x, b); };

    return make_ml(matrix, /*smooths_finest*/ true);
  }

  VolumeOperator make_coarse_correction(const VolumeMatrix &matrix)
  {
    return make_ml(matrix, /*smooths_finest*/ false);
  }

  std::unique_ptr<ShiftedSolver> make_amg_solver(const ShiftedMatrix &shifted)
  {
    const auto matrix = std::make_shared<VolumeMatrix>();
    shifted.assemble(*matrix);
    if (shifted.volume.function_space().is_nodal())
      return make_cg_solver(
        [matrix](VolumeVector &y, const VolumeVector &x) { matrix->vmult(y, x); },
        make_amg(*matrix, shifted.volume));

    const auto cycle = std::make_shared<FactorSmoothedCycle>(*matrix, shifted.volume);
    return make_cg_solver(
      [matrix, cycle](VolumeVector &y, const VolumeVector &x) { cycle->matrix().vmult(y, x); },
      [cycle](VolumeVector &x, const VolumeVector &b) { cycle->vmult(x, b); });
  }
} // namespace wave3d
