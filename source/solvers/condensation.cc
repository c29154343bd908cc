#include "condensation.h"

#include <wave3d/base/errors.h>
#include <wave3d/base/parallel.h>
#include <wave3d/solvers/surface_response.h>

#include "dense_kernels.h"

namespace wave3d
{
  Condensation::Condensation(const Volume &volume)
    : system_(volume, /*has_surface_last*/ true)
    , shift_(response_shift(volume.tank()))
    , n_surface_(volume.surface().n_unknowns())
    , n_interior_(volume.function_space().n_unknowns() - n_surface_)
    , factor_(system_.factor(shift_))
  {
    on_root(volume.communicator(),
            [&] { corner_ = std::make_shared<const Matrix>(factor_->corner(n_interior_)); });
  }

  Condensation::Matrix Condensation::surface_matrix(const double shift) const
  {
    Matrix matrix(corner_->size());
    dense::add_square(matrix.data(), corner_->data(), n_surface_);
    for (const auto &entry : volume().surface().mass())
      if (entry.column() <= entry.row())
        matrix[std::size_t{n_surface_} * entry.column() + entry.row()] +=
          (shift - shift_) * entry.value();
    return matrix;
  }

  std::shared_ptr<const Condensation::Matrix> Condensation::surface_factor(const double shift) const
  {
    if (shift == shift_)
      return corner_;

    std::shared_ptr<Matrix> factor;
    on_root(volume().communicator(), [&] {
      factor = std::make_shared<Matrix>(surface_matrix(shift));
      if (!dense::factor(factor->data(), n_surface_))
        throw RunError("the condensed matrix of the free surface could not be factored. Are the "
                       "tank's sizes and Time/Step as intended?");
    });
    return factor;
  }

  void Condensation::solve(VolumeVector &x, const VolumeVector &b, const Matrix *factor) const
  {
    std::vector<double> ordered = system_.gather(b);
    if (factor_)
      {
        factor_->forward(ordered.data(), n_interior_);
        if (factor != nullptr)
          dense::solve_factored(&ordered[n_interior_], factor->data(), n_surface_);
        else
          std::fill_n(&ordered[n_interior_], n_surface_, 0.);
        factor_->backward(ordered.data(), n_interior_);
      }
    system_.scatter(x, ordered);
  }
} // namespace wave3d
