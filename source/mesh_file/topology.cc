#include <wave3d/base/errors.h>

#include <map>
#include <numeric>

#include "parts.h"
#include "steps.h"

namespace wave3d::gmsh
{
  namespace
  {
    /// Disjoint sets of the numbers below n, each named by its least member.
    class DisjointSets
    {
    public:
      explicit DisjointSets(const std::size_t n)
        : parent_(n)
      {
        std::iota(parent_.begin(), parent_.end(), 0U);
      }

      unsigned int find(unsigned int i)
      {
        while (parent_[i] != i)
          i = parent_[i] = parent_[parent_[i]];
        return i;
      }

      void join(const unsigned int i, const unsigned int j)
      {
        const unsigned int a    = find(i);
        const unsigned int b    = find(j);
        parent_[std::max(a, b)] = std::min(a, b);
      }

    private:
      std::vector<unsigned int> parent_;
    };

    /// A face as one element sees it.
    struct FaceSide
    {
      PartKey      key;
      unsigned int element;
      unsigned int face;
    };

    /// The nodes of a face counterclockwise from the least, as seen from outside or from inside.
    PartKey cycle_of(const Element &element, const unsigned int face, const bool from_outside)
    {
      const Corners &corners = element.type->faces[face];

      PartKey    cycle{no_node, no_node, no_node, no_node};
      const auto end = std::transform(corners.begin(), corners.end(), cycle.begin(),
                                      [&](const unsigned int c) { return element.nodes[c]; });
      if (from_outside == element.inverted)
        std::reverse(cycle.begin(), end);
      if (corners.size() > 2)
        std::rotate(cycle.begin(), std::min_element(cycle.begin(), end), end);
      return cycle;
    }

    std::vector<FaceSide> sorted_face_sides(const Mesh &mesh)
    {
      std::vector<FaceSide> sides;
      for (unsigned int e = 0; e < mesh.elements.size(); ++e)
        for (unsigned int f = 0; f < mesh.elements[e].type->faces.size(); ++f)
          sides.push_back({key_of(mesh.elements[e], mesh.elements[e].type->faces[f]), e, f});
      std::stable_sort(sides.begin(), sides.end(),
                       [](const FaceSide &a, const FaceSide &b) { return a.key < b.key; });
      return sides;
    }

    /// Two triangles against a quadrilateral would be taken for a wall inside the liquid.
    void refuse_triangles_on_quadrilaterals(const Mesh &mesh, const std::vector<FaceSide> &boundary)
    {
      std::map<PartKey, unsigned int> triangles;
      for (const FaceSide &side : boundary)
        if (side.key[3] == no_node)
          triangles.emplace(side.key, side.element);

      for (const FaceSide &side : boundary)
        for (unsigned int left_out = 0; left_out < 4 && side.key[3] != no_node; ++left_out)
          {
            PartKey key   = side.key;
            key[left_out] = no_node;
            std::sort(key.begin(), key.end());
            if (const auto found = triangles.find(key); found != triangles.end())
              throw InputError("the mesh is not conforming: a triangular face of " +
                               describe(mesh, mesh.elements[found->second]) +
                               " lies on a quadrilateral face of " +
                               describe(mesh, mesh.elements[side.element]));
          }
    }

    /// So would the faces around a hanging node. It shows as two edges of the boundary that leave
    /// one node in the same direction and differ in length.
    void refuse_hanging_nodes(const Mesh &mesh, const std::vector<FaceSide> &boundary)
    {
      struct Spoke
      {
        unsigned int end;
        unsigned int element;
      };
      std::vector<std::vector<Spoke>> spokes(mesh.nodes.size());
      for (const FaceSide &side : boundary)
        {
          const Element &element = mesh.elements[side.element];
          const Corners &face    = element.type->faces[side.face];
          for (std::size_t i = 0; i < face.size(); ++i)
            spokes[element.nodes[face[i]]].push_back(
              {element.nodes[face[(i + 1) % face.size()]], side.element});
        }

      for (std::size_t hub = 0; hub < spokes.size(); ++hub)
        for (const Spoke &longer : spokes[hub])
          for (const Spoke &shorter : spokes[hub])
            {
              const Point  a        = difference(mesh.nodes[longer.end], mesh.nodes[hub]);
              const Point  b        = difference(mesh.nodes[shorter.end], mesh.nodes[hub]);
              const double fraction = dot(a, b) / dot(a, a);
              if (fraction > 0. && fraction < 0.99 &&
                  dot(cross(a, b), cross(a, b)) < 1e-12 * dot(a, a) * dot(b, b))
                throw InputError("the mesh is not conforming: the node at " +
                                 describe(mesh, mesh.nodes[shorter.end]) + " hangs on an edge of " +
                                 describe(mesh, mesh.elements[longer.element]));
            }
    }
  } // namespace

  std::vector<unsigned int> find_boundary(Mesh &mesh)
  {
    const std::vector<FaceSide> sides     = sorted_face_sides(mesh);
    const auto                  is_shared = [&](const std::size_t i, const std::size_t n_others) {
      return i + n_others < sides.size() && sides[i + n_others].key == sides[i].key;
    };
    const auto element_of = [&](const std::size_t i) -> Element & {
      return mesh.elements[sides[i].element];
    };

    for (std::size_t i = 0; i < sides.size(); ++i)
      if (is_shared(i, 2))
        throw InputError(
          "a face is shared by more than two cells: " + describe(mesh, element_of(i)) + ", " +
          describe(mesh, element_of(i + 1)) + " and " + describe(mesh, element_of(i + 2)));

    DisjointSets          joined(mesh.elements.size());
    std::vector<FaceSide> boundary;
    for (std::size_t i = 0; i < sides.size(); ++i)
      if (is_shared(i, 1))
        {
          // This tells an element that is folded over its neighbor from one that is only numbered
          // the other way round.
          if (cycle_of(element_of(i), sides[i].face, true) !=
              cycle_of(element_of(i + 1), sides[i + 1].face, false))
            throw InputError("the mesh is tangled: " + describe(mesh, element_of(i)) + " and " +
                             describe(mesh, element_of(i + 1)) +
                             " lie on the same side of their common face");
          joined.join(sides[i].element, sides[i + 1].element);
          ++i;
        }
      else
        {
          element_of(i).boundary_faces |= 1U << sides[i].face;
          boundary.push_back(sides[i]);
        }

    refuse_triangles_on_quadrilaterals(mesh, boundary);
    refuse_hanging_nodes(mesh, boundary);

    std::vector<unsigned int> bodies(mesh.elements.size());
    for (unsigned int e = 0; e < bodies.size(); ++e)
      bodies[e] = joined.find(e);
    return bodies;
  }

  std::vector<unsigned int> orient_edges(const Mesh &mesh)
  {
    if (std::any_of(mesh.elements.begin(), mesh.elements.end(),
                    [](const Element &element) { return element.type->whole.empty(); }))
      return {};

    // An arrow is a direction of an element, forward (even) or backward (odd). Arrows that point
    // the same way along a common edge are joined, and of two opposite sets one is chosen.
    const auto forward = [&](const unsigned int e, const unsigned int d) {
      return 2 * (e * mesh.dimension + d);
    };
    DisjointSets arrows(2 * mesh.dimension * mesh.elements.size());
    PartNumbers  ascending_arrows(mesh);
    for (unsigned int e = 0; e < mesh.elements.size(); ++e)
      {
        const Element &element = mesh.elements[e];
        const Corners &corners = element.type->whole.front().parts;
        for (unsigned int d = 0; d < mesh.dimension; ++d)
          for (unsigned int v = 0; v < corners.size(); ++v)
            if ((v >> d & 1U) == 0)
              {
                const Corners      edge{corners[v], corners[v | 1U << d]};
                const PartKey      key = key_of(element, edge);
                const unsigned int ascending =
                  forward(e, d) + (element.nodes[edge[0]] == key[0] ? 0 : 1);
                const unsigned int first = ascending_arrows.find_or_set(key, ascending);
                arrows.join(first, ascending);
                arrows.join(first ^ 1U, ascending ^ 1U);
              }
      }

    std::vector<unsigned int> reversals(mesh.elements.size());
    for (unsigned int e = 0; e < reversals.size(); ++e)
      for (unsigned int d = 0; d < mesh.dimension; ++d)
        {
          const unsigned int ahead = arrows.find(forward(e, d));
          const unsigned int back  = arrows.find(forward(e, d) + 1);
          if (ahead == back) // The cells close up like a Moebius strip.
            return {};
          if (back < ahead)
            reversals[e] |= 1U << d;
        }
    return reversals;
  }
} // namespace wave3d::gmsh
