#pragma once

#include <deal.II/base/point.h>
#include <deal.II/base/tensor.h>

#include <array>
#include <vector>

namespace wave3d
{
  using Point = dealii::Point<3>;

  /// The coordinates along each direction of a grid of points, of which direction 0 runs fastest.
  using PointGrid = std::array<std::vector<double>, 3>;

  /// The exact shape of a patch: a map from the unit cube into space.
  class Chart
  {
  public:
    struct Value
    {
      Point position;

      /// tangents[d] is the derivative of the position along parameter d.
      dealii::Tensor<2, 3> tangents;
    };

    virtual ~Chart() = default;

    virtual Value evaluate(const Point &parameters) const = 0;

    /// The values on a grid of parameters within one cell. A chart may know a quicker way to them.
    virtual void evaluate_grid(const PointGrid &parameters, std::vector<Value> &values) const;

    /// Whether the position is linear in each parameter.
    virtual bool is_multilinear() const { return false; }

    /**
     * The parameters of @p position, by Newton's method from @p start. For a position outside the
     * patch they are those of a point on its boundary.
     */
    Point invert(const Point &position, const Point &start) const;
  };
} // namespace wave3d
