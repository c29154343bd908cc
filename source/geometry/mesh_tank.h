#pragma once

#include <wave3d/geometry/tank_builder.h>
#include <wave3d/mesh_file/mesh_file.h>

/// Tanks whose patches are the cells of a mesh.
namespace wave3d::shapes
{
  inline Boundary boundary_of(const CellMesh::Cell &cell, const unsigned int face)
  {
    if (cell.on_surface[face])
      return Boundary::surface;
    return cell.on_boundary[face] ? Boundary::wall : Boundary::none;
  }

  /// Build the whole tank from a mesh of simplices, after Tank/Refinements. Each becomes a patch.
  void add_simplices(TankBuilder &builder, CellMesh mesh);

  /**
   * Build the whole tank from the @p bytes of a Gmsh file with z up, with Tank/Refinements and in
   * the cells that the basis needs. @p name starts each line in the log. Throws an InputError that
   * names the place, but no file.
   */
  void from_mesh_bytes(TankBuilder       &builder,
                       std::string_view   bytes,
                       double             scale,
                       const std::string &name);
} // namespace wave3d::shapes
