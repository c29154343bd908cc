#pragma once

#include <wave3d/discretization/surface.h>

namespace wave3d
{
  /// For each of @p n_unknowns, the lists that hold it, ascending.
  UnknownLists holders_of(const UnknownLists &lists, unsigned int n_unknowns);

  /**
   * The place of each unknown in an order of elimination with little fill, for a matrix in which
   * the unknowns of each of the @p cells couple. Those in @p last come at the end, in their order.
   *
   * With @p by_faces the mesh is dissected instead of the matrix. For C^0 elements of a degree
   * above 1 that graph is many times smaller, and its cuts are as good.
   */
  std::vector<unsigned int> elimination_places(const UnknownLists              &cells,
                                               unsigned int                     n_unknowns,
                                               const std::vector<unsigned int> &last,
                                               bool                             by_faces);
} // namespace wave3d
