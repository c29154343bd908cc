#pragma once

#include <wave3d/analysis/problem.h>

namespace wave3d
{
  /**
   * Warn of a surface pressure that the mesh or the step misses, that lies in a beach, or that
   * holds the atmosphere's. One that changes its pattern is also watched as the run goes on.
   * Collective.
   */
  void check_surface_pressure(const DiscreteProblem &problem, Log &log);
} // namespace wave3d
