#include <wave3d/discretization/layers.h>
#include <wave3d/solvers/method.h>

#include "conjugate_gradients.h"
#include "layered_potential.h"
#include "layered_solver.h"
#include "matrix_solvers.h"
#include "volume_potential.h"

namespace wave3d
{
  namespace
  {
    /// The methods that assemble K.
    class MatrixMethod : public Method
    {
    public:
      using Factory = std::function<std::unique_ptr<ShiftedSolver>(ShiftedMatrix)>;

      MatrixMethod(const Volume &volume, Factory factory)
        : Method(volume)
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

    private:
      Factory      factory_;
      VolumeMatrix laplacian_;
    };

    /// `layered` over a flat bottom, where it is exact and needs no matrix of the volume.
    class LayeredMethod : public Method
    {
    public:
      explicit LayeredMethod(const Volume &volume)
        : Method(volume)
        , columns_(volume)
      {
      }

      void apply_laplacian(VolumeVector &product, const VolumeVector &field) const override
      {
        columns_.apply_laplacian(product, field);
      }

      std::unique_ptr<ShiftedSolver> make_solver(const double shift) const override
      {
        return std::make_unique<LayeredSolver>(columns_, shift);
      }

      std::unique_ptr<Potential> make_potential(const std::vector<double> &shifts,
                                                double /*tolerance*/) const override
      {
        return std::make_unique<LayeredPotential>(columns_, shifts);
      }

    private:
      Columns columns_;
    };
  } // namespace

  std::unique_ptr<Potential> Method::make_potential(const std::vector<double> &shifts,
                                                    const double               tolerance) const
  {
    return std::make_unique<VolumePotential>(*this, shifts, tolerance);
  }

  std::unique_ptr<Method>
  make_method(const std::string &name, const Volume &volume, const double gravity)
  {
    if (name == "amg")
      return std::make_unique<MatrixMethod>(volume, make_amg_solver);
    if (name == "direct")
      return std::make_unique<MatrixMethod>(volume, make_direct_solver);
    if (name == "block amg")
      return std::make_unique<MatrixMethod>(volume, [gravity](const ShiftedMatrix &matrix) {
        // A fixed surface has no elevation to solve for.
        return matrix.shift == fixed_surface ? make_amg_solver(matrix)
                                             : make_block_solver(matrix, gravity);
      });

    AssertThrow(name == "layered", dealii::ExcNotImplemented());
    if (volume.space().tank().layering == Layering::flat_bottom)
      return std::make_unique<LayeredMethod>(volume);

    const auto columns = std::make_shared<Columns>(volume);
    return std::make_unique<MatrixMethod>(volume, [columns](const ShiftedMatrix &matrix) {
      const auto layered = std::make_shared<LayeredSolver>(*columns, matrix.shift);
      return make_cg_solver(
        [matrix](VolumeVector &y, const VolumeVector &x) { matrix.vmult(y, x); },
        [layered](VolumeVector &x, const VolumeVector &b) { layered->solve(x, b, 0.); });
    });
  }
} // namespace wave3d
