#pragma once

#include <wave3d/output/snapshots.h>
#include <wave3d/output/validity.h>

#include "run_folder.h"
#include "summary.h"
#include "traces.h"
#include "wave_measures.h"

namespace wave3d
{
  /// Everything that a transient run writes and prints. Calls are collective unless they say not.
  class Recorder
  {
  public:
    /// This only prepares; open() is the first to touch the folder.
    Recorder(const Job &job, RunFolder &folder, Simulation &simulation);

    /// Why a job cannot go on from a checkpoint, or nothing if it can. Not collective.
    static std::string objection(const Job &job, const Checkpoint &checkpoint);

    /// The state that a checkpoint holds. Not collective.
    static State state_in(const Checkpoint &checkpoint);

    /// Start the files with the simulation's first state, or go on with those of a resumed run.
    void open();

    /// Record the state after a step.
    void record(unsigned int iterations);

    void write_checkpoint();

    /// Write summary.json for a run that has finished or stopped.
    void summarize(const Timings &timings);

    /// Write what can still be written of a run that has failed. Not collective.
    void summarize_failure(const Timings &timings, const std::string &message) noexcept;

  private:
    void record_state();
    void write_snapshots();
    Json summary(const std::string &status) const;

    const Job  &job_;
    RunFolder  &folder_;
    Simulation &simulation_;
    MPI_Comm    communicator_;

    Traces                   traces_;
    WaveMeasures             waves_;
    ValidityMonitor          validity_;
    std::optional<Snapshots> snapshots_;
    std::optional<Progress>  progress_;
    double                   iterations_ = 0.;
  };
} // namespace wave3d
