#pragma once

#include <deal.II/lac/la_parallel_vector.h>
#include <deal.II/lac/sparse_matrix.h>
#include <deal.II/lac/vector.h>

namespace wave3d
{
  /// One number for each unknown of the liquid, spread over the ranks.
  using VolumeVector = dealii::LinearAlgebra::distributed::Vector<double>;

  /// One number for each unknown of the free surface. Every rank holds all of it.
  using SurfaceVector = dealii::Vector<double>;

  /// A matrix that acts on a SurfaceVector. Every rank holds all of it.
  using SurfaceMatrix = dealii::SparseMatrix<double>;
} // namespace wave3d
