#include <wave3d/base/parallel.h>
#include <wave3d/input/text.h>
#include <wave3d/output/checkpoint_schedule.h>

#include "recorder.h"

namespace wave3d
{
  namespace
  {
    /// Step until the end, or until the schedule says to stop. Returns its last decision.
    CheckpointSchedule::Decision step_on(Simulation         &simulation,
                                         Recorder           &recorder,
                                         CheckpointSchedule &schedule,
                                         Timings            &timings)
    {
      Stopwatch stopwatch;
      schedule.start_stepping();
      auto decision = CheckpointSchedule::go_on;
      while (!simulation.is_finished() && decision <= CheckpointSchedule::checkpoint)
        {
          if (decision == CheckpointSchedule::checkpoint)
            recorder.write_checkpoint();
          timings.output += stopwatch.lap();

          const unsigned int iterations = simulation.advance();
          timings.solve += stopwatch.lap();

          recorder.record(iterations);
          decision = schedule.decide();
        }
      recorder.write_checkpoint();
      timings.output += stopwatch.lap();
      return decision;
    }
  } // namespace

  ExitStatus run_transient(const Job &job)
  {
    const Problem     &problem = job.problem;
    CheckpointSchedule schedule(problem.parameters.checkpoint, job.since_start,
                                problem.communicator);
    RunFolder folder(job, [&](const auto &found) { return Recorder::objection(job, found); });

    const State start =
      folder.resumed() ? Recorder::state_in(*folder.resumed()) : problem.initial_state;
    if (folder.resumed())
      job.log.info("Resuming from step " + std::to_string(start.step) +
                   ", t = " + brief(start.step * problem.parameters.time.step) + " s.");
    else if (job.command.resume)
      job.log.info("There is no checkpoint to resume from: starting from step 0.");

    Simulation simulation(problem);
    Recorder   recorder(job, folder, simulation);
    simulation.start(start);

    Timings timings{job.since_start.seconds()};
    auto    decision = CheckpointSchedule::go_on;
    try
      {
        recorder.open();
        decision = step_on(simulation, recorder, schedule, timings);
        recorder.summarize(timings);
      }
    catch (...)
      {
        // Also a formula that turns NaN has now failed while running, and is no longer bad input.
        const std::string message = describe(std::current_exception());
        recorder.summarize_failure(timings, message);
        throw RunError(message);
      }

    const std::string where = printable(folder.path().string());
    if (simulation.is_finished())
      {
        job.log.info("Finished in " + brief(job.since_start.seconds(), 3) + " s. Results are in " +
                     where);
        return finished;
      }
    job.log.info("Stopped after step " + std::to_string(simulation.state().step) +
                 (decision == CheckpointSchedule::stop_for_signal ? " on a signal"
                                                                  : " before the wall time limit") +
                 ". Go on with --resume. Results are in " + where);
    return stopped;
  }
} // namespace wave3d
