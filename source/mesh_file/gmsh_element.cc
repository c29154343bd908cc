#include "gmsh_element.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace wave3d::gmsh
{
  namespace
  {
    /// A reference element, numbered as by Gmsh. Each is a product of simplices.
    struct ReferenceShape
    {
      std::string  name;
      unsigned int dimension;

      /// For each coordinate, the simplex that it belongs to.
      std::array<unsigned int, 3> factor;

      std::vector<Point>   corners;
      std::vector<Corners> edges;
      std::vector<Corners> faces;
    };

    using Exponents = std::array<unsigned int, 3>;
    using Rows      = std::vector<std::vector<double>>;

    bool holds(const Corners &part, const Corners &corners)
    {
      return std::all_of(corners.begin(), corners.end(), [&](const unsigned int corner) {
        return std::find(part.begin(), part.end(), corner) != part.end();
      });
    }

    Point center_of(const ReferenceShape &shape, const Corners &part)
    {
      Point center{};
      for (const unsigned int corner : part)
        for (unsigned int d = 0; d < 3; ++d)
          center[d] += shape.corners[corner][d] / part.size();
      return center;
    }

    /// The monomials of an element are quadratic on none of its simplices (first order), on one at
    /// a time (serendipity) or on any number (complete). The number of nodes tells which.
    std::vector<Exponents> monomials_of(const ReferenceShape &shape, const unsigned int n_nodes)
    {
      std::vector<Exponents> monomials;
      for (int n_quadratic = 0; monomials.size() < n_nodes; ++n_quadratic)
        for (unsigned int i = 0; i < lattice_size(3, shape.dimension); ++i)
          {
            const Exponents exponents = lattice_position(i, 3);
            Exponents       degrees{};
            for (unsigned int d = 0; d < 3; ++d)
              degrees[shape.factor[d]] += exponents[d];
            if (*std::max_element(degrees.begin(), degrees.end()) <= 2 &&
                std::count(degrees.begin(), degrees.end(), 2U) == n_quadratic)
              monomials.push_back(exponents);
          }
      return monomials;
    }

    /// Turn the leading square of @p rows into the identity, by Gauss-Jordan elimination.
    void reduce_rows(Rows &rows)
    {
      for (auto pivot = rows.begin(); pivot != rows.end(); ++pivot)
        {
          const auto k = pivot - rows.begin();
          std::iter_swap(pivot, std::max_element(pivot, rows.end(), [k](auto &a, auto &b) {
                           return std::abs(a[k]) < std::abs(b[k]);
                         }));
          const double diagonal = (*pivot)[k];
          for (double &entry : *pivot)
            entry /= diagonal;
          for (auto row = rows.begin(); row != rows.end(); ++row)
            {
              const double factor = row == pivot ? 0. : (*row)[k];
              for (std::size_t j = 0; j < row->size(); ++j)
                (*row)[j] -= factor * (*pivot)[j];
            }
        }
    }

    /// The shape functions at @p points: the weights of the nodes that reproduce every monomial.
    std::vector<std::vector<CellPattern::Weight>> shape_values(const ReferenceShape     &shape,
                                                               const ElementType        &type,
                                                               const std::vector<Point> &points)
    {
      std::vector<Point> columns;
      for (unsigned int node = 0; node < type.n_nodes; ++node)
        columns.push_back(center_of(shape, type.parts[node]));
      columns.insert(columns.end(), points.begin(), points.end());

      Rows rows;
      for (const Exponents &e : monomials_of(shape, type.n_nodes))
        {
          rows.emplace_back();
          for (const Point &p : columns)
            rows.back().push_back(std::pow(p[0], e[0]) * std::pow(p[1], e[1]) *
                                  std::pow(p[2], e[2]));
        }
      reduce_rows(rows);

      std::vector<std::vector<CellPattern::Weight>> weights(points.size());
      for (unsigned int i = 0; i < points.size(); ++i)
        for (unsigned int node = 0; node < type.n_nodes; ++node)
          if (const double value = rows[node][type.n_nodes + i]; std::abs(value) > 1e-10)
            weights[i].push_back({node, value});
      return weights;
    }

    /// The cell whose vertices are the centers of @p parts.
    CellPattern pattern_between(const ReferenceShape            &shape,
                                const ElementType               &type,
                                const std::vector<unsigned int> &parts)
    {
      CellPattern pattern{parts, std::vector<unsigned int>(2 * shape.dimension, ~0U), {}};

      std::vector<Point> vertices;
      for (unsigned int v = 0; v < parts.size(); ++v)
        {
          vertices.push_back(center_of(shape, type.parts[parts[v]]));
          unsigned int holding_faces = 0;
          for (unsigned int f = 0; f < type.faces.size(); ++f)
            if (holds(type.faces[f], type.parts[parts[v]]))
              holding_faces |= 1U << f;
          for (unsigned int d = 0; d < shape.dimension; ++d)
            pattern.faces[2 * d + (v >> d & 1U)] &= holding_faces;
        }

      std::vector<Point> points(lattice_size(3, shape.dimension));
      for (unsigned int i = 0; i < points.size(); ++i)
        points[i] = multilinear_point(vertices, i);
      pattern.weights = shape_values(shape, type, points);
      return pattern;
    }

    /// The parts whose centers are the vertices of the cell in @p corner.
    std::vector<unsigned int>
    parts_around(const ReferenceShape &shape, const ElementType &type, const unsigned int corner)
    {
      Corners neighbors;
      for (const Corners &edge : shape.edges)
        if (holds(edge, {corner}))
          neighbors.push_back(edge[0] + edge[1] - corner);

      const auto axis = [&](const unsigned int d) {
        return d < shape.dimension ? difference(shape.corners[neighbors[d]], shape.corners[corner])
                                   : Point{0., 0., 1.};
      };
      if (dot(cross(axis(0), axis(1)), axis(2)) < 0.)
        std::swap(neighbors[0], neighbors[1]);

      std::vector<unsigned int> parts;
      for (unsigned int v = 0; v < lattice_size(2, shape.dimension); ++v)
        {
          Corners spanning{corner};
          for (unsigned int d = 0; d < shape.dimension; ++d)
            if ((v >> d & 1U) != 0)
              spanning.push_back(neighbors[d]);
          const auto smallest = std::find_if(type.parts.begin(), type.parts.end(),
                                             [&](auto &part) { return holds(part, spanning); });
          parts.push_back(smallest - type.parts.begin());
        }
      return parts;
    }

    ElementType unused_type(const std::string &name,
                            const unsigned int dimension,
                            const unsigned int n_corners,
                            const unsigned int n_nodes)
    {
      return {name, dimension, n_corners, n_nodes, {}, {}, {}, {}, {}};
    }

    ElementType cell_type(const ReferenceShape &shape, const unsigned int n_nodes)
    {
      ElementType type = unused_type(shape.name, shape.dimension, shape.corners.size(), n_nodes);
      type.edges       = shape.edges;
      type.faces       = shape.dimension == 2 ? shape.edges : shape.faces;

      Corners all(type.n_corners);
      std::iota(all.begin(), all.end(), 0U);
      for (const unsigned int corner : all)
        type.parts.push_back({corner});
      type.parts.insert(type.parts.end(), shape.edges.begin(), shape.edges.end());
      type.parts.insert(type.parts.end(), shape.faces.begin(), shape.faces.end());
      type.parts.push_back(all);

      for (const unsigned int corner : all)
        type.split.push_back(pattern_between(shape, type, parts_around(shape, type, corner)));

      if (type.n_corners == lattice_size(2, shape.dimension))
        {
          Corners lexicographic{0, 1, 3, 2, 4, 5, 7, 6};
          lexicographic.resize(type.n_corners);
          type.whole.push_back(pattern_between(shape, type, lexicographic));
        }
      return type;
    }

    std::map<std::int64_t, ElementType> all_element_types()
    {
      // clang-format off
      const ReferenceShape triangle{"triangle", 2, {0, 0, 0},
        {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}},
        {{0, 1}, {1, 2}, {2, 0}},
        {}};
      const ReferenceShape quadrilateral{"quadrilateral", 2, {0, 1, 2},
        {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}},
        {{0, 1}, {1, 2}, {2, 3}, {3, 0}},
        {}};
      const ReferenceShape tetrahedron{"tetrahedron", 3, {0, 0, 0},
        {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
        {{0, 1}, {1, 2}, {0, 2}, {0, 3}, {2, 3}, {1, 3}},
        {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}}};
      const ReferenceShape prism{"prism", 3, {0, 0, 1},
        {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}},
        {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 4}, {2, 5}, {3, 4}, {3, 5}, {4, 5}},
        {{0, 1, 4, 3}, {0, 3, 5, 2}, {1, 2, 5, 4}, {0, 2, 1}, {3, 4, 5}}};
      const ReferenceShape hexahedron{"hexahedron", 3, {0, 1, 2},
        {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}},
        {{0, 1}, {0, 3}, {0, 4}, {1, 2}, {1, 5}, {2, 3},
         {2, 6}, {3, 7}, {4, 5}, {4, 7}, {5, 6}, {6, 7}},
        {{0, 3, 2, 1}, {0, 1, 5, 4}, {0, 4, 7, 3}, {1, 2, 6, 5}, {2, 3, 7, 6}, {4, 5, 6, 7}}};
      // clang-format on

      return {{1, unused_type("line", 1, 2, 2)},
              {2, cell_type(triangle, 3)},
              {3, cell_type(quadrilateral, 4)},
              {4, cell_type(tetrahedron, 4)},
              {5, cell_type(hexahedron, 8)},
              {6, cell_type(prism, 6)},
              {7, unused_type("pyramid", 3, 5, 5)},
              {8, unused_type("line", 1, 2, 3)},
              {9, cell_type(triangle, 6)},
              {10, cell_type(quadrilateral, 9)},
              {11, cell_type(tetrahedron, 10)},
              {12, cell_type(hexahedron, 27)},
              {13, cell_type(prism, 18)},
              {14, unused_type("pyramid", 3, 5, 14)},
              {15, unused_type("point", 0, 1, 1)},
              {16, cell_type(quadrilateral, 8)},
              {17, cell_type(hexahedron, 20)},
              {18, cell_type(prism, 15)},
              {19, unused_type("pyramid", 3, 5, 13)}};
    }
  } // namespace

  const ElementType *element_type(const std::int64_t number)
  {
    static const std::map<std::int64_t, ElementType> types = all_element_types();

    const auto found = types.find(number);
    return found == types.end() ? nullptr : &found->second;
  }

  Point multilinear_point(const std::vector<Point> &vertices, const unsigned int index)
  {
    const auto position = lattice_position(index, 3);

    Point point{};
    for (unsigned int v = 0; v < vertices.size(); ++v)
      {
        double weight = 1.;
        for (unsigned int d = 0; d < 3; ++d)
          weight *= (v >> d & 1U) != 0 ? 0.5 * position[d] : 1. - 0.5 * position[d];
        for (unsigned int d = 0; d < 3; ++d)
          point[d] += weight * vertices[v][d];
      }
    return point;
  }
} // namespace wave3d::gmsh
