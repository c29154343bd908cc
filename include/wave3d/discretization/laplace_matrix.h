#pragma once

#include <wave3d/discretization/volume.h>

namespace dealii::TrilinosWrappers
{
  class SparseMatrix;
}

namespace wave3d
{
  using VolumeMatrix = dealii::TrilinosWrappers::SparseMatrix;

  /// Assemble K, the integrals of grad u . grad v over the liquid. Collective.
  void assemble_laplace_matrix(const Volume &volume, VolumeMatrix &matrix);

  /// About how many entries K has, without assembling it. Not collective.
  double estimate_matrix_entries(const Space &space);
} // namespace wave3d
