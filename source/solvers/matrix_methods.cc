// The methods that assemble K: amg, block amg and direct.

#include "matrix_solvers.h"
#include "methods.h"
#include "volume_potential.h"

namespace wave3d
{
  namespace
  {
    class MatrixMethod : public SolutionMethod
    {
    public:
      using Factory = std::function<std::unique_ptr<ShiftedSolver>(const ShiftedMatrix &)>;

      MatrixMethod(const Volume &volume, Factory factory)
        : SolutionMethod(volume)
        , factory_(std::move(factory))
      {
        assemble_laplace_matrix(volume, laplacian_);
      }

      void apply_laplacian(VolumeVector &product, const VolumeVector &field) const override
      {
        laplacian_.vmult(product, field);
      }

      std::unique_ptr<ShiftedSolver> make_solver(const double shift) const override
      {
        return factory_({volume(), laplacian_, shift});
      }

      std::unique_ptr<PotentialStepper> make_potential(const std::vector<double> &shifts,
                                                       const double tolerance) const override
      {
        return std::make_unique<VolumePotential>(*this, shifts, tolerance, long_history);
      }

    private:
      Factory      factory_;
      VolumeMatrix laplacian_;
    };
  } // namespace

  std::unique_ptr<SolutionMethod> make_amg_method(const Volume &volume, double /*gravity*/)
  {
    return std::make_unique<MatrixMethod>(volume, make_amg_solver);
  }

  std::unique_ptr<SolutionMethod> make_block_amg_method(const Volume &volume, const double gravity)
  {
    return std::make_unique<MatrixMethod>(volume, [gravity](const ShiftedMatrix &matrix) {
      // A fixed surface has no elevation to solve for.
      return matrix.shift == fixed_surface ? make_amg_solver(matrix)
                                           : make_block_solver(matrix, gravity);
    });
  }

  std::unique_ptr<SolutionMethod> make_direct_method(const Volume &volume, double /*gravity*/)
  {
    if (factors_on_first_rank(dealii::Utilities::MPI::n_mpi_processes(volume.communicator()),
                              volume.surface().layout().is_split()))
      return make_cholesky_method(volume);
    return std::make_unique<MatrixMethod>(volume, make_direct_solver);
  }
} // namespace wave3d
