#include <bitset>
#include <cmath>

#include "parts.h"
#include "steps.h"

namespace wave3d::gmsh
{
  namespace
  {
    /// Point @p i of a cell. Summing differences keeps a coordinate exact that all nodes share.
    Point point_of_cell(const Mesh        &mesh,
                        const Element     &element,
                        const CellPattern &cell,
                        const unsigned int i)
    {
      const Point &origin = mesh.nodes[element.nodes[cell.weights[i].front().node]];

      Point offset{};
      for (const auto &[node, weight] : cell.weights[i])
        for (unsigned int d = 0; d < 3; ++d)
          offset[d] += weight * (mesh.nodes[element.nodes[node]][d] - origin[d]);
      return {origin[0] + offset[0], origin[1] + offset[1], origin[2] + offset[2]};
    }

    /**
     * Renumbers a cell: reverses some directions, and exchanges the first two if it would else be
     * left-handed. The exchange turns no edge around.
     */
    class CellRenumbering
    {
    public:
      CellRenumbering(const unsigned int reversals, const bool inverted)
        : reversals_(reversals)
        , exchange_(inverted != (std::bitset<3>(reversals).count() % 2 == 1))
      {
      }

      /// The old number of point @p i of a lattice with @p n points in each direction.
      unsigned int old_point(const unsigned int i, const unsigned int n) const
      {
        auto position = lattice_position(i, n);
        if (exchange_)
          std::swap(position[0], position[1]);
        for (unsigned int d = 0; d < 3; ++d)
          if (reversals_[d])
            position[d] = n - 1 - position[d];
        return position[0] + n * (position[1] + n * position[2]);
      }

      unsigned int old_face(const unsigned int f) const
      {
        const unsigned int exchanged = exchange_ && f < 4 ? f ^ 2U : f;
        return reversals_[exchanged / 2] ? exchanged ^ 1U : exchanged;
      }

    private:
      std::bitset<3> reversals_;
      bool           exchange_;
    };

    /// Gathers cells, and gives the center of each part of an element one vertex.
    class CellCollector
    {
    public:
      CellCollector(const Mesh &mesh, const std::size_t n_cells)
        : mesh_(mesh)
        , shared_vertices_(mesh)
      {
        result_.cells.reserve(n_cells);
      }

      void add(const unsigned int              number,
               const std::vector<CellPattern> &patterns,
               const CellRenumbering          &renumbering)
      {
        const Element &element = mesh_.elements[number];
        vertex_of_part_.assign(element.type->parts.size(), no_node);
        for (const CellPattern &pattern : patterns)
          {
            CellMesh::Cell &cell = result_.cells.emplace_back();

            const std::vector<Point> points = curved_points(mesh_, element, pattern);
            cell.nodes.resize(points.size());
            for (unsigned int i = 0; i < points.size(); ++i)
              cell.nodes[i] = points[renumbering.old_point(i, 3)];

            cell.vertices.resize(pattern.parts.size());
            for (unsigned int v = 0; v < cell.vertices.size(); ++v)
              {
                cell.vertices[v] = vertex(element, pattern, renumbering.old_point(v, 2));
                if (!cell.nodes.empty()) // The neighbor that made the vertex rounded differently.
                  cell.nodes[point_of_vertex(v)] = result_.vertices[cell.vertices[v]];
              }

            for (unsigned int f = 0; f < pattern.faces.size(); ++f)
              {
                const unsigned int holder = pattern.faces[renumbering.old_face(f)];
                cell.on_boundary[f]       = (element.boundary_faces & holder) != 0;
                cell.on_surface[f]        = (element.surface_faces & holder) != 0;
                for (unsigned int g = 0;
                     cell.on_boundary[f] && !cell.on_surface[f] && g < element.type->faces.size();
                     ++g)
                  if ((holder >> g & 1U) != 0)
                    walls_.push_back(
                      {number, g, static_cast<unsigned int>(result_.cells.size() - 1), f});
              }
          }
      }

      CellMesh release()
      {
        result_.groups = group_walls(mesh_, walls_);
        return std::move(result_);
      }

    private:
      unsigned int vertex(const Element &element, const CellPattern &pattern, const unsigned int v)
      {
        const unsigned int part  = pattern.parts[v];
        unsigned int      &index = vertex_of_part_[part];
        if (index == no_node)
          {
            index = result_.vertices.size();
            if (const bool is_interior = part + 1 == vertex_of_part_.size(); !is_interior)
              index =
                shared_vertices_.find_or_set(key_of(element, element.type->parts[part]), index);
            if (index == result_.vertices.size())
              result_.vertices.push_back(
                point_of_cell(mesh_, element, pattern, point_of_vertex(v)));
          }
        return index;
      }

      const Mesh &mesh_;
      CellMesh    result_;
      PartNumbers shared_vertices_;

      std::vector<WallFace> walls_;

      /// For the element at hand.
      std::vector<unsigned int> vertex_of_part_;
    };
  } // namespace

  std::vector<Point>
  cell_vertices(const Mesh &mesh, const Element &element, const CellPattern &cell)
  {
    std::vector<Point> vertices(cell.parts.size());
    for (unsigned int v = 0; v < vertices.size(); ++v)
      vertices[v] = point_of_cell(mesh, element, cell, point_of_vertex(v));
    return vertices;
  }

  std::vector<Point>
  curved_points(const Mesh &mesh, const Element &element, const CellPattern &cell)
  {
    if (!element.type->is_second_order())
      return {};

    std::vector<Point> points(cell.weights.size());
    for (unsigned int i = 0; i < points.size(); ++i)
      points[i] = point_of_cell(mesh, element, cell, i);

    // Gmsh finds the middle of a straight edge by iteration, so not to the last digit.
    const Point  diagonal  = difference(points.back(), points.front());
    const double tolerance = 1e-9 * std::sqrt(dot(diagonal, diagonal)) +
                             1e-14 * std::sqrt(dot(points.front(), points.front()));

    // A map is multilinear if each point is halfway between its neighbors.
    for (unsigned int stride = 1; stride < points.size(); stride *= 3)
      for (unsigned int block = 0; block < points.size(); block += 3 * stride)
        for (unsigned int i = block + stride; i < block + 2 * stride; ++i)
          for (unsigned int d = 0; d < 3; ++d)
            if (std::abs(0.5 * (points[i - stride][d] + points[i + stride][d]) - points[i][d]) >
                tolerance)
              return points;
    return {};
  }

  CellMesh make_cells(const Mesh &mesh, const std::vector<unsigned int> &reversals)
  {
    std::size_t n_cells = 0;
    for (const Element &element : mesh.elements)
      n_cells += reversals.empty() ? element.type->split.size() : 1;

    CellCollector collector(mesh, n_cells);
    for (std::size_t e = 0; e < mesh.elements.size(); ++e)
      if (const Element &element = mesh.elements[e]; reversals.empty())
        collector.add(e, element.type->split, CellRenumbering(0, element.inverted));
      else
        collector.add(e, element.type->whole, CellRenumbering(reversals[e], element.inverted));
    return collector.release();
  }
} // namespace wave3d::gmsh
