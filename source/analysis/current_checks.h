#pragma once

#include <wave3d/analysis/problem.h>

// What is asked of a deck with a current or a pressure on the surface.
namespace wave3d
{
  /// Refuse the keys that these cannot be combined with. Not collective.
  void check_current_keys(const Parameters &parameters);

  /// Warn if the mesh or the step cannot carry the waves on a current. Collective if the surface
  /// is split.
  void check_current_resolution(const DiscreteProblem &problem, Log &log);

  /// Roughly what the matrices and the directions of search of a current add to a rank's memory.
  double current_bytes(const DiscreteProblem &problem);

  /// Two lines about the current, for the start of a run.
  std::string describe_current(const Current &current);
} // namespace wave3d
