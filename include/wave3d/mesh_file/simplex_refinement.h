#pragma once

#include <wave3d/mesh_file/mesh_file.h>

namespace wave3d
{
  /// Which of the nodes of a curved simplex is the middle of the edge between two corners.
  constexpr unsigned int edge_between(const unsigned int a, const unsigned int b)
  {
    return a > b ? a * (a - 1) / 2 + b : b * (b - 1) / 2 + a;
  }

  /**
   * Halve all edges of a mesh of simplices, so that a triangle becomes four and a tetrahedron
   * eight. The parts of a curved cell fill it exactly, and the groups follow their faces.
   */
  CellMesh halve_simplices(const CellMesh &mesh);
} // namespace wave3d
