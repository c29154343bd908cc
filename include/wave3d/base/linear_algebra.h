#pragma once

#include <deal.II/lac/la_parallel_vector.h>
#include <deal.II/lac/sparse_matrix.h>
#include <deal.II/lac/vector.h>

namespace wave3d
{
  using DistributedVector = dealii::LinearAlgebra::distributed::Vector<double>;

  /// One number for each unknown of the liquid, spread over the ranks.
  using VolumeVector = DistributedVector;

  /**
   * One number for each unknown of the free surface that this rank holds: all of them, unless the
   * surface is split. SurfaceLayout has the products and sums that are right in either case.
   */
  using SurfaceVector = dealii::Vector<double>;

  /// A matrix that acts on a SurfaceVector.
  using SurfaceMatrix = dealii::SparseMatrix<double>;
} // namespace wave3d
