#pragma once

#include <wave3d/geometry/tank.h>

#include <mpi.h>

namespace wave3d
{
  /**
   * The cells that this rank owns. An upright tank is dealt out in whole columns, as blocks of its
   * plan, and any other by the p4est of its Mesh. Collective.
   */
  std::vector<Cell> partition(const Tank &tank, MPI_Comm communicator);

  /// How often the coarse mesh is halved: the power of two that divides all counts of cells.
  unsigned int n_halvings(const Tank &tank);
} // namespace wave3d
