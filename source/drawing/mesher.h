#pragma once

#include <wave3d/base/errors.h>

#include "cell_sizes.h"
#include "rings.h"

/**
 * All that wave3d asks of Gmsh. It is handed geometry in memory and never opens a file, so it can
 * run no script. Without Gmsh in deal.II these calls throw an InputError that says so.
 */
namespace wave3d::drawing
{
  /// Gmsh has given up. Another attempt with a closer fit to the walls may succeed.
  class MeshingError : public InputError
  {
  public:
    using InputError::InputError;
  };

  /**
   * Counterclockwise triangles in what an odd number of the rings enclose. The points start with
   * those of the rings, whose sides are not divided.
   */
  Facets triangulate(const std::vector<Ring> &rings, const SizeFunction &sizes);

  /// Tetrahedra in a closed, oriented surface. The points start with those of the surface.
  CurvedMesh fill_with_tetrahedra(const Facets &surface, const SizeFunction &sizes);

  /**
   * Curved tetrahedra in the solids of a TopoDS_Shape, with about @p n_around of them to a full
   * turn of a curved wall, unless that would make them smaller than @p smallest.
   */
  CurvedMesh
  mesh_shape(const void *shape, const SizeFunction &sizes, unsigned int n_around, double smallest);
} // namespace wave3d::drawing
