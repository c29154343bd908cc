#include <wave3d/base/errors.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "steps.h"

namespace wave3d::gmsh
{
  namespace
  {
    /**
     * A polynomial on the unit square or cube, by its coefficients of t^i (1 - t)^(n - i) in each
     * direction. In this basis a product is a convolution; divided by binomials the coefficients
     * are those of Bernstein, which enclose the values.
     */
    template <typename Value>
    struct CellPolynomial
    {
      using Index = std::array<unsigned int, 3>;

      explicit CellPolynomial(const Index &sizes)
        : sizes(sizes)
        , coefficients(sizes[0] * sizes[1] * sizes[2])
      {
      }

      unsigned int stride(const unsigned int d) const
      {
        return d == 0 ? 1 : d == 1 ? sizes[0] : sizes[0] * sizes[1];
      }

      unsigned int position(const unsigned int i, const unsigned int d) const
      {
        return i / stride(d) % sizes[d];
      }

      /// For each coefficient, where that of the same position stands in @p other.
      template <typename Other>
      std::vector<unsigned int> places_in(const Other &other) const
      {
        std::vector<unsigned int> places;
        places.reserve(coefficients.size());
        for (unsigned int k = 0; k < sizes[2]; ++k)
          for (unsigned int j = 0; j < sizes[1]; ++j)
            for (unsigned int i = 0; i < sizes[0]; ++i)
              places.push_back(i + j * other.stride(1) + k * other.stride(2));
        return places;
      }

      Index              sizes;
      std::vector<Value> coefficients;
    };

    using VectorPolynomial = CellPolynomial<Point>;
    using ScalarPolynomial = CellPolynomial<double>;

    /// The map through 2^dim or 3^dim @p points, moved to the origin.
    VectorPolynomial map_through(const std::vector<Point> &points, const unsigned int dimension)
    {
      const unsigned int n = points.size() == lattice_size(2, dimension) ? 2 : 3;

      VectorPolynomial map({n, n, dimension == 3 ? n : 1});
      auto            &c = map.coefficients;
      for (unsigned int i = 0; i < c.size(); ++i)
        c[i] = difference(points[i], points[0]);
      for (unsigned int d = 0; n == 3 && d < dimension; ++d)
        for (unsigned int i = 0, step = map.stride(d); i < c.size(); ++i)
          if (map.position(i, d) == 1)
            for (unsigned int x = 0; x < 3; ++x)
              c[i][x] = 4. * c[i][x] - c[i - step][x] - c[i + step][x];
      return map;
    }

    /// The derivative in direction @p d. That across a plane cell is the unit normal.
    VectorPolynomial tangent_of(const VectorPolynomial &map, const unsigned int d)
    {
      const unsigned int degree = map.sizes[d] - 1;
      if (degree == 0)
        {
          VectorPolynomial normal({1, 1, 1});
          normal.coefficients[0] = {0., 0., 1.};
          return normal;
        }

      auto sizes = map.sizes;
      sizes[d]   = degree;
      VectorPolynomial tangent(sizes);
      const auto       places = tangent.places_in(map);
      for (unsigned int i = 0; i < places.size(); ++i)
        for (unsigned int x = 0, k = tangent.position(i, d); x < 3; ++x)
          tangent.coefficients[i][x] = (k + 1) * map.coefficients[places[i] + map.stride(d)][x] -
                                       (degree - k) * map.coefficients[places[i]][x];
      return tangent;
    }

    template <typename Value, typename AddProduct>
    CellPolynomial<Value>
    convolve(const VectorPolynomial &a, const VectorPolynomial &b, const AddProduct &add_product)
    {
      CellPolynomial<Value> result(
        {a.sizes[0] + b.sizes[0] - 1, a.sizes[1] + b.sizes[1] - 1, a.sizes[2] + b.sizes[2] - 1});
      const auto places_a = a.places_in(result);
      const auto places_b = b.places_in(result);
      for (unsigned int i = 0; i < places_a.size(); ++i)
        for (unsigned int j = 0; j < places_b.size(); ++j)
          add_product(result.coefficients[places_a[i] + places_b[j]], a.coefficients[i],
                      b.coefficients[j]);
      return result;
    }

    /// The Bernstein coefficients of the Jacobian determinant.
    ScalarPolynomial jacobian_of(const VectorPolynomial &map)
    {
      const VectorPolynomial normal = convolve<Point>(
        tangent_of(map, 0), tangent_of(map, 1),
        [](Point &sum, const Point &a, const Point &b) { sum = difference(sum, cross(b, a)); });
      ScalarPolynomial jacobian =
        convolve<double>(normal, tangent_of(map, 2),
                         [](double &sum, const Point &a, const Point &b) { sum += dot(a, b); });

      constexpr double binomials[6][6] = {{1},          {1, 1},          {1, 2, 1},
                                          {1, 3, 3, 1}, {1, 4, 6, 4, 1}, {1, 5, 10, 10, 5, 1}};
      const auto      &n               = jacobian.sizes;
      auto             coefficient     = jacobian.coefficients.begin();
      for (unsigned int k = 0; k < n[2]; ++k)
        for (unsigned int j = 0; j < n[1]; ++j)
          for (unsigned int i = 0; i < n[0]; ++i)
            *coefficient++ /=
              binomials[n[0] - 1][i] * binomials[n[1] - 1][j] * binomials[n[2] - 1][k];
      return jacobian;
    }

    /// The lower (@p side = 0) or upper half in direction @p d, by de Casteljau's algorithm.
    ScalarPolynomial half_of(ScalarPolynomial p, const unsigned int d, const unsigned int side)
    {
      const unsigned int n = p.sizes[d];
      for (unsigned int first = 0; first < p.coefficients.size(); ++first)
        if (p.position(first, d) == 0)
          {
            const auto at = [&](const unsigned int k) -> double & {
              return p.coefficients[first + p.stride(d) * (side == 0 ? k : n - 1 - k)];
            };
            for (unsigned int round = 1; round < n; ++round)
              for (unsigned int k = n - 1; k >= round; --k)
                at(k) = 0.5 * (at(k) + at(k - 1));
          }
      return p;
    }

    /// Whether @p p falls below @p floor. The cell is halved until the coefficients decide.
    bool falls_below(const ScalarPolynomial &p,
                     const double            floor,
                     const unsigned int      dimension,
                     const unsigned int      depth = 0)
    {
      const auto &c = p.coefficients;
      if (*std::min_element(c.begin(), c.end()) >= floor)
        return false;

      // The coefficient in a corner is a value, and in a small piece all are close to values.
      constexpr unsigned int halvings = 6;
      if (c.front() < floor || c.back() < floor || depth == halvings * dimension)
        return true;
      return falls_below(half_of(p, depth % dimension, 0), floor, dimension, depth + 1) ||
             falls_below(half_of(p, depth % dimension, 1), floor, dimension, depth + 1);
    }

    /// The longest edge of an element, which must have none of no length.
    double checked_size(const Mesh &mesh, const Element &element)
    {
      std::vector<unsigned int> nodes = element.nodes;
      std::sort(nodes.begin(), nodes.end());
      if (std::adjacent_find(nodes.begin(), nodes.end()) != nodes.end())
        throw InputError(describe(mesh, element) + " is degenerate: it uses a node twice");

      double shortest = HUGE_VAL;
      double longest  = 0.;
      for (const Corners &edge : element.type->edges)
        {
          const Point along =
            difference(mesh.nodes[element.nodes[edge[1]]], mesh.nodes[element.nodes[edge[0]]]);
          shortest = std::min(shortest, dot(along, along));
          longest  = std::max(longest, dot(along, along));
        }
      if (shortest <= 1e-20 * longest)
        throw InputError(describe(mesh, element) + " is degenerate: two of its corners coincide");
      return std::sqrt(longest);
    }

    bool is_inverted(const Mesh &mesh, const Element &element)
    {
      // Rounding may push the Jacobian below zero in a corner with a flat angle.
      constexpr double flat_corner = 1e-4;

      const ElementType &type      = *element.type;
      const double       nothing   = 1e-13 * std::pow(checked_size(mesh, element), mesh.dimension);
      const bool         is_affine = type.n_nodes == mesh.dimension + 1;

      double sign = 0.;
      for (const CellPattern &cell : type.whole.empty() ? type.split : type.whole)
        {
          std::vector<Point> points = curved_points(mesh, element, cell);
          const bool         curved = !points.empty();
          if (!curved)
            points = cell_vertices(mesh, element, cell);

          ScalarPolynomial jacobian = jacobian_of(map_through(points, mesh.dimension));
          auto            &c        = jacobian.coefficients;
          if (std::all_of(c.begin(), c.end(),
                          [&](const double x) { return std::abs(x) <= nothing; }))
            throw InputError(describe(mesh, element) + " is degenerate: it has no " +
                             (mesh.dimension == 3 ? "volume" : "area"));

          const double volume = std::accumulate(c.begin(), c.end(), 0.) / c.size();
          if (sign == 0.)
            sign = std::copysign(1., volume);
          for (double &coefficient : c)
            coefficient *= sign;
          if (falls_below(jacobian, -flat_corner * std::abs(volume), mesh.dimension))
            throw InputError(describe(mesh, element) + " is twisted: its Jacobian changes sign. " +
                             (curved
                                ? "Refine the mesh there, or set Mesh.HighOrderOptimize = 2 in Gmsh"
                                : "Check the order of its nodes, and that it is convex"));
          if (is_affine)
            break;
        }
      return sign < 0.;
    }
  } // namespace

  void find_inverted_elements(Mesh &mesh)
  {
    for (Element &element : mesh.elements)
      element.inverted = is_inverted(mesh, element);
  }
} // namespace wave3d::gmsh
