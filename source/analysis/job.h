#pragma once

#include <wave3d/analysis/command_line.h>
#include <wave3d/analysis/model.h>
#include <wave3d/base/resources.h>
#include <wave3d/input/deck.h>

namespace wave3d
{
  /// What an analysis is given.
  struct Job
  {
    const CommandLine &command;
    const Deck        &deck;
    const Problem     &problem;
    Log               &log;
    const Stopwatch   &since_start;
  };

  /// These write the result files and return the exit status. Collective.
  ExitStatus run_transient(const Job &job);
  ExitStatus run_modes(const Job &job);
} // namespace wave3d
