#pragma once

#include <map>

#include "facets.h"

namespace wave3d::drawing
{
  /// Triangles in the plane z = 0, or tetrahedra, some of whose edges are parabolas.
  struct CurvedMesh
  {
    unsigned int     dimension = 3;
    std::vector<Vec> points;

    /// Right-handed. A triangle leaves the last corner unused.
    std::vector<std::array<unsigned int, 4>> elements;

    /// For each curved edge, the way from the middle of its chord to its own middle.
    std::map<Edge, Vec> bulges;

    /// Straighten edges as far as is needed for no element to be twisted. Returns their number.
    std::size_t untwist();

    /// The area or the volume.
    double measure() const;

    /// As a Gmsh file, with all coordinates multiplied by @p scale after adding @p shift.
    std::string as_gmsh_file(double scale, const Vec &shift = {}) const;
  };

  /// The edges of an element in Gmsh's order. A triangle has the first three.
  constexpr std::array<std::array<unsigned int, 2>, 6> simplex_edges{
    {{{0, 1}}, {{1, 2}}, {{0, 2}}, {{0, 3}}, {{2, 3}}, {{1, 3}}}};
} // namespace wave3d::drawing
