#pragma once

#include <mpi.h>

#include <cstdint>
#include <vector>

namespace wave3d
{
  /**
   * For each of this rank's keys, how many smaller ones all ranks have together. No key may occur
   * twice. No rank holds more than its even share of the others' keys. Collective.
   */
  std::vector<unsigned int> positions_among_all(const std::vector<std::uint64_t> &ascending_keys,
                                                MPI_Comm                          communicator);
} // namespace wave3d
