#pragma once

#include <wave3d/analysis/problem.h>

namespace wave3d
{
  /// Add what a response asks of the solution method.
  void add_response_work(const Parameters &parameters, Workload &work);

  /// Locate a problem's gauges and sensors, and make its plan. Throws a KeyError. Not collective.
  void read_response_input(DiscreteProblem &problem, Log &log);

  /**
   * Give the plan the highest frequency that the mesh carries, and warn if it goes higher.
   * Collective on a split surface.
   */
  void check_response_mesh(DiscreteProblem &problem, Log &log);

  /// The keys and subsections that this deck's response does not read, each with the reason.
  std::vector<std::pair<std::string, std::string>> unused_by_response(const Parameters &parameters);
} // namespace wave3d
