#include <wave3d/analysis/simulation.h>
#include <wave3d/base/parallel.h>
#include <wave3d/input/text.h>
#include <wave3d/nonlinear/nonlinear_stepper.h>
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

  ExitStatus run_transient(const AnalysisContext &run)
  {
    const DiscreteProblem    &problem = run.problem;
    CheckpointSchedule        schedule(problem.parameters.checkpoint, run.since_start,
                                       problem.communicator);
    FolderClaim               folder(run);
    Recorder                  recorder(run, folder);
    std::optional<SavedState> resumed =
      folder.find_start([&](const SavedState &saved) { return recorder.objection(saved); });
    if (resumed)
      run.log.info("Resuming from step " + std::to_string(resumed->step()) +
                   ", t = " + brief(resumed->step() * problem.parameters.time.step) + " s.");
    else if (run.command.resume)
      run.log.info("There is no checkpoint to resume from: starting from step 0.");

    Simulation simulation(problem,
                          problem.parameters.damps_short_waves() && !folder.began_undamped());
    Evolution &evolution = simulation.evolution();
    recorder.prepare(evolution);
    if (resumed)
      evolution.resume(*resumed);
    else
      evolution.start(problem.initial_state);

    Timings     timings{run.since_start.seconds()};
    std::string breakdown;
    auto        decision = CheckpointSchedule::go_on;
    try
      {
        recorder.open(resumed ? &*resumed : nullptr);
        resumed.reset();
        try
          {
            decision = step_on(simulation, recorder, schedule, timings);
          }
        catch (const Breakdown &error)
          {
            breakdown = error.what();
            recorder.flush();
          }
        recorder.summarize(timings, breakdown);
      }
    catch (...)
      {
        // Also a formula that turns NaN has now failed while running, and is no longer bad input.
        const std::string message = describe(std::current_exception());
        recorder.summarize_failure(timings, message);
        throw RunError(message);
      }

    if (!breakdown.empty())
      throw RunError(breakdown);

    const std::string where = printable(folder.path().string());
    if (simulation.is_finished())
      {
        run.log.info("Finished in " + brief(run.since_start.seconds(), 3) + " s. Results are in " +
                     where);
        return finished;
      }
    run.log.info("Stopped after step " + std::to_string(evolution.state().step) +
                 (decision == CheckpointSchedule::stop_for_signal ? " on a signal"
                                                                  : " before the wall time limit") +
                 ". Go on with --resume. Results are in " + where);
    return stopped;
  }
} // namespace wave3d
