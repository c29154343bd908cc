#pragma once

#include <wave3d/splines/chart.h>

#include <array>
#include <vector>

namespace wave3d
{
  /**
   * A NURBS volume of a single knot span that is linear or quadratic in each direction.
   *
   * The weights are a product of one factor for each direction: 1, w, 1 along a quadratic one. With
   * w the cosine of half the angle, an edge is an exact circular arc.
   */
  class NurbsPatch : public Chart
  {
  public:
    /// The @p control_points are ordered with the first direction fastest.
    NurbsPatch(const std::array<unsigned int, 3> &degrees,
               std::vector<Point>                 control_points,
               const std::array<double, 3>       &middle_weights = {{1., 1., 1.}});

    /// The polynomial patch through @p nodes, which lie at the parameters 0, (1/2,) 1.
    static NurbsPatch through(const std::array<unsigned int, 3> &degrees, std::vector<Point> nodes);

    Value evaluate(const Point &parameters) const override;
    bool  is_multilinear() const override { return control_points_.size() == 8; }

  private:
    std::array<unsigned int, 3> degrees_;
    std::vector<Point>          control_points_;
    std::array<double, 3>       middle_weights_;
  };
} // namespace wave3d
