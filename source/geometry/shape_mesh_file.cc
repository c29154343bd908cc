#include <wave3d/base/errors.h>
#include <wave3d/mesh_file/mesh_file.h>
#include <wave3d/mesh_file/up_axis.h>
#include <wave3d/splines/nurbs_patch.h>

#include "mesh_tank.h"
#include "shapes.h"

namespace wave3d::shapes
{
  namespace
  {
    /// The points of a cell with @p n per direction as those of a patch: in 2D, one metre wide.
    std::vector<Point> patch_points(const std::vector<CellMesh::Coordinates> &points,
                                    const unsigned int                        n,
                                    const unsigned int                        dimension)
    {
      std::vector<Point> result;
      for_each_index({{n, dimension == 3 ? n : 2, n}}, [&](const Indices &i) {
        const auto &point = points[i[0] + n * (dimension == 3 ? i[1] + n * i[2] : i[2])];
        result.push_back(dimension == 3 ? Point(point[0], point[1], point[2])
                                        : Point(point[0], i[1] - 0.5, point[1]));
      });
      return result;
    }

    void add_cells(TankBuilder &builder, CellMesh mesh)
    {
      if (mesh.has_simplices)
        return add_simplices(builder, std::move(mesh));

      Tank      &tank = builder.tank;
      const bool flat = tank.dimension == 2;

      const unsigned int axis = builder.add_uniform_axis(1);
      const Indices      axes{{axis, builder.add_width_axis(1), axis}};

      const double huge = std::numeric_limits<double>::max();
      tank.lower        = Point(huge, huge, huge);
      tank.upper        = -tank.lower;
      for (const CellMesh::Cell &cell : mesh.cells)
        {
          const unsigned int                 degree = cell.nodes.empty() ? 1 : 2;
          std::vector<CellMesh::Coordinates> nodes  = cell.nodes;
          if (degree == 1)
            for (const unsigned int vertex : cell.vertices)
              nodes.push_back(mesh.vertices[vertex]);

          const std::vector<Point> points = patch_points(nodes, degree + 1, tank.dimension);
          for (const Point &point : points)
            for (unsigned int d = 0; d < 3; ++d)
              {
                tank.lower[d] = std::min(tank.lower[d], point[d]);
                tank.upper[d] = std::max(tank.upper[d], point[d]);
              }

          Patch patch{std::make_shared<NurbsPatch>(
                        NurbsPatch::through({{degree, flat ? 1 : degree, degree}}, points)),
                      axes};
          for (unsigned int v = 0; v < 8; ++v)
            patch.vertices[v] = cell.vertices[flat ? v % 2 + v / 4 * 2 : v];
          for (unsigned int face = 0; face < 2 * tank.dimension; ++face)
            patch.faces[flat && face >= 2 ? face + 2 : face] = boundary_of(cell, face);
          tank.patches.push_back(patch);
        }
      tank.upper[2] = mesh.surface_height;

      for (const CellMesh::Group &group : mesh.groups)
        {
          tank.wall_groups.push_back({group.name, group.faces, group.n_others});
          for (auto &[patch, face] : tank.wall_groups.back().faces)
            face += flat && face >= 2 ? 2 : 0;
        }
    }
  } // namespace

  void from_mesh_file(TankBuilder &builder)
  {
    const TankParameters &parameters = builder.parameters;
    if (parameters.mesh_file.empty())
      throw KeyError("Tank/Shape", "'mesh file' needs a file name in Tank/Mesh file.");

    CellMesh mesh = read_file_of("Tank/Mesh file", [&] {
      return read_mesh_file(parameters.mesh_file,
                            {builder.tank.dimension, parameters.mesh_scale,
                             up_axis_named(parameters.up_axis), parameters.keeps_simplices},
                            builder.log);
    });

    add_cells(builder, std::move(mesh));
  }

  void from_mesh_bytes(TankBuilder           &builder,
                       const std::string_view bytes,
                       const double           scale,
                       const std::string     &name)
  {
    add_cells(
      builder,
      read_mesh_bytes(bytes, {builder.tank.dimension, scale, 2, builder.parameters.keeps_simplices},
                      name, builder.log));
  }
} // namespace wave3d::shapes
