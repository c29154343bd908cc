#pragma once

#include <wave3d/mesh_file/mesh_file.h>

#include <functional>

namespace wave3d
{
  /// Whether a plan's file is meant as a Gmsh mesh, and not as a table.
  bool is_plan_mesh(const std::filesystem::path &file);

  /**
   * Read a table of x, y and mesh the water within its rings, for about @p n_across cells along its
   * longer side. Returns curved triangles in metres as the text of a Gmsh file. @p scale is the
   * metres per unit if the file states none. Throws an InputError that names the file and the
   * place.
   */
  std::string
  mesh_outline(const std::filesystem::path &file, double scale, unsigned int n_across, Log &log);

  /// The water of a lake, harbour or tank as seen from above.
  struct Plan
  {
    using Place = std::array<double, 2>;

    /// From the quadrilaterals that MeshFileOptions::is_plan gives.
    explicit Plan(const CellMesh &quadrilaterals);

    /// The cells are in an order that keeps neighbors together, so any run of them is compact.
    CellMesh mesh;

    /// For each vertex, whether it lies on any shore, and on that of an island.
    std::vector<bool> is_on_shore, is_on_island;

    /// Whether a place lies in the water, and farther from the shore than 0.5 % of the plan's size.
    std::function<bool(const Place &)> is_offshore;
  };
} // namespace wave3d
