#pragma once

#include <wave3d/analysis/evolution.h>
#include <wave3d/analysis/problem.h>

namespace wave3d
{
  /// A column of gauges.csv, loads.csv or pressures.csv, and so a quantity of response.csv.
  struct TraceColumn
  {
    std::string file, name;
    Functional  functional;
  };

  /// All that a problem has, file by file in the order of the files' names. Not collective.
  std::vector<TraceColumn> trace_columns(const DiscreteProblem &problem, Log &log);
} // namespace wave3d
