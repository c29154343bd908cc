#pragma once

#include <wave3d/geometry/mesh_file.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <string>

/// Checks of a CellMesh that share no code with the reader.
namespace wave3d::tests
{
  using MeshPoint = CellMesh::Coordinates;

  inline MeshPoint cross_product(const MeshPoint &a, const MeshPoint &b)
  {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
  }

  /// The derivatives of a cell's map at @p t. In 2D the third is the unit normal.
  inline std::array<MeshPoint, 3> tangents_at(const CellMesh       &mesh,
                                              const CellMesh::Cell &cell,
                                              const unsigned int    dimension,
                                              const MeshPoint      &t)
  {
    const bool curved = !cell.nodes.empty();
    const auto shape  = [curved](const unsigned int i, const double x, const bool derivative) {
      const double linear[2][3]    = {{1 - x, x}, {-1, 1}};
      const double quadratic[2][3] = {{(1 - x) * (1 - 2 * x), 4 * x * (1 - x), x * (2 * x - 1)},
                                      {4 * x - 3, 4 - 8 * x, 4 * x - 1}};
      return (curved ? quadratic : linear)[derivative ? 1 : 0][i];
    };

    std::array<MeshPoint, 3> tangents{};
    tangents[2][2]       = dimension == 2 ? 1. : 0.;
    const unsigned int n = curved ? 3 : 2;
    for (unsigned int i = 0; i < (curved ? cell.nodes.size() : cell.vertices.size()); ++i)
      for (unsigned int d = 0; d < dimension; ++d)
        {
          double weight = 1.;
          for (unsigned int k = 0, rest = i; k < dimension; ++k, rest /= n)
            weight *= shape(rest % n, t[k], k == d);
          const MeshPoint &point = curved ? cell.nodes[i] : mesh.vertices[cell.vertices[i]];
          for (unsigned int x = 0; x < 3; ++x)
            tangents[d][x] += weight * (point[x] - mesh.vertices[cell.vertices[0]][x]);
        }
    return tangents;
  }

  struct MeshMeasures
  {
    double volume         = 0.;
    double surface        = 0.;
    double boundary       = 0.;
    double least_jacobian = HUGE_VAL;
  };

  /// By Gauss's rule with three points in each direction.
  inline MeshMeasures measure(const CellMesh &mesh, const unsigned int dimension)
  {
    const double points[]  = {0.5 - std::sqrt(0.15), 0.5, 0.5 + std::sqrt(0.15)};
    const double weights[] = {5. / 18, 8. / 18, 5. / 18};

    MeshMeasures sums;
    for (const CellMesh::Cell &cell : mesh.cells)
      for (unsigned int q = 0; q < 27; ++q)
        {
          const MeshPoint t{points[q % 3], points[q / 3 % 3], points[q / 9]};
          const double    weight = weights[q % 3] * weights[q / 3 % 3] * weights[q / 9];

          const auto      a      = tangents_at(mesh, cell, dimension, t);
          const MeshPoint normal = cross_product(a[0], a[1]);
          const double jacobian  = normal[0] * a[2][0] + normal[1] * a[2][1] + normal[2] * a[2][2];
          sums.volume += weight * jacobian;
          sums.least_jacobian = std::min(sums.least_jacobian, jacobian);

          for (unsigned int f = 0; f < 2 * dimension; ++f)
            if (cell.on_boundary[f])
              {
                MeshPoint on_face    = t;
                on_face[f / 2]       = f % 2;
                const auto      b    = tangents_at(mesh, cell, dimension, on_face);
                const MeshPoint n    = cross_product(b[(f / 2 + 1) % 3], b[(f / 2 + 2) % 3]);
                const double    area = weight * std::hypot(n[0], n[1], n[2]);
                sums.boundary += area;
                sums.surface += cell.on_surface[f] ? area : 0.;
              }
        }
    return sums;
  }

  /// The entries of a cell's vertices (@p n = 2) or nodes (@p n = 3) that lie on face @p f.
  template <typename Entry>
  std::vector<Entry>
  on_face(const std::vector<Entry> &entries, const unsigned int n, const unsigned int f)
  {
    const unsigned int stride[] = {1, n, n * n};

    std::vector<Entry> selected;
    for (unsigned int i = 0; i < entries.size(); ++i)
      if (i / stride[f / 2] % n == f % 2 * (n - 1))
        selected.push_back(entries[i]);
    return selected;
  }

  /// The first promise of CellMesh about connections and flags that @p mesh breaks, or "".
  inline std::string flaw_of(const CellMesh &mesh, const unsigned int dimension)
  {
    std::set<unsigned int>                              used;
    std::set<std::pair<unsigned int, unsigned int>>     edges;
    std::map<std::set<unsigned int>, std::vector<bool>> boundary_flags;
    const auto                                          is_on_top = [&](const MeshPoint &p) {
      return p[dimension - 1] == mesh.surface_height;
    };

    for (const CellMesh::Cell &cell : mesh.cells)
      {
        if (cell.vertices.size() != 1U << dimension ||
            (!cell.nodes.empty() && cell.nodes.size() != (dimension == 2 ? 9U : 27U)))
          return "a cell has the wrong size";

        std::vector<MeshPoint> corners;
        for (unsigned int v = 0; v < cell.vertices.size(); ++v)
          {
            used.insert(cell.vertices[v]);
            corners.push_back(mesh.vertices.at(cell.vertices[v]));
            if (!cell.nodes.empty() &&
                cell.nodes[2 * (v % 2) + 6 * (v / 2 % 2) + 18 * (v / 4)] != corners.back())
              return "a corner node is not at its vertex";
            for (unsigned int d = 0; d < dimension; ++d)
              if ((v >> d) % 2 == 0)
                edges.emplace(cell.vertices[v], cell.vertices[v + (1U << d)]);
          }

        for (unsigned int f = 0; f < 2 * dimension; ++f)
          {
            const auto vertices = on_face(cell.vertices, 2, f);
            boundary_flags[{vertices.begin(), vertices.end()}].push_back(cell.on_boundary[f]);

            const auto points =
              cell.nodes.empty() ? on_face(corners, 2, f) : on_face(cell.nodes, 3, f);
            if (cell.on_surface[f] &&
                !(cell.on_boundary[f] && std::all_of(points.begin(), points.end(), is_on_top)))
              return "a face of the surface is not on the top";
          }
      }

    for (const auto &[from, to] : edges)
      if (edges.count({to, from}) != 0)
        return "an edge runs both ways";
    for (const auto &[face, flags] : boundary_flags)
      if (flags != std::vector<bool>{true} && flags != std::vector<bool>{false, false})
        return "a face has the wrong number of cells";
    return used.size() == mesh.vertices.size() ? "" : "a vertex is unused";
  }
} // namespace wave3d::tests
