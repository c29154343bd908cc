#pragma once

#include <wave3d/solvers/eigenmodes.h>

#include <optional>

namespace wave3d
{
  /**
   * What lowest_eigenmodes() returns, by Lanczos's method on blocks of random vectors. That takes
   * a tenth of the sweeps through a factor, and finds all copies of an eigenvalue that has fewer
   * than a block. Nothing if there may be more, or if the search does not suit the problem.
   */
  std::optional<std::vector<Eigenmode>> search_in_blocks(const SurfaceResponse &response,
                                                         unsigned int           count);
} // namespace wave3d
