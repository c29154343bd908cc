#include <wave3d/geometry/simplex_chart.h>

#include <algorithm>

namespace wave3d
{
  unsigned int ReferenceSimplex::opposite_corner(const unsigned int face)
  {
    const unsigned int corner =
      std::find(opposite_faces.begin(), opposite_faces.end(), face) - opposite_faces.begin();
    Assert(corner < 4, dealii::ExcMessage("This face of a simplex has collapsed."));
    return corner;
  }

  ReferenceSimplex::Weights ReferenceSimplex::barycentric(const Point &reference) const
  {
    const double second = is_3d_ ? reference[1] : 0.;
    return {{1. - reference[0] - second - reference[2], reference[0], second, reference[2]}};
  }

  dealii::Tensor<1, 3> ReferenceSimplex::slopes(const Weights &derivatives) const
  {
    return Point(derivatives[1] - derivatives[0], is_3d_ ? derivatives[2] - derivatives[0] : 0.,
                 derivatives[3] - derivatives[0]);
  }

  Chart::Value ReferenceSimplex::from_cube(const Point &parameters) const
  {
    const double a = parameters[0], b = parameters[1], c = parameters[2];
    const double row = is_3d_ ? 1. - b : 1., layer = is_3d_ ? 1. - c : 1.;

    Chart::Value value{Point(a * row * (1. - c), b * layer, c), {}};
    value.tangents[0] = Point(row * (1. - c), 0., 0.);
    value.tangents[1] = Point(is_3d_ ? -a * layer : 0., layer, 0.);
    value.tangents[2] = Point(-a * row, is_3d_ ? -b : 0., 1.);
    return value;
  }

  Point ReferenceSimplex::to_cube(const Point &reference) const
  {
    const auto share = [](const double part, const double whole) {
      return whole > 0. ? std::clamp(part / whole, 0., 1.) : 0.;
    };
    const Weights weights = barycentric(reference);
    return {share(weights[1], weights[0] + weights[1]),
            share(reference[1], is_3d_ ? 1. - reference[2] : 1.), share(reference[2], 1.)};
  }

  Point ReferenceSimplex::clamped(const Point &reference) const
  {
    Weights weights = barycentric(reference);
    double  sum     = 0.;
    for (double &weight : weights)
      sum += weight = std::max(weight, 0.);
    return {weights[1] / sum, is_3d_ ? weights[2] / sum : std::clamp(reference[1], 0., 1.),
            weights[3] / sum};
  }

  SimplexChart::SimplexChart(const unsigned int          dimension,
                             const Point                &origin,
                             const dealii::Tensor<2, 3> &edges,
                             std::vector<Bulge>          bulges)
    : simplex_(dimension)
    , origin_(origin)
    , edges_(edges)
    , bulges_(std::move(bulges))
  {
  }

  Chart::Value SimplexChart::at_reference(const Point &reference) const
  {
    dealii::Tensor<1, 3>            offset   = reference * edges_;
    dealii::Tensor<2, 3>            tangents = edges_;
    const ReferenceSimplex::Weights weights  = simplex_.barycentric(reference);
    for (const Bulge &bulge : bulges_)
      {
        ReferenceSimplex::Weights derivatives{};
        derivatives[bulge.first]  = 4. * weights[bulge.second];
        derivatives[bulge.second] = 4. * weights[bulge.first];
        offset += derivatives[bulge.first] * weights[bulge.first] * bulge.offset;
        tangents += outer_product(simplex_.slopes(derivatives), bulge.offset);
      }
    return {origin_ + offset, tangents};
  }

  Chart::Value SimplexChart::evaluate(const Point &parameters) const
  {
    const Value inner = simplex_.from_cube(parameters), outer = at_reference(inner.position);
    return {outer.position, inner.tangents * outer.tangents};
  }

  std::optional<Point> SimplexChart::find(const Point &position, const double reach) const
  {
    double radius = reach + edges_[0].norm() + edges_[1].norm() + edges_[2].norm();
    for (const Bulge &bulge : bulges_)
      radius += bulge.offset.norm();
    if (position.distance(origin_) > radius)
      return std::nullopt;

    Point reference(0.25, 0.25, 0.25);
    for (unsigned int iteration = 0; iteration < 40; ++iteration)
      {
        const Value value = at_reference(reference);
        if (!(determinant(value.tangents) > 0.))
          break;
        const Point previous = reference;
        reference =
          simplex_.clamped(previous + (position - value.position) * dealii::invert(value.tangents));
        if (reference.distance_square(previous) < 1e-18)
          break;
      }
    return simplex_.to_cube(reference);
  }
} // namespace wave3d
