#pragma once

#include <wave3d/discretization/layers.h>

namespace wave3d
{
  /**
   * The eigenvectors of (K_z + shift e e^T) v = lambda M_z v at the mean depth, e being the unknown
   * on the free surface. They are the columns of the result, the highest first, and are orthonormal
   * in M_z. For fixed_surface they are the one fewer that vanish there.
   */
  dealii::FullMatrix<double> vertical_modes(const VerticalMatrices &layers, double shift);

  /// One term weight / (mu + value) of a function of mu.
  struct Pole
  {
    double value;
    double weight;
  };

  /**
   * How the surface of a layered tank answers a load on itself. With S the map from the surface's
   * potential to its flux, and x_j = (K_plan + value_j M)^-1 b, the solution of (S + shift M) d = b
   * is
   *
   *     d = sum of weight_j value_j x_j,    S d = shift K_plan (sum of weight_j x_j).
   *
   * All terms are positive, so neither loses digits to cancellation. There is a pole for each
   * vertical mode, but some twenty give the same sums to rounding error, however many layers there
   * are. Those are returned.
   */
  std::vector<Pole> surface_poles(const VerticalMatrices &layers, double shift);
} // namespace wave3d
