#pragma once

#include <wave3d/base/supernodes.h>

#include <mpi.h>

#include <cstdlib>
#include <memory>

namespace wave3d
{
  /// The lower triangle of a symmetric matrix, column by column.
  struct LowerMatrix
  {
    std::vector<std::size_t>  starts;
    std::vector<unsigned int> rows;
    std::vector<double>       values;
  };

  /// Numbers that start as zeros, and take memory only once they are used.
  struct LazyArray : std::unique_ptr<double, void (*)(void *)>
  {
    explicit LazyArray(std::size_t size = 0);
  };

  /// A Cholesky factor. The values of each supernode are a dense matrix, column by column.
  struct FactorValues
  {
    Supernodes               nodes;
    std::vector<std::size_t> starts;
    LazyArray                values;
  };

  /**
   * Factor the first rank's matrix by the multifrontal method, in the matrix's own order. The first
   * few ranks share the work, and the first gets the whole result.
   * Collective; throws a RunError on all ranks.
   */
  FactorValues factor_by_fronts(const LowerMatrix &matrix, MPI_Comm communicator);
} // namespace wave3d
