#pragma once

#include <wave3d/discretization/function_space.h>

namespace wave3d
{
  /// The flow at a point, in the tank's frame. The pressure is less that at rest.
  struct FlowPoint
  {
    Point   position;
    Vector3 velocity;
    double  potential, pressure;
  };

  /// Gives the flow at the points of a rule in each direction of a cell, direction 0 fastest.
  using FlowSampler =
    std::function<std::vector<FlowPoint>(const Cell &, const dealii::Quadrature<1> &)>;
} // namespace wave3d
