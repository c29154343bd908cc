#pragma once

#include <wave3d/base/resources.h>
#include <wave3d/output/output_parameters.h>

#include <mpi.h>

namespace wave3d
{
  /**
   * Decides when a run writes a checkpoint and when it stops early: by the wall clock, or on
   * SIGTERM, SIGINT or SIGUSR1 to any rank. It catches these signals from its construction on; a
   * second SIGINT ends the process at once.
   */
  class CheckpointSchedule
  {
  public:
    /// In ascending order of urgency.
    enum Decision : int
    {
      go_on,
      checkpoint,
      stop_for_time,
      stop_for_signal
    };

    /// @p since_start measures the time that counts against the limit.
    CheckpointSchedule(const CheckpointParameters &parameters,
                       const Stopwatch            &since_start,
                       MPI_Comm                    communicator);

    /// Call this before the first step.
    void start_stepping();

    /// Call this after each step. All ranks get the same answer. Collective.
    Decision decide();

  private:
    CheckpointParameters parameters_;
    Stopwatch            since_start_, since_checkpoint_, since_step_;
    double               longest_step_ = 0.;
    MPI_Comm             communicator_;
  };
} // namespace wave3d
