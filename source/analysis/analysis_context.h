#pragma once

#include <wave3d/analysis/command_line.h>
#include <wave3d/analysis/model.h>
#include <wave3d/base/resources.h>
#include <wave3d/input/deck.h>

#include "analyses.h"

namespace wave3d
{
  /// What an analysis is given.
  struct AnalysisContext
  {
    const CommandLine     &command;
    Deck                  &deck;
    const DiscreteProblem &problem;
    Log                   &log;
    const Stopwatch       &since_start;
  };

} // namespace wave3d
