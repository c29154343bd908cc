#pragma once

#include <wave3d/base/log.h>

#include <array>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace wave3d
{
  /**
   * The liquid of a mesh file as conforming quadrilaterals or hexahedra, in metres.
   *
   * Cells are right-handed, and all cells around an edge run along it in the same direction, as
   * deal.II and p4est need. Vertices, nodes and faces are ordered as in deal.II: lexicographically
   * with the first direction fastest, and face 2 d + s at the low (s = 0) or high end of direction
   * d.
   *
   * If asked for, the cells are the file's triangles or tetrahedra instead, numbered in any way. A
   * curved one has as its nodes the middles of the edges 01, 02, 12, 03, 13, 23, and face f lies
   * opposite vertex f.
   */
  struct CellMesh
  {
    /// x, y, z in 3D; x, z, 0 in 2D.
    using Coordinates = std::array<double, 3>;

    struct Cell
    {
      /// 2^dim indices into CellMesh::vertices.
      std::vector<unsigned int> vertices;

      /// For a curved cell its 3^dim points at the coordinates 0, 1/2, 1; else empty.
      std::vector<Coordinates> nodes;

      /// For each of the 2 dim faces, whether it lies on the boundary, and on the flat top.
      std::array<bool, 6> on_boundary{};
      std::array<bool, 6> on_surface{};
    };

    /// A physical group of one dimension less than the cells.
    struct Group
    {
      std::string name;

      /// Its walls, each a cell and the number of a face, ascending.
      std::vector<std::pair<unsigned int, unsigned int>> faces;

      /// How many of its elements are no walls.
      std::size_t n_others = 0;
    };

    /// Every vertex is used by a cell.
    std::vector<Coordinates> vertices;
    std::vector<Cell>        cells;

    /// The height of the free surface. Its vertices and nodes lie at exactly this height.
    double surface_height = 0.;

    std::vector<Group> groups;
    bool               has_simplices = false;
  };

  /// How to read a mesh file.
  struct MeshFileOptions
  {
    unsigned int dimension = 3;

    /// Metres per unit of the mesh.
    double scale = 1.;

    /// What points up in the file: 0 to 5 for x, y, z, -x, -y, -z. The mesh is turned to make it z.
    unsigned int up_axis = 2;

    /// Whether a mesh of nothing but triangles or tetrahedra is left as it is.
    bool keeps_simplices = false;

    /// Whether a 2D mesh is seen from above, and so has no top.
    bool is_plan = false;
  };

  /**
   * Read a Gmsh file of format 2.2 or 4.1, split its triangles, tetrahedra and prisms, repair
   * inverted cells and find the flat top. Says in @p log what was read, and warns of what looks
   * unintended. Throws an InputError that names the file and the place.
   */
  CellMesh
  read_mesh_file(const std::filesystem::path &file, const MeshFileOptions &options, Log &log);

  /// The same with z up, and in silence.
  CellMesh read_mesh_file(const std::filesystem::path &file, unsigned int dimension, double scale);

  /// The same for the @p bytes of a file. Messages name the place, but no file.
  CellMesh read_mesh_bytes(std::string_view bytes, unsigned int dimension, double scale);

  /// The same with all options. @p name starts each line in the log.
  CellMesh read_mesh_bytes(std::string_view       bytes,
                           const MeshFileOptions &options,
                           const std::string     &name,
                           Log                   &log);

  /// Whether a file can be read, and all its cells are triangles or all are tetrahedra.
  bool holds_only_simplices(const std::filesystem::path &file);
} // namespace wave3d
