#include <wave3d/base/errors.h>
#include <wave3d/base/parallel.h>
#include <wave3d/splines/nurbs_patch.h>

#include "made_mesh.h"
#include "seabed_plan.h"
#include "shapes.h"

namespace wave3d::shapes
{
  namespace
  {
    CellMesh read_plan(TankBuilder &builder)
    {
      const TankParameters &parameters = builder.parameters;
      MeshFileOptions       options{2, parameters.mesh_scale};
      options.is_plan = true;

      // Only an outline is meshed collectively, so all ranks must take the file for the same.
      std::string kind;
      on_root(builder.communicator,
              [&] { kind = is_plan_mesh(parameters.plan_file) ? "mesh" : ""; });
      broadcast(kind, builder.communicator);
      if (!kind.empty())
        return read_mesh_file(parameters.plan_file, options, builder.log);

      share_made_mesh(builder, [&] {
        return mesh_outline(parameters.plan_file, parameters.mesh_scale, parameters.cells[0],
                            builder.log);
      });
      options.scale = 1.;
      return read_mesh_bytes(builder.tank.made_mesh, options,
                             parameters.saved_mesh.empty() ? "Its mesh" : "The saved mesh",
                             builder.log);
    }

    /// One patch under each cell, down to Tank/Depth. Their axes are left to be set.
    void extrude(TankBuilder &builder, const Plan &plan)
    {
      Tank &tank = builder.tank;
      tank.lower = Point(HUGE_VAL, HUGE_VAL, -builder.parameters.depth);
      tank.upper = Point(-HUGE_VAL, -HUGE_VAL, 0.);
      for (const CellMesh::Cell &cell : plan.mesh.cells)
        {
          const unsigned int                 degree = cell.nodes.empty() ? 1 : 2;
          std::vector<CellMesh::Coordinates> nodes  = cell.nodes;
          for (unsigned int v = 0; v < 4 && degree == 1; ++v)
            nodes.push_back(plan.mesh.vertices[cell.vertices[v]]);

          std::vector<Point> points;
          for (const double z : {tank.lower[2], 0.})
            for (const CellMesh::Coordinates &node : nodes)
              {
                points.emplace_back(node[0], node[1], z);
                for (unsigned int d = 0; d < 2; ++d)
                  {
                    tank.lower[d] = std::min(tank.lower[d], node[d]);
                    tank.upper[d] = std::max(tank.upper[d], node[d]);
                  }
              }

          Patch &patch = tank.patches.emplace_back();
          patch.chart =
            std::make_shared<NurbsPatch>(NurbsPatch::through({{degree, degree, 1}}, points));
          for (unsigned int v = 0; v < 8; ++v)
            patch.vertices[v] = 2 * cell.vertices[v % 4] + v / 4;

          // Vertex 0 lies on the faces 0 and 2, and vertex 3 on the other two.
          for (unsigned int face = 0; face < 4; ++face)
            if (cell.on_boundary[face])
              patch.faces[face] = plan.is_on_island[cell.vertices[face % 2 * 3]]
                                    ? Boundary::obstacle
                                    : Boundary::wall;
          patch.faces[4] = Boundary::wall;
          patch.faces[5] = Boundary::surface;
        }
      for (const CellMesh::Group &group : plan.mesh.groups)
        tank.wall_groups.push_back({group.name, group.faces, group.n_others});
    }

    /// The side of a square with the mean area of the patches.
    double mean_width(const Tank &tank)
    {
      double area = 0.;
      for (const Patch &patch : tank.patches)
        {
          const auto tangents = patch.chart->evaluate(Point(0.5, 0.5, 0.5)).tangents;
          area += cross_product_3d(tangents[0], tangents[1])[2];
        }
      return std::sqrt(area / tank.patches.size());
    }

    /// In a shaft the flow varies quickly only near its two ends, so the cells between them grow.
    unsigned int add_shaft_axis(TankBuilder &builder, const double n_heights)
    {
      std::vector<double> sizes;
      for (double sum = 0., size = 1.; sum < n_heights / 2.; sum += size)
        {
          size = std::max(1., 2. * sum / builder.parameters.cells[0]);
          sizes.push_back(size);
        }
      std::vector<double> both = sizes;
      both.insert(both.end(), sizes.rbegin(), sizes.rend());
      return builder.add_axis(both);
    }

    void doubt_degrees(const Tank &tank, const TankParameters &parameters, Log &log)
    {
      const auto   extent = tank.upper - tank.lower;
      const double size   = std::max(extent[0], extent[1]);
      const double x = std::abs(tank.lower[0]), y = std::abs(tank.lower[1]);
      if (parameters.mesh_scale == 1. && x <= 360. && y <= 90. && size < 5. &&
          std::hypot(x, y) > 10. * size && std::hypot(x, y) > 5.)
        log.warn("Tank/Plan file is only " + brief(size, 3) + " m across, and lies at " +
                 brief(std::vector{tank.lower[0], tank.lower[1]}) +
                 ". If these are longitude and latitude, project them to metres, such as to UTM.");
    }
  } // namespace

  void from_plan_file(TankBuilder &builder)
  {
    const TankParameters &parameters = builder.parameters;
    if (parameters.plan_file.empty())
      throw KeyError("Tank/Shape", "'plan' needs a file name in Tank/Plan file.");
    if (parameters.cells.size() > 2)
      throw KeyError("Tank/Cells",
                     "needs one number for a plan, or the 2 counts 'across, vertical'.");

    const Plan plan(read_file_of("Tank/Plan file", [&] { return read_plan(builder); }));
    Tank      &tank = builder.tank;
    extrude(builder, plan);
    doubt_degrees(tank, parameters, builder.log);

    // The cells of a user's mesh are divided if Tank/Cells asks for smaller ones.
    const auto         extent = tank.upper - tank.lower;
    const double       size   = std::max(extent[0], extent[1]) / parameters.cells[0];
    const double       width  = mean_width(tank);
    const unsigned int n      = tank.made_mesh.empty() ? TankBuilder::count(width, size) : 1;
    const unsigned int across = builder.add_uniform_axis(n);
    for (Patch &patch : tank.patches)
      patch.axes = {{across, across, across}};

    tank.layering = lay_seabed(builder, plan) ? Layering::varying_depth : Layering::flat_bottom;

    const double height   = tank.made_mesh.empty() ? width / n : size;
    const bool   is_shaft = parameters.cells.size() == 1 && parameters.grading == 1. &&
                          -tank.lower[2] > 2. * std::max(extent[0], extent[1]);
    const unsigned int vertical =
      is_shaft ? add_shaft_axis(builder, -tank.lower[2] / height)
               : builder.add_vertical_axis(parameters.cells.size() == 2
                                             ? parameters.cells[1]
                                             : TankBuilder::count(-tank.lower[2], height));
    for (Patch &patch : tank.patches)
      patch.axes[2] = vertical;
  }
} // namespace wave3d::shapes
