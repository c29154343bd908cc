#include "recorder.h"

#include <wave3d/base/parallel.h>

namespace wave3d
{
  namespace
  {
    Snapshots::Counts snapshots_in(const Checkpoint &checkpoint)
    {
      const std::vector<double> &counts = checkpoint.arrays.at("snapshots");
      return {static_cast<std::size_t>(counts[0]), static_cast<std::size_t>(counts[1])};
    }
  } // namespace

  Recorder::Recorder(const Job &job, RunFolder &folder, Simulation &simulation)
    : job_(job)
    , folder_(folder)
    , simulation_(simulation)
    , communicator_(job.problem.communicator)
    , traces_(simulation)
    , waves_(job.problem, folder.resumed())
    , validity_(*job.problem.surface,
                job.problem.parameters.time,
                job.problem.parameters.fluid.gravity,
                simulation.model().liquid_volume / job.problem.surface->area(),
                job.problem.wavemaker.has_value(),
                job.log)
  {
  }

  std::string Recorder::objection(const Job &job, const Checkpoint &checkpoint)
  {
    const TimeParameters &time = job.problem.parameters.time;
    if (checkpoint.step > time.n_steps())
      throw KeyError("Time/End", "is " + brief(time.end) + " s, but the checkpoint is already at " +
                                   brief(checkpoint.step * time.step) + " s.");

    const std::size_t n       = job.problem.surface->n_unknowns();
    const auto        size_of = [&](const std::string &name) {
      return checkpoint.arrays.count(name) > 0 ? checkpoint.arrays.at(name).size() : n + 3;
    };
    if (size_of("potential") != n || size_of("elevation") != n || size_of("energy") != 2 ||
        size_of("iterations") != 1 || size_of("snapshots") != 2 ||
        !WaveMeasures::can_resume(job.problem, checkpoint))
      return "its arrays do not fit this problem";

    const std::filesystem::path &folder = job.command.output;
    for (const std::string &name : Traces::file_names(job.problem))
      if (TraceFile::count_rows(folder / name) <= checkpoint.step)
        return name + " does not reach its step";
    if (SeriesFile::count_entries(folder / "surface.pvd") < snapshots_in(checkpoint).surface)
      return "surface.pvd does not reach its step";
    if (SeriesFile::count_entries(folder / "volume.pvd") < snapshots_in(checkpoint).volume)
      return "volume.pvd does not reach its step";
    return "";
  }

  State Recorder::state_in(const Checkpoint &checkpoint)
  {
    const auto vector = [&](const std::string &name) {
      return SurfaceVector(checkpoint.arrays.at(name).begin(), checkpoint.arrays.at(name).end());
    };
    return {static_cast<unsigned int>(checkpoint.step), vector("potential"), vector("elevation"),
            checkpoint.arrays.at("energy")[0], checkpoint.arrays.at("energy")[1]};
  }

  void Recorder::write_checkpoint()
  {
    on_root(communicator_, [&] {
      const State             &state  = simulation_.state();
      const Snapshots::Counts &counts = snapshots_->counts();

      Checkpoint checkpoint;
      checkpoint.step                 = state.step;
      checkpoint.arrays["potential"]  = {state.potential.begin(), state.potential.end()};
      checkpoint.arrays["elevation"]  = {state.elevation.begin(), state.elevation.end()};
      checkpoint.arrays["energy"]     = {state.work, state.dissipated};
      checkpoint.arrays["iterations"] = {iterations_};
      checkpoint.arrays["snapshots"]  = {1. * counts.surface, 1. * counts.volume};
      waves_.save(checkpoint);

      traces_.sync();
      snapshots_->sync();
      folder_.store(std::move(checkpoint), simulation_.is_finished());
    });
  }

  void Recorder::open()
  {
    const Parameters       &parameters = job_.problem.parameters;
    const auto             &resumed    = folder_.resumed();
    const Snapshots::Counts counts     = resumed ? snapshots_in(*resumed) : Snapshots::Counts();

    folder_.begin(counts.surface, counts.volume, parameters.output.snapshot_interval > 0.);
    snapshots_.emplace(simulation_.model().volume, folder_.path(), counts);
    on_root(communicator_, [&] { traces_.open(folder_.path(), resumed ? resumed->step + 1 : 0); });
    if (resumed)
      iterations_ = resumed->arrays.at("iterations")[0];
    else
      record_state();
    progress_.emplace(job_.log, simulation_.state().step, parameters.time.n_steps());
  }

  void Recorder::record(const unsigned int iterations)
  {
    record_state();
    iterations_ += iterations;
    progress_->report(simulation_.state().step, simulation_.time(), iterations,
                      traces_.energy_drift());
  }

  void Recorder::record_state()
  {
    const State &state  = simulation_.state();
    const Energy energy = simulation_.energy();
    if (!std::isfinite(energy.total()))
      throw RunError("the energy is no longer a finite number at t = " + brief(simulation_.time()) +
                     " s. Are the initial state and the motions of a sensible size?");

    on_root(communicator_, [&] {
      traces_.append(simulation_.time(), energy, state.elevation);
      waves_.add(simulation_.time(), state.elevation);
      validity_.observe(state.step, state.elevation);
    });

    const Parameters &parameters = job_.problem.parameters;
    if (parameters.output.is_snapshot_due(state.step, parameters.time.step))
      write_snapshots();
  }

  void Recorder::write_snapshots()
  {
    const OutputParameters &output = job_.problem.parameters.output;
    if (output.shows("surface"))
      {
        std::vector<SurfaceField> fields{{"elevation", {simulation_.state().elevation}}};
        if (const auto amplitude = waves_.amplitude())
          fields.push_back(*amplitude);
        snapshots_->add_surface(simulation_.time(), fields);
      }
    if (output.shows("volume"))
      snapshots_->add_volume(simulation_.time(), simulation_.volume_fields());
  }

  Json Recorder::summary(const std::string &status) const
  {
    const unsigned int steps   = simulation_.state().step;
    Json               summary = start_summary(job_, simulation_.model(), status);
    summary["steps"]           = steps;
    summary["time"]            = simulation_.time();
    summary["mean_iterations"] = iterations_ / std::max(steps, 1U);
    summary["energy_drift"]    = traces_.energy_drift();
    summary["peaks"]           = traces_.peaks();
    return summary;
  }

  void Recorder::summarize(const Timings &timings)
  {
    const Problem &problem = job_.problem;

    // A run that stops early may have little time left, and this takes a solve.
    std::optional<AiryError> error;
    if (problem.airy_wave && simulation_.is_finished())
      error.emplace(simulation_.model().volume, simulation_.volume_fields().potential,
                    simulation_.state(), *problem.airy_wave, simulation_.time());
    const double peak_bytes = largest_peak_memory(job_);

    on_root(communicator_, [&] {
      Json json = summary(simulation_.is_finished() ? "finished" : "stopped");
      if (simulation_.is_finished())
        waves_.warn_if_unsteady(simulation_.time(), job_.log);
      waves_.summarize(json, folder_.path() / "gauges.csv", simulation_.time());
      if (error)
        {
          json["error"]["gradient"]  = error->gradient;
          json["error"]["potential"] = error->surface_potential;
          json["error"]["elevation"] = error->elevation;
          json["error"]["energy_norm"] =
            error->energy_norm(problem.parameters.time.step, problem.parameters.fluid.gravity);
        }
      if (const auto amplitude = waves_.amplitude())
        write_file(folder_.path() / "amplitude.vtu", surface_vtu(*problem.surface, {*amplitude}));
      write_summary(job_, json, timings, peak_bytes);
    });
  }

  void Recorder::summarize_failure(const Timings &timings, const std::string &message) noexcept
  {
    if (!is_root(communicator_))
      return;
    try
      {
        Json json       = summary("failed");
        json["message"] = message;
        write_summary(job_, json, timings, peak_memory());
        traces_.sync();
      }
    catch (...)
      {
        // The first failure is the one to report; a full disk would only be met again here.
      }
  }
} // namespace wave3d
