#include <wave3d/base/errors.h>
#include <wave3d/geometry/simplex_chart.h>
#include <wave3d/mesh_file/simplex_refinement.h>

#include "mesh_tank.h"

namespace wave3d::shapes
{
  namespace
  {
    /// Every rank holds them all, at about half a kilobyte each.
    constexpr double most_simplices = 1e7;

    /// For each corner of the ReferenceSimplex, the number that it has in a cell of the mesh.
    using CornerOrder = std::array<unsigned int, 4>;

    /// A triangle becomes the side of its patch that has the lowest y.
    Point point_of(const CellMesh::Coordinates &point, const unsigned int dimension)
    {
      return dimension == 3 ? Point(point[0], point[1], point[2]) : Point(point[0], -0.5, point[1]);
    }

    SimplexChart
    chart_of(const CellMesh &mesh, const CellMesh::Cell &cell, const CornerOrder &order)
    {
      const unsigned int     dimension = cell.vertices.size() - 1;
      const ReferenceSimplex simplex(dimension);
      const auto             corner = [&](const unsigned int i) {
        return point_of(mesh.vertices[cell.vertices[order[i]]], dimension);
      };

      dealii::Tensor<2, 3>             edges;
      std::vector<SimplexChart::Bulge> bulges;
      for (unsigned int i = 1; i < 4; ++i)
        {
          edges[i - 1] =
            simplex.has_corner(i) ? corner(i) - corner(0) : Point::unit_vector(1) - Point();
          for (unsigned int j = 0; j < i && !cell.nodes.empty(); ++j)
            if (simplex.has_corner(i) && simplex.has_corner(j))
              bulges.push_back({i, j,
                                point_of(cell.nodes[edge_between(order[i], order[j])], dimension) -
                                  (corner(i) + corner(j)) / 2.});
        }
      return {dimension, corner(0), edges, std::move(bulges)};
    }

    /// Right-handed, and with any face on the free surface opposite the last corner.
    CornerOrder corner_order(const CellMesh &mesh, const CellMesh::Cell &cell)
    {
      const unsigned int last = cell.vertices.size() - 1;
      CornerOrder        order{{0, 1, 2, last}};
      for (unsigned int i = 0; i < last; ++i)
        if (cell.on_surface[i])
          std::swap(order[i], order[3]);
      if (determinant(chart_of(mesh, cell, order).at_reference(Point(0.25, 0.25, 0.25)).tangents) <
          0.)
        std::swap(order[0], order[1]);
      return order;
    }

    void enclose(Tank &tank, const std::vector<CellMesh::Coordinates> &points)
    {
      for (const CellMesh::Coordinates &coordinates : points)
        {
          const Point point = point_of(coordinates, tank.dimension);
          for (unsigned int d = 0; d < 3; ++d)
            {
              tank.lower[d] = std::min(tank.lower[d], point[d]);
              tank.upper[d] = std::max(tank.upper[d], point[d]);
            }
        }
    }
  } // namespace

  void add_simplices(TankBuilder &builder, CellMesh mesh)
  {
    Tank                  &tank = builder.tank;
    const ReferenceSimplex simplex(tank.dimension);
    const unsigned int     refinements = builder.parameters.refinements;
    if (const double count = mesh.cells.size() * std::pow(2., tank.dimension * refinements);
        count > most_simplices)
      throw KeyError(builder.parameters.size_key(), "gives " + brief(count, 8) +
                                                      " simplices; the limit is " +
                                                      brief(most_simplices, 8) + ".");
    for (unsigned int round = 0; round < refinements; ++round)
      mesh = halve_simplices(mesh);

    tank.has_simplices = true;
    tank.axes.emplace_back();
    const Indices axes{{0, tank.dimension == 3 ? 0 : builder.add_width_axis(1), 0}};

    tank.lower = tank.upper = point_of(mesh.vertices[0], tank.dimension);
    enclose(tank, mesh.vertices);

    // The corner of the simplex at each vertex of the collapsed cube.
    using VertexCorners         = std::array<unsigned int, 8>;
    const VertexCorners corners = tank.dimension == 3 ? VertexCorners{{0, 1, 2, 2, 3, 3, 3, 3}}
                                                      : VertexCorners{{0, 1, 0, 1, 3, 3, 3, 3}};

    tank.patches.reserve(mesh.cells.size());
    for (const CellMesh::Cell &cell : mesh.cells)
      {
        enclose(tank, cell.nodes);
        const CornerOrder order = corner_order(mesh, cell);
        Patch             patch{std::make_shared<SimplexChart>(chart_of(mesh, cell, order)), axes};
        for (unsigned int v = 0; v < 8; ++v)
          patch.vertices[v] = cell.vertices[order[corners[v]]];
        for (unsigned int i = 0; i < 4; ++i)
          if (simplex.has_corner(i))
            patch.faces[ReferenceSimplex::opposite_faces[i]] = boundary_of(cell, order[i]);
        tank.patches.push_back(std::move(patch));
      }
    tank.upper[2] = mesh.surface_height;
    if (tank.dimension == 2)
      tank.upper[1] = 0.5;

    for (const CellMesh::Group &group : mesh.groups)
      {
        WallGroup walls{group.name, {}, group.n_others};
        for (const auto &[number, face] : group.faces)
          {
            const CornerOrder order = corner_order(mesh, mesh.cells[number]);
            for (unsigned int i = 0; i < 4; ++i)
              if (simplex.has_corner(i) && order[i] == face)
                walls.faces.emplace_back(number, ReferenceSimplex::opposite_faces[i]);
          }
        std::sort(walls.faces.begin(), walls.faces.end());
        tank.wall_groups.push_back(std::move(walls));
      }
  }
} // namespace wave3d::shapes
