#pragma once

#include <optional>

#include "gmsh_file.h"

/**
 * The steps from the elements of a file to a CellMesh, in the order in which they are taken. They
 * work in the units of the file, and their InputErrors name the place, but not the file.
 */
namespace wave3d::gmsh
{
  /// Check that the elements can fill a tank, and drop repeated elements and unused nodes.
  void select_liquid(Mesh &mesh, const MeshFileOptions &options);

  /// For that step's message: what a plane mesh may stand for in 3D. Empty if it is not plane.
  std::string readings_of_plane_mesh(const Mesh &mesh, unsigned int up_axis, double scale);

  /// Turn the mesh so that its last coordinate is height. A plane mesh is laid in the first two.
  void turn_upright(Mesh &mesh, unsigned int up_axis);

  /// Warnings of groups, partitions and periodic sides that ask for another tank than this will be.
  std::vector<std::string> doubts_about_labels(const Mesh &mesh);

  /// Move the nodes that are at the greatest height but for rounding to one height, and return it.
  double level_top(Mesh &mesh);

  /// Set Element::inverted. Refuse twisted and degenerate elements.
  void find_inverted_elements(Mesh &mesh);

  /**
   * Set Element::boundary_faces, and return for each element a number that names its body of
   * liquid. Refuse elements that overlap or do not meet face to face.
   */
  std::vector<unsigned int> find_boundary(Mesh &mesh);

  /// Set Element::surface_faces. Refuse a top that is not flat, and a body that does not reach it.
  void find_surface(Mesh &mesh, double height, const std::vector<unsigned int> &bodies);

  /// One line on what was read.
  std::string summary_of(const Mesh &mesh, double scale, bool is_plan = false);

  /// A warning if the size suggests millimetres, else nothing.
  std::string doubt_about_size(const Mesh &mesh, double scale);

  /**
   * For each element, the directions to reverse (bit d for direction d) so that all elements run
   * along their common edges alike. Empty if there is no such choice, or if not every element is a
   * quadrilateral or a hexahedron.
   */
  std::vector<unsigned int> orient_edges(const Mesh &mesh);

  /// One cell per element with the @p reversals of orient_edges(); without any, one per corner.
  CellMesh make_cells(const Mesh &mesh, const std::vector<unsigned int> &reversals);

  /// Whether all elements are triangles, or all are tetrahedra.
  bool has_only_simplices(const Mesh &mesh);

  /// One cell per element of such a mesh.
  CellMesh keep_simplices(const Mesh &mesh);

  /// A face of a cell that lies on a wall, with the face of the element that holds it.
  struct WallFace
  {
    unsigned int element, element_face, cell, cell_face;
  };

  /// Sort such faces into the file's groups.
  std::vector<CellMesh::Group> group_walls(const Mesh &mesh, const std::vector<WallFace> &walls);

  /// The vertices of one cell of an element.
  std::vector<Point>
  cell_vertices(const Mesh &mesh, const Element &element, const CellPattern &cell);

  /// The 3^dim points of one cell of an element, or none if it is multilinear but for rounding.
  std::vector<Point>
  curved_points(const Mesh &mesh, const Element &element, const CellPattern &cell);
} // namespace wave3d::gmsh
