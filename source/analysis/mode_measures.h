#pragma once

// What all ways to the modes have in common.

#include <wave3d/analysis/model.h>
#include <wave3d/solvers/eigenmodes.h>

namespace wave3d
{
  /// Scale a shape to a largest coefficient of 1. Collective on a split surface.
  void scale_to_one(SurfaceVector &shape, const SurfaceLayout &layout);

  /**
   * The damping ratio that the laminar boundary layer on the walls gives a mode with the eigenvalue
   * w^2 / g. @p on_walls is the integral of |grad phi|^2 there, over that of phi^2 on the surface.
   */
  double viscous_damping_ratio(const FluidParameters &fluid, double eigenvalue, double on_walls);

  /// The same for a mode of a response, by a solve in the volume; 0 without viscosity. Collective.
  double viscous_damping_ratio(const FluidParameters &fluid,
                               const SurfaceResponse &response,
                               const Eigenmode       &mode);

  /// Warn if the boundary layer is too thick for those ratios, in a liquid of this size.
  void check_boundary_layer(const FluidParameters &fluid,
                            double                 volume,
                            double                 surface_area,
                            unsigned int           dimension,
                            Log                   &log);

  /// The same for a problem that uses its viscosity, and warn of sharp edges. Not collective.
  void check_viscosity(const DiscreteProblem &problem, Log &log);
} // namespace wave3d
