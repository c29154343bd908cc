#pragma once

#include <wave3d/analysis/command_line.h>

namespace wave3d
{
  struct AnalysisContext;

  /// One value of Analysis. A new one is a file with its function, and a line in analyses.cc.
  struct AnalysisEntry
  {
    std::string name;

    /// Writes the result files and returns the exit status. Collective.
    ExitStatus (*run)(const AnalysisContext &run);

    /// The keys and subsections that it reads, of those that not every analysis does.
    std::vector<std::string> keys;
  };

  const std::vector<AnalysisEntry> &all_analyses();

  /// Throws a KeyError if there is none.
  const AnalysisEntry &analysis_named(const std::string &name);

  ExitStatus run_transient(const AnalysisContext &run);
  ExitStatus run_modes(const AnalysisContext &run);
  ExitStatus run_response(const AnalysisContext &run);
} // namespace wave3d
