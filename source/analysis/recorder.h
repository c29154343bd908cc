#pragma once

#include <wave3d/analysis/observer.h>

#include "folder_claim.h"
#include "summary.h"

namespace wave3d
{
  /// The observers of a transient run, which it calls in turn. Calls are collective unless they say
  /// not.
  class Recorder
  {
  public:
    /// This only prepares; open() is the first to touch the folder.
    Recorder(const AnalysisContext &run, FolderClaim &folder);

    /// Why the run cannot go on from a checkpoint, or nothing if it can. Not collective.
    std::string objection(const SavedState &saved) const;

    /// Let the observers name their functionals. The evolution must outlive this.
    void prepare(Evolution &evolution);

    /// Start the files with the evolution's first state, or go on with those of a resumed run.
    void open(const SavedState *resumed);

    /// Record the state after a step.
    void record(unsigned int iterations);

    void write_checkpoint();

    /// Bring the files up to date, with no checkpoint.
    void flush();

    /// Write summary.json for a run that has finished or stopped.
    void summarize(const Timings &timings, const std::string &failure = "");

    /// Write what can still be written of a run that has failed. Not collective.
    void summarize_failure(const Timings &timings, const std::string &message) noexcept;

  private:
    bool is_finished() const;

    /// What is known of any run. For the first rank only.
    Json summary(const std::string &status) const;

    const AnalysisContext &run_;
    FolderClaim           &folder_;
    ObserverContext        context_;
    Evolution             *evolution_ = nullptr;

    std::vector<std::unique_ptr<Observer>> observers_;
  };
} // namespace wave3d
