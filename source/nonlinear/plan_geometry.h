#pragma once

#include <wave3d/discretization/surface.h>

namespace wave3d
{
  /// The shape of an upright tank at rest, at a point of its plan.
  struct PlanGeometry
  {
    double x, y;
    double depth, depth_x, depth_y;

    /// The element of area, and the matrix that turns derivatives along a cell into a gradient.
    double               area;
    dealii::Tensor<2, 2> to_gradient;

    /// From the value of a chart on the bed.
    PlanGeometry(const Chart::Value &bed, double surface_height);
  };

  /// A rule along each of the two directions of the plan.
  using PlanRules = std::array<dealii::Quadrature<1>, 2>;

  /// The geometry at the points of a column of cells, the first direction fastest.
  std::vector<PlanGeometry> plan_geometry(const Tank &tank, Cell cell, const PlanRules &rules);

  /// A point of the plan with the functions that are nonzero there.
  struct PlanPoint
  {
    struct Function
    {
      unsigned int unknown;
      double       value, x, y;
    };

    PlanGeometry          geometry;
    std::vector<Function> functions;

    /// A field, and its derivatives along x and y.
    std::array<double, 3> operator()(const double *field) const;
  };

  /// Those of one of a surface's faces.
  std::vector<PlanPoint>
  plan_points(const Surface &surface, std::size_t face, const PlanRules &rules);

  /// A quadrature point on the outline of the plan.
  struct WallPoint
  {
    PlanPoint point;
    Boundary  kind;

    /// The outward normal times the length that the point stands for.
    std::array<double, 2> normal;

    /// Whether it lies on the wall at the lowest x.
    bool is_on_end_wall;

    /// The wall of the top cell that it lies on.
    Face face;
  };

  /// Those of this rank's own faces.
  std::vector<WallPoint> wall_points(const Surface &surface);
} // namespace wave3d
