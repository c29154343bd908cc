#pragma once

#include <mpi.h>

#include <functional>
#include <vector>

namespace wave3d
{
  /// The size of the basis in which so many eigenvalues are sought.
  inline unsigned int n_lanczos_vectors(const unsigned int count)
  {
    return 2 * count + 14;
  }

  /// Whether a space is large enough to seek @p count eigenvectors beside the known ones.
  inline bool
  suits_lanczos(const double n_unknowns, const unsigned int count, const unsigned int n_known)
  {
    return n_known + 2. * n_lanczos_vectors(count) <= n_unknowns;
  }

  /// An operator G M that is symmetric in the product of M, on vectors that are spread over ranks.
  struct LanczosProblem
  {
    using Product = std::function<void(double *result, const double *argument)>;

    MPI_Comm communicator;
    Product  mass, inverse; ///< M and G

    /// This rank's part of the vector to start from. It must not be empty.
    std::vector<double> start;
  };

  /**
   * Find the @p count largest eigenvalues by PARPACK, and pass each to @p take with this rank's
   * part of its vector. Throws a RunError on all ranks if that fails. Collective.
   */
  void find_largest_eigenpairs(const LanczosProblem                              &problem,
                               unsigned int                                       count,
                               const std::function<void(double, const double *)> &take);
} // namespace wave3d
