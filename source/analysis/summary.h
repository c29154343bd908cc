#pragma once

#include <wave3d/output/json.h>

#include "analysis_context.h"

namespace wave3d
{
  /// Where the wall-clock time went, in seconds.
  struct Timings
  {
    double setup = 0., solve = 0., output = 0.;
  };

  /// The entries of summary.json that describe the problem.
  Json start_summary(const AnalysisContext &run, const std::string &status);

  /// Add the costs and the warnings, and write summary.json. On the first rank only.
  void write_summary(const AnalysisContext &run,
                     Json                   summary,
                     const Timings         &timings,
                     double                 peak_bytes);

  /// The most memory that any rank has used. Collective.
  double largest_peak_memory(const AnalysisContext &run);
} // namespace wave3d
