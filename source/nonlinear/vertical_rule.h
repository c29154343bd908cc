#pragma once

#include <wave3d/discretization/space.h>

#include <optional>

namespace wave3d
{
  /// The vertical functions at points of s, which runs from 0 on the bed to 1 on the surface.
  struct VerticalRule
  {
    /// The points of @p rule in every cell, or in the one span that is given.
    VerticalRule(const Space                 &space,
                 const dealii::Quadrature<1> &rule,
                 std::optional<unsigned int>  only_span = std::nullopt);

    /// The one point at @p s.
    static VerticalRule at(const Space &space, double s);

    struct Node
    {
      double       s, weight;
      unsigned int first_layer;
    };

    /// The slope is along s.
    struct Shape
    {
      double value, slope, weighted_value, weighted_slope;
    };

    unsigned int       n_local;
    std::vector<Node>  nodes;
    std::vector<Shape> shapes; ///< n_local for each node
  };
} // namespace wave3d
