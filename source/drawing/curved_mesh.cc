#include "curved_mesh.h"

#include <wave3d/input/text.h>

#include <set>

namespace wave3d::drawing
{
  namespace
  {
    using Barycentric = std::array<double, 4>;

    unsigned int n_simplex_edges(const CurvedMesh &mesh)
    {
      return mesh.dimension == 2 ? 3 : 6;
    }

    /// The quadratic map of one element.
    struct ElementMap
    {
      ElementMap(const CurvedMesh &mesh, const std::array<unsigned int, 4> &element)
      {
        for (unsigned int d = 0; d < 3; ++d)
          sides[d] = d < mesh.dimension ? mesh.points[element[d + 1]] - mesh.points[element[0]]
                                        : Vec{0, 0, 1};
        for (unsigned int e = 0; e < n_simplex_edges(mesh); ++e)
          if (const auto found = mesh.bulges.find(
                edge_of(element[simplex_edges[e][0]], element[simplex_edges[e][1]]));
              found != mesh.bulges.end())
            bulges.emplace_back(e, found->second);
      }

      double straight_jacobian() const { return dot(cross(sides[0], sides[1]), sides[2]); }

      double jacobian(const Barycentric &at) const
      {
        std::array<Vec, 4> slopes{};
        for (const auto &[e, bulge] : bulges)
          {
            const auto [i, j] = simplex_edges[e];
            slopes[i]         = slopes[i] + bulge * (4. * at[j]);
            slopes[j]         = slopes[j] + bulge * (4. * at[i]);
          }

        // The bulges of a triangle lie in its plane, so its third tangent changes nothing.
        return dot(cross(sides[0] + slopes[1] - slopes[0], sides[1] + slopes[2] - slopes[0]),
                   sides[2] + slopes[3] - slopes[0]);
      }

      std::array<Vec, 3>                        sides;
      std::vector<std::pair<unsigned int, Vec>> bulges;
    };

    /// The points of an element whose barycentric coordinates are multiples of 1 / n.
    std::vector<Barycentric> simplex_lattice(const unsigned int dimension, const unsigned int n)
    {
      std::vector<Barycentric> points;
      for (unsigned int k = 0; k <= (dimension == 3 ? n : 0); ++k)
        for (unsigned int j = 0; j + k <= n; ++j)
          for (unsigned int i = 0; i + j + k <= n; ++i)
            points.push_back({{1. * (n - i - j - k) / n, 1. * i / n, 1. * j / n, 1. * k / n}});
      return points;
    }
  } // namespace

  std::size_t CurvedMesh::untwist()
  {
    // The Jacobian is a cubic, so with this margin it cannot turn negative between the points.
    constexpr double               margin  = 0.05;
    const std::vector<Barycentric> lattice = simplex_lattice(dimension, 8);

    std::set<Edge> changed;
    for (unsigned int round = 0, n_twisted = 1; n_twisted > 0; ++round)
      {
        n_twisted = 0;
        for (const auto &element : elements)
          {
            const ElementMap map(*this, element);
            if (map.bulges.empty())
              continue;
            double least = HUGE_VAL, greatest = 0.;
            for (const Barycentric &at : lattice)
              {
                least    = std::min(least, map.jacobian(at));
                greatest = std::max(greatest, map.jacobian(at));
              }
            if (least > margin * std::max(map.straight_jacobian(), 0.2 * greatest))
              continue;

            ++n_twisted;
            for (const auto &[e, bulge] : map.bulges)
              {
                const Edge edge =
                  edge_of(element[simplex_edges[e][0]], element[simplex_edges[e][1]]);
                changed.insert(edge);
                if (round < 20)
                  bulges[edge] = bulge * 0.8;
                else
                  bulges.erase(edge);
              }
          }
      }
    return changed.size();
  }

  double CurvedMesh::measure() const
  {
    // Corners and middles of faces integrate a cubic on a tetrahedron, and middles of edges a
    // quadratic on a triangle.
    const unsigned int n        = dimension + 1;
    const double       at_point = dimension == 3 ? 1. / 240. : 0.;
    const double       at_face  = dimension == 3 ? 9. / 240. : 1. / 6.;

    double sum = 0.;
    for (const auto &element : elements)
      {
        const ElementMap map(*this, element);
        for (unsigned int i = 0; i < n; ++i)
          {
            Barycentric corner{}, face{};
            std::fill_n(face.begin(), n, 1. / dimension);
            face[i]   = 0.;
            corner[i] = 1.;
            sum += at_point * map.jacobian(corner) + at_face * map.jacobian(face);
          }
      }
    return sum;
  }

  std::string CurvedMesh::as_gmsh_file(const double scale, const Vec &shift) const
  {
    const bool  is_curved = !bulges.empty();
    const char *type      = dimension == 2 ? (is_curved ? " 9" : " 2") : (is_curved ? " 11" : " 4");

    std::vector<Vec>            nodes = points;
    std::map<Edge, std::size_t> middles;
    std::string                 element_lines;
    for (std::size_t number = 0; number < elements.size(); ++number)
      {
        const auto &element = elements[number];
        element_lines.append(std::to_string(number + 1)).append(type).append(" 2 0 1");
        for (unsigned int i = 0; i <= dimension; ++i)
          element_lines.append(" ").append(std::to_string(element[i] + 1));
        for (unsigned int e = 0; is_curved && e < n_simplex_edges(*this); ++e)
          {
            const Edge edge = edge_of(element[simplex_edges[e][0]], element[simplex_edges[e][1]]);
            const auto [middle, is_new] = middles.try_emplace(edge, nodes.size());
            if (is_new)
              nodes.push_back(between(points[edge.first], points[edge.second]) +
                              (bulges.count(edge) > 0 ? bulges.at(edge) : Vec()));
            element_lines.append(" ").append(std::to_string(middle->second + 1));
          }
        element_lines += '\n';
      }

    std::string text =
      "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + std::to_string(nodes.size()) + "\n";
    for (std::size_t number = 0; number < nodes.size(); ++number)
      {
        text += std::to_string(number + 1);
        for (unsigned int d = 0; d < 3; ++d)
          text.append(" ").append(exact_text(scale * (nodes[number][d] + shift[d])));
        text += '\n';
      }
    return text + "$EndNodes\n$Elements\n" + std::to_string(elements.size()) + "\n" +
           element_lines + "$EndElements\n";
  }
} // namespace wave3d::drawing
