#include <wave3d/output/checkpoint_schedule.h>

#include <deal.II/base/mpi.h>

#include <csignal>

namespace wave3d
{
  namespace
  {
    volatile std::sig_atomic_t stop_signal_arrived = 0;

    void note_stop_signal(int)
    {
      stop_signal_arrived = 1;
    }
  } // namespace

  CheckpointSchedule::CheckpointSchedule(const CheckpointParameters &parameters,
                                         const Stopwatch            &since_start,
                                         const MPI_Comm              communicator)
    : parameters_(parameters)
    , since_start_(since_start)
    , communicator_(communicator)
  {
    for (const int signal : {SIGTERM, SIGINT, SIGUSR1})
      {
        struct sigaction action = {};
        action.sa_handler       = note_stop_signal;
        action.sa_flags         = SA_RESTART | (signal == SIGINT ? SA_RESETHAND : 0);
        sigaction(signal, &action, nullptr);
      }
  }

  void CheckpointSchedule::start_stepping()
  {
    since_checkpoint_.lap();
    since_step_.lap();
  }

  CheckpointSchedule::Decision CheckpointSchedule::decide()
  {
    // Leave time for a step as slow as any so far, and for the checkpoint and MPI's start and end.
    longest_step_       = std::max(longest_step_, since_step_.lap());
    const double limit  = parameters_.wall_time_limit;
    const double margin = 2. * longest_step_ + std::min(0.1 * limit, 10.);

    int wish = go_on;
    if (stop_signal_arrived != 0)
      wish = stop_for_signal;
    else if (limit > 0. && since_start_.seconds() + margin > limit)
      wish = stop_for_time;
    else if (parameters_.interval > 0. && since_checkpoint_.seconds() >= parameters_.interval)
      wish = checkpoint;

    const auto decision = static_cast<Decision>(dealii::Utilities::MPI::max(wish, communicator_));
    if (decision != go_on)
      since_checkpoint_.lap();
    return decision;
  }
} // namespace wave3d
