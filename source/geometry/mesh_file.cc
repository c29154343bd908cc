#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>
#include <wave3d/geometry/mesh_file.h>

#include <fstream>

#include "mesh_file_steps.h"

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
  } // namespace

  CellMesh
  read_mesh_bytes(const std::string_view bytes, const unsigned int dimension, const double scale)
  {
    if (!(scale >= 1e-30 && scale <= 1e30))
      throw InputError("the scale must be between 1e-30 and 1e30, but is " + brief(scale));

    gmsh::Mesh mesh = gmsh::parse(bytes);
    gmsh::select_liquid(mesh, dimension);
    const double height = gmsh::level_top(mesh);
    gmsh::find_inverted_elements(mesh);
    const std::vector<unsigned int> bodies = gmsh::find_boundary(mesh);
    gmsh::find_surface(mesh, height, bodies);

    CellMesh cells       = gmsh::make_cells(mesh, gmsh::orient_edges(mesh));
    cells.surface_height = height;
    convert_to_metres(cells, scale);
    return cells;
  }

  CellMesh read_mesh_file(const std::filesystem::path &file,
                          const unsigned int           dimension,
                          const double                 scale)
  {
    try
      {
        return read_mesh_bytes(bytes_of_mesh_file(file), dimension, scale);
      }
    catch (const InputError &error)
      {
        throw InputError(file.string() + ": " + error.what());
      }
  }
} // namespace wave3d
