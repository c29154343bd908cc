#include <cmath>
#include <numeric>

#include "parts.h"
#include "steps.h"

namespace wave3d::gmsh
{
  namespace
  {
    /// The middles of the edges in the order of a CellMesh, or none if all edges are straight.
    std::vector<Point> curved_middles(const Mesh &mesh, const Element &element)
    {
      const ElementType &type = *element.type;
      if (!type.is_second_order())
        return {};

      std::vector<Point> middles(type.edges.size());
      bool               is_curved = false;
      for (unsigned int e = 0; e < type.edges.size(); ++e)
        {
          const auto [low, high] = std::minmax(type.edges[e][0], type.edges[e][1]);
          const Point &a = mesh.nodes[element.nodes[low]], &b = mesh.nodes[element.nodes[high]];
          const Point &middle                  = mesh.nodes[element.nodes[type.n_corners + e]];
          middles[high * (high - 1) / 2 + low] = middle;

          // Gmsh finds the middle of a straight edge by iteration, so not to the last digit.
          const Point  along = difference(b, a);
          const double tolerance =
            1e-9 * std::sqrt(dot(along, along)) + 1e-14 * std::sqrt(dot(a, a));
          for (unsigned int d = 0; d < 3; ++d)
            is_curved = is_curved || std::abs(0.5 * (a[d] + b[d]) - middle[d]) > tolerance;
        }
      return is_curved ? middles : std::vector<Point>();
    }

    /// The elements along Morton's curve through their first corners. Gmsh's own order is all but
    /// random, which would make every later pass miss the cache.
    std::vector<unsigned int> nearby_order(const Mesh &mesh)
    {
      constexpr unsigned int bits = 10;
      const Bounds           bounds(mesh.nodes);
      const double           scale =
        ((1U << bits) - 1.) / std::max({bounds.extent(0), bounds.extent(1), bounds.extent(2)});

      std::vector<unsigned int> keys(mesh.elements.size()), order(keys.size());
      for (unsigned int e = 0; e < keys.size(); ++e)
        for (unsigned int d = 0; d < 3; ++d)
          {
            const auto step = static_cast<unsigned int>(
              (mesh.nodes[mesh.elements[e].nodes[0]][d] - bounds.lower[d]) * scale);
            for (unsigned int bit = 0; bit < bits; ++bit)
              keys[e] |= (step >> bit & 1U) << (3 * bit + d);
          }
      std::iota(order.begin(), order.end(), 0U);
      std::stable_sort(order.begin(), order.end(),
                       [&](const auto a, const auto b) { return keys[a] < keys[b]; });
      return order;
    }
  } // namespace

  bool has_only_simplices(const Mesh &mesh)
  {
    return mesh.dimension >= 2 &&
           std::all_of(mesh.elements.begin(), mesh.elements.end(), [&](const Element &element) {
             return element.type->n_corners == mesh.dimension + 1;
           });
  }

  CellMesh keep_simplices(const Mesh &mesh)
  {
    CellMesh result;
    result.has_simplices = true;
    result.cells.reserve(mesh.elements.size());

    std::vector<unsigned int> vertex_of(mesh.nodes.size(), no_node);
    std::vector<WallFace>     walls;
    for (const unsigned int e : nearby_order(mesh))
      {
        const unsigned int number  = result.cells.size();
        const Element     &element = mesh.elements[e];
        CellMesh::Cell    &cell    = result.cells.emplace_back();
        cell.nodes                 = curved_middles(mesh, element);
        for (unsigned int corner = 0; corner <= mesh.dimension; ++corner)
          {
            unsigned int &vertex = vertex_of[element.nodes[corner]];
            if (vertex == no_node)
              {
                vertex = result.vertices.size();
                result.vertices.push_back(mesh.nodes[element.nodes[corner]]);
              }
            cell.vertices.push_back(vertex);
          }

        for (unsigned int f = 0; f <= mesh.dimension; ++f)
          {
            const Corners     &face     = element.type->faces[f];
            const unsigned int opposite = mesh.dimension * (mesh.dimension + 1) / 2 -
                                          std::accumulate(face.begin(), face.end(), 0U);
            cell.on_boundary[opposite] = (element.boundary_faces >> f & 1U) != 0;
            cell.on_surface[opposite]  = (element.surface_faces >> f & 1U) != 0;
            if (cell.on_boundary[opposite] && !cell.on_surface[opposite])
              walls.push_back({e, f, number, opposite});
          }
      }
    result.groups = group_walls(mesh, walls);
    return result;
  }
} // namespace wave3d::gmsh
