#pragma once

#include <wave3d/solvers/surface_response.h>

namespace wave3d
{
  /// A solution of S v = eigenvalue M v. The eigenvalue is w^2 / g, and v . M v = 1.
  struct Eigenmode
  {
    double        eigenvalue;
    SurfaceVector shape;
  };

  /// Whether two eigenvalues are one repeated eigenvalue, to the solvers' accuracy.
  inline bool is_repeated(const double lower, const double higher)
  {
    return higher - lower < 1e-7 * higher;
  }

  /**
   * The lowest @p count modes with a nonzero eigenvalue, ascending, by PARPACK; fewer if the space
   * has no more, and more if the last is repeated. Throws a RunError unless each has a small
   * residual. Collective.
   */
  std::vector<Eigenmode> lowest_eigenmodes(const SurfaceResponse &response, unsigned int count);
} // namespace wave3d
