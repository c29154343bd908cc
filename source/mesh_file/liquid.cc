#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "steps.h"

namespace wave3d::gmsh
{
  namespace
  {
    /// Format 2.2 lists an element once for each physical group that it is in.
    void drop_repeated_elements(Mesh &mesh)
    {
      std::set<std::vector<unsigned int>> seen;
      std::vector<Element>                kept;
      for (Element &element : mesh.elements)
        {
          std::vector<unsigned int> nodes = element.nodes;
          std::sort(nodes.begin(), nodes.end());
          if (seen.insert(std::move(nodes)).second)
            kept.push_back(std::move(element));
        }
      mesh.elements = std::move(kept);
    }

    /// Such as the centers of arcs, which may lie above the liquid.
    void drop_unused_nodes(Mesh &mesh)
    {
      constexpr unsigned int    unused = std::numeric_limits<unsigned int>::max();
      std::vector<unsigned int> new_index(mesh.nodes.size(), unused);
      std::vector<Point>        kept;
      for (Element &element : mesh.elements)
        for (unsigned int &node : element.nodes)
          {
            if (new_index[node] == unused)
              {
                new_index[node] = kept.size();
                kept.push_back(mesh.nodes[node]);
              }
            node = new_index[node];
          }
      mesh.nodes = std::move(kept);
      for (FaceGroup &group : mesh.face_groups)
        for (Corners &corners : group.elements)
          for (unsigned int &node : corners)
            node = new_index[node];
    }

    std::string how_to_get_cells(const unsigned int dimension)
    {
      return std::string("Mesh the liquid itself (gmsh -") +
             (dimension == 3 ? "3), and if there are physical groups, add a Physical Volume"
                             : "2), and if there are physical groups, add a Physical Surface") +
             " for it, since Gmsh then saves nothing else";
    }

    void check_element_types(const Mesh &mesh)
    {
      const Element &first = mesh.elements.front();
      for (const Element &element : mesh.elements)
        {
          if (element.type->split.empty())
            throw InputError(describe(mesh, element) +
                             " cannot be split into hexahedra. Gmsh makes pyramids where "
                             "tetrahedra meet quadrilaterals: remove Recombine, or use tetrahedra "
                             "throughout");
          if (element.type->is_second_order() != first.type->is_second_order())
            throw InputError(describe(mesh, first) + " and " + describe(mesh, element) +
                             " differ in order; use first or second order throughout");
        }
    }

    double squared_distance(const Point &a, const Point &b)
    {
      return dot(difference(a, b), difference(a, b));
    }

    /// The shortest edge of those that end above @p height.
    double shortest_edge_above(const Mesh &mesh, const double height)
    {
      const unsigned int up = mesh.dimension - 1;

      double shortest = std::numeric_limits<double>::max();
      for (const Element &element : mesh.elements)
        for (const Corners &edge : element.type->edges)
          {
            const Point &a = mesh.nodes[element.nodes[edge[0]]];
            const Point &b = mesh.nodes[element.nodes[edge[1]]];
            if (std::max(a[up], b[up]) >= height)
              shortest = std::min(shortest, squared_distance(a, b));
          }
      return std::sqrt(shortest);
    }

    /// The corners of a face, and in second order the nodes between them.
    std::vector<Point> nodes_of_face(const Mesh &mesh, const Element &element, const Corners &face)
    {
      const auto is_in_face = [&](const unsigned int corner) {
        return std::find(face.begin(), face.end(), corner) != face.end();
      };

      std::vector<Point> nodes;
      for (unsigned int i = 0; i < element.nodes.size(); ++i)
        if (const Corners &part = element.type->parts[i];
            std::all_of(part.begin(), part.end(), is_in_face))
          nodes.push_back(mesh.nodes[element.nodes[i]]);
      return nodes;
    }

    /**
     * The width of a face as seen from above, negative if it faces down. In 3D this is area over
     * longest edge, so that a long, thin face counts as narrow.
     */
    double width_from_above(const Mesh &mesh, const Element &element, const Corners &face)
    {
      const auto corner = [&](const std::size_t i) -> const Point & {
        return mesh.nodes[element.nodes[face[i % face.size()]]];
      };

      const double sign = element.inverted ? -1. : 1.;
      if (mesh.dimension == 2)
        return sign * (corner(0)[0] - corner(1)[0]);

      double longest = 0.;
      for (std::size_t i = 0; i < face.size(); ++i)
        longest = std::max(longest, squared_distance(corner(i), corner(i + 1)));
      const Point normal =
        cross(difference(corner(2), corner(0)), difference(corner(3), corner(1)));
      return sign * 0.5 * normal[2] / std::sqrt(longest);
    }

    /// Whether a face on the boundary lies at @p height.
    bool
    is_on_top(const Mesh &mesh, const Element &element, const Corners &face, const double height)
    {
      const unsigned int       up    = mesh.dimension - 1;
      const std::vector<Point> nodes = nodes_of_face(mesh, element, face);
      const auto [lowest, highest]   = std::minmax_element(
          nodes.begin(), nodes.end(), [up](const Point &a, const Point &b) { return a[up] < b[up]; });
      if ((*highest)[up] < height)
        return false;

      // A roof that leaves the top so gently was meant to be on it. To take it for a wall would
      // silently put a lid on part of the surface.
      constexpr double least_roof_slope = 1e-3;
      const double     drop             = height - (*lowest)[up];
      if (drop > 0. && drop < least_roof_slope * width_from_above(mesh, element, face))
        throw InputError("the top is not quite flat: " + describe(mesh, element) +
                         " has a node at " + describe(mesh, *lowest) + ", which is " + brief(drop) +
                         " below the greatest height, " + brief_coordinate(height, (*lowest)[up]));
      return drop == 0.;
    }
  } // namespace

  void select_liquid(Mesh &mesh, const MeshFileOptions &options)
  {
    const unsigned int dimension = options.dimension;
    if (mesh.dimension < 2)
      throw InputError(std::string("the mesh has no ") + (dimension == 3 ? "volume" : "area") +
                       ": it holds " +
                       (mesh.elements.empty() ? "no elements. " : "only points or lines. ") +
                       how_to_get_cells(dimension));
    if (mesh.dimension > dimension)
      throw InputError("the mesh is three-dimensional, with " +
                       describe(mesh, mesh.elements.front()) +
                       (options.is_plan ? "; name it in Tank/Mesh file, with Tank/Shape = mesh file"
                                        : "; set Dimension = 3"));

    drop_repeated_elements(mesh);
    drop_unused_nodes(mesh);

    if (mesh.dimension < dimension)
      throw InputError("the mesh has no volume: it holds only surface elements. " +
                       readings_of_plane_mesh(mesh, options.up_axis, options.scale) +
                       how_to_get_cells(dimension));

    check_element_types(mesh);
  }

  double level_top(Mesh &mesh)
  {
    const unsigned int up = mesh.dimension - 1;
    const Bounds       bounds(mesh.nodes);

    // However long the tank and however far from the origin, levelling must not flatten a cell.
    double tolerance = std::min(bounds.noise(up), 1e-3 * bounds.extent(up));
    tolerance = std::min(tolerance, 0.05 * shortest_edge_above(mesh, bounds.upper[up] - tolerance));

    std::vector<double *> heights;
    for (Point &node : mesh.nodes)
      if (node[up] >= bounds.upper[up] - tolerance)
        heights.push_back(&node[up]);

    // The median is the intended height where only some nodes are off.
    const auto middle = heights.begin() + heights.size() / 2;
    std::nth_element(heights.begin(), middle, heights.end(),
                     [](const double *a, const double *b) { return *a < *b; });
    const double height = **middle;
    for (double *const node_height : heights)
      *node_height = height;
    return height;
  }

  void find_surface(Mesh &mesh, const double height, const std::vector<unsigned int> &bodies)
  {
    std::set<unsigned int> open_bodies;
    for (std::size_t e = 0; e < mesh.elements.size(); ++e)
      {
        Element &element = mesh.elements[e];
        for (unsigned int f = 0; f < element.type->faces.size(); ++f)
          if ((element.boundary_faces >> f & 1U) != 0 &&
              is_on_top(mesh, element, element.type->faces[f], height))
            {
              element.surface_faces |= 1U << f;
              open_bodies.insert(bodies[e]);
            }
      }

    if (open_bodies.empty())
      {
        const auto highest =
          std::find_if(mesh.nodes.begin(), mesh.nodes.end(),
                       [&](const Point &node) { return node[mesh.dimension - 1] == height; });
        throw InputError("the mesh has no flat top to be the free surface: no face is level with "
                         "its highest point " +
                         describe(mesh, *highest) + ", with " + mesh.up_name() +
                         " up. Mesh only the liquid, cut off at its still level, and if another "
                         "axis points up, name it in Tank/Up axis");
      }

    for (std::size_t e = 0; e < mesh.elements.size(); ++e)
      if (open_bodies.count(bodies[e]) == 0)
        throw InputError("the body of liquid with " + describe(mesh, mesh.elements[e]) +
                         " has no part in the free surface at height " + brief_coordinate(height) +
                         ". Remove it, or if it touches the rest, make the two share their nodes "
                         "(Coherence or BooleanFragments in Gmsh)");
  }
} // namespace wave3d::gmsh
