#pragma once

#include <wave3d/geometry/tank.h>

#include <mpi.h>

namespace wave3d
{
  /// The volume of the liquid at rest. The ranks share the work. Collective.
  double measure_volume(const Tank &tank, MPI_Comm communicator);

  /// The area of the free surface. Collective.
  double measure_area(const Tank &tank, MPI_Comm communicator);

  /// The sides of the box around the liquid: along x, y, z, or in 2D along x, z.
  std::vector<double> extent_of(const Tank &tank);
} // namespace wave3d
