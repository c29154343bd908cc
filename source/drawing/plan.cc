#include <wave3d/drawing/plan_file.h>

#include <boost/pending/disjoint_sets.hpp>

#include "box_tree.h"
#include "rings.h"

namespace wave3d
{
  namespace
  {
    drawing::Vec in_plan(const CellMesh::Coordinates &point)
    {
      return {point[0], point[1], 0.};
    }

    CellMesh in_compact_order(const CellMesh &mesh)
    {
      std::vector<drawing::Box> boxes(mesh.cells.size());
      for (std::size_t cell = 0; cell < boxes.size(); ++cell)
        for (const unsigned int vertex : mesh.cells[cell].vertices)
          boxes[cell].add(in_plan(mesh.vertices[vertex]));

      CellMesh                        sorted = mesh;
      const std::vector<unsigned int> order  = drawing::BoxTree(boxes).order();
      std::vector<unsigned int>       numbers(order.size());
      for (unsigned int cell = 0; cell < order.size(); ++cell)
        {
          sorted.cells[cell]   = mesh.cells[order[cell]];
          numbers[order[cell]] = cell;
        }
      for (CellMesh::Group &group : sorted.groups)
        {
          for (auto &[cell, face] : group.faces)
            cell = numbers[cell];
          std::sort(group.faces.begin(), group.faces.end());
        }
      return sorted;
    }
  } // namespace

  Plan::Plan(const CellMesh &quadrilaterals)
    : mesh(in_compact_order(quadrilaterals))
    , is_on_shore(mesh.vertices.size())
    , is_on_island(mesh.vertices.size())
  {
    using namespace drawing;

    // The ends of each face, with the cell on their left, and the node between them.
    constexpr unsigned int ends[4][2] = {{2, 0}, {1, 3}, {0, 1}, {3, 2}}, middles[4] = {3, 5, 1, 7};

    boost::disjoint_sets_with_storage<> shores(mesh.vertices.size());
    std::vector<Segment>                sides;
    std::vector<unsigned int>           vertex_of_side;
    for (const CellMesh::Cell &cell : mesh.cells)
      for (unsigned int face = 0; face < 4; ++face)
        if (cell.on_boundary[face])
          {
            const unsigned int from = cell.vertices[ends[face][0]],
                               to   = cell.vertices[ends[face][1]];
            const Vec a = in_plan(mesh.vertices[from]), b = in_plan(mesh.vertices[to]);
            const Vec middle =
              cell.nodes.empty() ? between(a, b) : in_plan(cell.nodes[middles[face]]);
            is_on_shore[from] = true;
            shores.union_set(from, to);
            sides.insert(sides.end(), {{{a, middle}}, {{middle, b}}});
            vertex_of_side.insert(vertex_of_side.end(), 2, from);
          }

    // With the water on its left, only an outer shore runs counterclockwise.
    std::map<std::size_t, double> areas;
    Box                           all;
    for (std::size_t i = 0; i < sides.size(); ++i)
      {
        const std::size_t shore  = shores.find_set(vertex_of_side[i]);
        const Vec         origin = in_plan(mesh.vertices[shore]);
        areas[shore] += cross(sides[i][0] - origin, sides[i][1] - origin).z / 2.;
        all.add(sides[i][0]);
      }
    for (const unsigned int vertex : vertex_of_side)
      is_on_island[vertex] = areas[shores.find_set(vertex)] < 1e-12 * all.size() * all.size();

    is_offshore = [all, sides, tree = BoxTree::of(sides)](const Place &place) {
      const Vec point{place[0], place[1], 0.};
      bool      is_inside = false;
      tree.for_each({point, {all.upper.x, point.y, 0.}}, [&](const unsigned int i) {
        is_inside = is_inside != ray_crosses(point, sides[i]);
      });
      const double margin = 0.005 * all.size();
      return is_inside && tree.least(point, margin, [&](const unsigned int i) {
        return norm(point - nearest_on_segment(point, sides[i][0], sides[i][1]));
      }) == margin;
    };
  }
} // namespace wave3d
