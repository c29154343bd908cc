#include <deal.II/lac/trilinos_precondition.h>

#include <Teuchos_ParameterList.hpp>
#include <ml_MultiLevelPreconditioner.h>

#include <random>

#include "matrix_solvers.h"

namespace wave3d
{
  using dealii::TrilinosWrappers::PreconditionAMG;
  using dealii::TrilinosWrappers::PreconditionILU;

  namespace
  {
    /// Trilinos ML's smoothed aggregation with Chebyshev smoothing.
    void initialize_ml(PreconditionAMG &amg, const VolumeMatrix &matrix, const bool smooths_finest)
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
      amg.initialize(matrix, settings);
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
        , residual_(volume.make_vector())
        , correction_(volume.make_vector())
      {
        initialize_ml(coarse_, matrix, /*smooths_finest*/ false);
        factors_.initialize(matrix);

        std::mt19937 random(volume.partitioner().this_mpi_process());
        for (double &entry : correction_)
          entry = std::ldexp(random(), -31) - 1.;

        // The power method for the smoother's largest eigenvalue, in the matrix's inner product.
        double largest = 1.;
        for (unsigned int iteration = 0; iteration < 12; ++iteration)
          {
            matrix.vmult(residual_, correction_);
            const double square = correction_ * residual_;
            factors_.vmult(correction_, residual_);
            largest = std::max(largest, correction_ * residual_ / square);
            correction_ /= correction_.l2_norm();
          }
        damping_ = std::min(1., 1.5 / largest);
      }

      void vmult(VolumeVector &x, const VolumeVector &b)
      {
        factors_.vmult(x, b);
        x *= damping_;
        correct(x, b, coarse_, 1.);
        correct(x, b, factors_, damping_);
      }

    private:
      void correct(VolumeVector                                     &x,
                   const VolumeVector                               &b,
                   const dealii::TrilinosWrappers::PreconditionBase &inverse,
                   const double                                      factor)
      {
        matrix_.vmult(residual_, x);
        residual_.sadd(-1., b);
        inverse.vmult(correction_, residual_);
        x.add(factor, correction_);
      }

      const VolumeMatrix &matrix_;
      PreconditionAMG     coarse_;
      PreconditionILU     factors_;
      double              damping_ = 1.;
      VolumeVector        residual_, correction_;
    };
  } // namespace

  VolumeOperator make_amg(const VolumeMatrix &matrix, const Volume &volume)
  {
    if (!volume.space().is_nodal())
      return [cycle = std::make_shared<FactorSmoothedCycle>(matrix, volume)](
               VolumeVector &x, const VolumeVector &b) { cycle->vmult(x, b); };

    const auto amg = std::make_shared<PreconditionAMG>();
    initialize_ml(*amg, matrix, /*smooths_finest*/ true);
    return [amg](VolumeVector &x, const VolumeVector &b) { amg->vmult(x, b); };
  }

  std::unique_ptr<ShiftedSolver> make_amg_solver(const ShiftedMatrix &shifted)
  {
    const auto matrix = std::make_shared<VolumeMatrix>();
    shifted.assemble(*matrix);
    return make_cg_solver([matrix](VolumeVector &y, const VolumeVector &x) { matrix->vmult(y, x); },
                          make_amg(*matrix, shifted.volume));
  }
} // namespace wave3d
