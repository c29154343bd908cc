#include <wave3d/mesh_file/simplex_refinement.h>

#include <algorithm>
#include <unordered_map>

#include "gmsh_element.h"

namespace wave3d
{
  namespace
  {
    using Coordinates = CellMesh::Coordinates;

    /// The point halfway between two corners of a cell. They may be the same.
    using Halfway = std::array<unsigned int, 2>;

    /// The corners of one part of a cell.
    using Part = std::vector<Halfway>;

    /// The point at the mean of the barycentric coordinates of two others.
    Coordinates point_between(const CellMesh       &mesh,
                              const CellMesh::Cell &cell,
                              const Halfway        &a,
                              const Halfway        &b)
    {
      std::array<double, 4> weights{};
      for (const unsigned int corner : {a[0], a[1], b[0], b[1]})
        weights[corner] += 0.25;

      // Summing differences keeps the height of the free surface exact.
      const auto  corner = [&](const unsigned int i) { return mesh.vertices[cell.vertices[i]]; };
      Coordinates point  = corner(a[0]);
      for (unsigned int d = 0; d < 3; ++d)
        {
          double offset = 0.;
          for (unsigned int i = 0; i < cell.vertices.size(); ++i)
            {
              offset += weights[i] * (corner(i)[d] - point[d]);
              for (unsigned int j = 0; j < i && !cell.nodes.empty(); ++j)
                offset += 4. * weights[i] * weights[j] *
                          (cell.nodes[edge_between(i, j)][d] - (corner(i)[d] + corner(j)[d]) / 2.);
            }
          point[d] += offset;
        }
      return point;
    }

    std::vector<Part> parts_of(const CellMesh &mesh, const CellMesh::Cell &cell)
    {
      const unsigned int n = cell.vertices.size();
      std::vector<Part>  parts(n);
      for (unsigned int i = 0; i < n; ++i)
        for (unsigned int j = 0; j < n; ++j)
          parts[i].push_back({{i, j}});
      if (n == 3)
        {
          parts.push_back({{{0, 1}}, {{1, 2}}, {{0, 2}}});
          return parts;
        }

      // An octahedron is left. Cutting it along its shortest diagonal keeps the parts from growing
      // flatter with each round. Of equal ones the first is taken, whatever rounding says.
      unsigned int best     = 0;
      double       shortest = 0.;
      const auto   others   = [](const unsigned int k) {
        return Halfway{{k % 3 + 1, (k + 1) % 3 + 1}};
      };
      for (unsigned int k = 1; k <= 3; ++k)
        {
          const Coordinates diagonal =
            gmsh::difference(point_between(mesh, cell, {{0, k}}, {{0, k}}),
                             point_between(mesh, cell, others(k), others(k)));
          if (const double square = gmsh::dot(diagonal, diagonal);
              k == 1 || square < 0.9999 * shortest)
            std::tie(best, shortest) = std::pair(k, square);
        }
      const auto [i, j] = others(best);
      const std::array<Halfway, 4> ring{{{{0, i}}, {{0, j}}, {{best, j}}, {{best, i}}}};
      for (unsigned int k = 0; k < 4; ++k)
        parts.push_back({{{0, best}}, {{i, j}}, ring[k], ring[(k + 1) % 4]});
      return parts;
    }

    /// The face of the cell that holds a face of a part, or 4 if that lies inside.
    unsigned int holder_of(const Part &part, const unsigned int face)
    {
      std::array<bool, 4> is_used{};
      for (unsigned int i = 0; i < part.size(); ++i)
        if (i != face)
          is_used[part[i][0]] = is_used[part[i][1]] = true;
      const unsigned int unused =
        std::find(is_used.begin(), is_used.end(), false) - is_used.begin();
      return unused < part.size() ? unused : 4;
    }
  } // namespace

  CellMesh halve_simplices(const CellMesh &mesh)
  {
    CellMesh           result{mesh.vertices, {}, mesh.surface_height, mesh.groups, true};
    const unsigned int n_parts = 1U << (mesh.cells.front().vertices.size() - 1);
    result.cells.reserve(mesh.cells.size() * n_parts);

    std::unordered_map<std::uint64_t, unsigned int> middles;
    const auto vertex_at = [&](const CellMesh::Cell &cell, const Halfway &at) {
      const auto [low, high] = std::minmax(cell.vertices[at[0]], cell.vertices[at[1]]);
      if (low == high)
        return low;
      const auto [entry, is_new] =
        middles.try_emplace(std::uint64_t{low} << 32U | high, result.vertices.size());
      if (is_new)
        result.vertices.push_back(point_between(mesh, cell, at, at));
      return entry->second;
    };

    for (const CellMesh::Cell &cell : mesh.cells)
      for (const Part &part : parts_of(mesh, cell))
        {
          CellMesh::Cell &child = result.cells.emplace_back();
          for (unsigned int i = 0; i < part.size(); ++i)
            {
              child.vertices.push_back(vertex_at(cell, part[i]));
              child.on_boundary[i] = cell.on_boundary[holder_of(part, i)];
              child.on_surface[i]  = cell.on_surface[holder_of(part, i)];
              for (unsigned int j = 0; j < i && !cell.nodes.empty(); ++j)
                child.nodes.push_back(point_between(mesh, cell, part[i], part[j]));
            }
        }

    for (unsigned int g = 0; g < mesh.groups.size(); ++g)
      {
        auto &faces = result.groups[g].faces;
        faces.clear();
        for (const auto &[number, face] : mesh.groups[g].faces)
          {
            const std::vector<Part> parts = parts_of(mesh, mesh.cells[number]);
            for (unsigned int k = 0; k < n_parts; ++k)
              for (unsigned int f = 0; f < parts[k].size(); ++f)
                if (holder_of(parts[k], f) == face)
                  faces.emplace_back(number * n_parts + k, f);
          }
        std::sort(faces.begin(), faces.end());
      }
    return result;
  }
} // namespace wave3d
