#pragma once

#include <wave3d/mesh_file/mesh_file.h>

#include <cstdint>
#include <string>

namespace wave3d::gmsh
{
  using Point = CellMesh::Coordinates;

  /// Numbers of corners of one element, in Gmsh's local order.
  using Corners = std::vector<unsigned int>;

  /// How to cut one quadrilateral or hexahedron from an element. The order is that of CellMesh.
  struct CellPattern
  {
    struct Weight
    {
      unsigned int node;
      double       value;
    };

    /// For each vertex, the entry of ElementType::parts at whose center it lies.
    std::vector<unsigned int> parts;

    /// For each face, the faces of the element that hold it: bit f for face f, or 0.
    std::vector<unsigned int> faces;

    /// For each of the 3^dim points, the shape functions of the element that do not vanish there.
    std::vector<std::vector<Weight>> weights;
  };

  /// A kind of element. For points, lines and pyramids only the first four members are set.
  struct ElementType
  {
    std::string  name;
    unsigned int dimension = 0;
    unsigned int n_corners = 0;
    unsigned int n_nodes   = 0;

    std::vector<Corners> edges;

    /// Counterclockwise as seen from outside. In 2D these are the edges.
    std::vector<Corners> faces;

    /// Corners, edges, faces and the interior. Node i of an element is the center of part i.
    std::vector<Corners> parts;

    /// The element as one cell. Empty unless it is a quadrilateral or a hexahedron.
    std::vector<CellPattern> whole;

    /**
     * One cell per corner, with the handedness of the element. Each has its origin in that corner,
     * so every edge runs from the center of a part to that of a larger one, whichever cell it is
     * seen from: a split mesh is oriented by construction.
     */
    std::vector<CellPattern> split;

    bool is_second_order() const { return n_nodes > n_corners; }
  };

  /// The type that Gmsh numbers so, or nullptr unless it is of first or second order.
  const ElementType *element_type(std::int64_t number);

  inline Point difference(const Point &a, const Point &b)
  {
    return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
  }

  inline double dot(const Point &a, const Point &b)
  {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  inline Point cross(const Point &a, const Point &b)
  {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
  }

  /// The number of points of a lattice with @p n in each direction.
  constexpr unsigned int lattice_size(const unsigned int n, const unsigned int dimension)
  {
    return dimension == 2 ? n * n : n * n * n;
  }

  /// The position in each direction of point @p index of such a lattice.
  constexpr std::array<unsigned int, 3> lattice_position(const unsigned int index,
                                                         const unsigned int n)
  {
    return {index % n, index / n % n, index / (n * n)};
  }

  /// Which of the 3^dim points of a cell is its vertex @p v.
  constexpr unsigned int point_of_vertex(const unsigned int v)
  {
    return 2 * (v & 1U) + 3 * (v & 2U) + 18 * (v >> 2U);
  }

  /// Point @p index of the 3^dim points of the multilinear cell with these 2^dim vertices.
  Point multilinear_point(const std::vector<Point> &vertices, unsigned int index);
} // namespace wave3d::gmsh
