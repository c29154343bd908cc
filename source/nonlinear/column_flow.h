#pragma once

#include <wave3d/discretization/flow_point.h>

#include "substep_solver.h"

namespace wave3d
{
  /// The flow of one time in the column over a point of the plan. Not collective.
  class ColumnFlow
  {
  public:
    /// The solver's present state has these @p rates, and its tank this apparent acceleration.
    ColumnFlow(const SubstepSolver &solver, const ColumnVector &rates, const Vector3 &acceleration);

    void reinit(const PlanPoint &point);

    /// The column as the piston has moved it. The stretch is its length along x over that at rest.
    double x = 0., y = 0., stretch = 1.;
    double depth = 0., elevation = 0.;

    /**
     * The flow at a node. The pressure is Bernoulli's, less the weight rho g (-z) of still water,
     * which above still-water level is negative.
     */
    FlowPoint at(const VerticalRule &rule, unsigned int node) const;

  private:
    const SubstepSolver &solver_;
    const ColumnVector  &rates_;
    Vector3              acceleration_;

    double                depth_x_ = 0., depth_y_ = 0., sliding_ = 0.;
    std::array<double, 3> surface_{}; ///< the slopes of the elevation, and its rate

    /// For each layer the potential, its derivatives along x and y, and its rate.
    std::vector<std::array<double, 4>> layers_;
  };
} // namespace wave3d
