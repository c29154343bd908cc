#pragma once

#include <wave3d/analysis/sloshing_modes.h>

namespace wave3d
{
  /// The columns of modes.csv.
  std::vector<std::string> mode_columns();

  /// The row of the mode with an index that counts from 0.
  std::vector<double> mode_row(const SloshingModes &found, std::size_t index, double gravity);

  /// Warn if a problem's mesh cannot carry its modes. Collective on a split surface.
  void warn_about_resolution(const DiscreteProblem &problem, const SloshingModes &found, Log &log);
} // namespace wave3d
