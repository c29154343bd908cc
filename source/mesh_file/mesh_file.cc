#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>
#include <wave3d/input/text.h>
#include <wave3d/mesh_file/mesh_file.h>

#include <fstream>

#include "steps.h"

namespace wave3d
{
  namespace
  {
    std::string bytes_of_mesh_file(const std::filesystem::path &file)
    {
      constexpr std::uintmax_t most_bytes = std::uintmax_t{1} << 30U;

      std::error_code error;
      if (!std::filesystem::is_regular_file(file, error))
        throw InputError(error ? error.message() : "this is not a regular file");
      const std::uintmax_t size = std::filesystem::file_size(file, error);
      if (!error && size > most_bytes)
        throw InputError("the file is larger than 1 GiB, which is the limit");

      std::string bytes(error ? 0 : size, '\0');
      if (error || !std::ifstream(file, std::ios::binary).read(bytes.data(), bytes.size()))
        throw InputError("the file cannot be read");
      return bytes;
    }

    void convert_to_metres(CellMesh &mesh, const double scale)
    {
      const auto convert = [scale](std::vector<CellMesh::Coordinates> &points) {
        for (CellMesh::Coordinates &point : points)
          for (double &coordinate : point)
            coordinate *= scale;
      };
      convert(mesh.vertices);
      for (CellMesh::Cell &cell : mesh.cells)
        convert(cell.nodes);
      mesh.surface_height *= scale;
    }

    /// A plan has no top, so all of its boundary is wall.
    CellMesh plan_of(gmsh::Mesh &mesh, const double scale, const std::string &prefix, Log &log)
    {
      if (const gmsh::Bounds bounds(mesh.nodes); !bounds.is_flat(2))
        throw InputError(
          "a plan must lie level in the x-y plane, but the z of this mesh goes from " +
          brief_coordinate(bounds.lower[2]) + " to " + brief_coordinate(bounds.upper[2]) +
          ". Give the depths in Tank/Bathymetry file");
      gmsh::turn_upright(mesh, 2);
      gmsh::find_inverted_elements(mesh);
      gmsh::find_boundary(mesh);
      log.info(prefix + gmsh::summary_of(mesh, scale, /*is_plan*/ true));
      if (mesh.is_periodic)
        log.warn(prefix + "the mesh has periodic sides, but they are taken as walls.");
      if (mesh.may_be_piece)
        log.warn(prefix + "all elements belong to partition 1. If this is a piece of a split mesh, "
                          "its cuts are taken as walls.");

      CellMesh cells = gmsh::make_cells(mesh, gmsh::orient_edges(mesh));
      convert_to_metres(cells, scale);
      return cells;
    }
  } // namespace

  CellMesh read_mesh_bytes(const std::string_view bytes,
                           const MeshFileOptions &options,
                           const std::string     &name,
                           Log                   &log)
  {
    const double scale = options.scale;
    if (!(scale >= 1e-30 && scale <= 1e30))
      throw InputError("the scale must be between 1e-30 and 1e30, but is " +
                       brief_apart(scale, scale < 1. ? 1e-30 : 1e30));
    if (options.up_axis > 5)
      throw InputError("the up axis must be 0 to 5, but is " + std::to_string(options.up_axis));

    gmsh::Mesh mesh = gmsh::parse(bytes);
    gmsh::select_liquid(mesh, options);
    if (options.is_plan)
      return plan_of(mesh, scale, name + ": ", log);
    gmsh::turn_upright(mesh, options.up_axis);

    // These come first, since they may explain why the mesh is refused below.
    const std::string prefix = name + ": ";
    for (const std::string &doubt : gmsh::doubts_about_labels(mesh))
      log.warn(prefix + doubt);

    const double height = gmsh::level_top(mesh);
    gmsh::find_inverted_elements(mesh);
    const std::vector<unsigned int> bodies = gmsh::find_boundary(mesh);
    gmsh::find_surface(mesh, height, bodies);

    log.info(prefix + gmsh::summary_of(mesh, scale));
    if (const std::string doubt = gmsh::doubt_about_size(mesh, scale); !doubt.empty())
      log.warn(prefix + doubt);

    CellMesh cells       = options.keeps_simplices && gmsh::has_only_simplices(mesh)
                             ? gmsh::keep_simplices(mesh)
                             : gmsh::make_cells(mesh, gmsh::orient_edges(mesh));
    cells.surface_height = height;
    convert_to_metres(cells, scale);
    return cells;
  }

  CellMesh
  read_mesh_file(const std::filesystem::path &file, const MeshFileOptions &options, Log &log)
  {
    try
      {
        // Warnings are kept in checkpoints, so they leave out the folder, which may change.
        return read_mesh_bytes(bytes_of_mesh_file(file), options,
                               (options.is_plan ? "Plan file " : "Mesh file ") +
                                 printable(file.filename().string()),
                               log);
      }
    catch (const InputError &error)
      {
        throw InputError(printable(file.string()) + ": " + error.what());
      }
  }

  CellMesh read_mesh_file(const std::filesystem::path &file,
                          const unsigned int           dimension,
                          const double                 scale)
  {
    Log silent;
    return read_mesh_file(file, {dimension, scale}, silent);
  }

  CellMesh
  read_mesh_bytes(const std::string_view bytes, const unsigned int dimension, const double scale)
  {
    Log silent;
    return read_mesh_bytes(bytes, {dimension, scale}, "", silent);
  }

  bool holds_only_simplices(const std::filesystem::path &file)
  {
    try
      {
        return gmsh::has_only_simplices(gmsh::parse(bytes_of_mesh_file(file)));
      }
    catch (const InputError &)
      {
        return false;
      }
  }
} // namespace wave3d
