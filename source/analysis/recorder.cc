#include "recorder.h"

#include <wave3d/base/parallel.h>

#include "round_mesh.h"

namespace wave3d
{
  Recorder::Recorder(const AnalysisContext &run, FolderClaim &folder)
    : run_(run)
    , folder_(folder)
    , context_{run.problem, run.log, folder.path(), folder.results(), [this] {
                 std::vector<SurfaceField> fields;
                 for (const auto &observer : observers_)
                   for (SurfaceField &field : observer->surface_fields())
                     fields.push_back(std::move(field));
                 return fields;
               }}
  {
    together(run.problem.communicator, [&] {
      for (const ObserverEntry &entry : all_observers())
        if (auto observer = entry.make(context_))
          observers_.push_back(std::move(observer));
    });
  }

  std::string Recorder::objection(const SavedState &saved) const
  {
    const TimeParameters &time = run_.problem.parameters.time;
    if (const double reached = saved.step() * time.step; saved.step() > time.n_steps())
      throw KeyError("Time/End", "is " + brief_apart(time.end, reached) +
                                   " s, but the checkpoint is already at " +
                                   brief_apart(reached, time.end) + " s.");

    if (!Evolution::has_state(saved))
      return checkpoint_misfit;
    for (const auto &observer : observers_)
      if (std::string objection = observer->objection(saved); !objection.empty())
        return objection;
    return "";
  }

  void Recorder::prepare(Evolution &evolution)
  {
    evolution_ = &evolution;
    for (const auto &observer : observers_)
      observer->prepare(evolution);
  }

  void Recorder::open(const SavedState *resumed)
  {
    folder_.begin();
    for (const auto &observer : observers_)
      observer->open(resumed);
    if (resumed == nullptr)
      record(0);
  }

  void Recorder::record(const unsigned int iterations)
  {
    for (const auto &observer : observers_)
      observer->record(*evolution_, iterations);
  }

  bool Recorder::is_finished() const
  {
    return evolution_->state().step >= run_.problem.parameters.time.n_steps();
  }

  void Recorder::write_checkpoint()
  {
    SavedState saved(run_.problem.surface->layout());
    evolution_->save(saved);
    for (const auto &observer : observers_)
      observer->save(saved);
    if (run_.problem.parameters.tank.has_first_round_mesh)
      saved.checkpoint.texts[first_round_mesh_mark] = "yes";
    folder_.store(std::move(saved.checkpoint), is_finished());
  }

  void Recorder::flush()
  {
    SavedState unused(run_.problem.surface->layout());
    for (const auto &observer : observers_)
      observer->save(unused);
  }

  Json Recorder::summary(const std::string &status) const
  {
    Json summary     = start_summary(run_, status);
    summary["steps"] = evolution_->state().step;
    summary["time"]  = evolution_->time();
    for (const auto &[name, value] : evolution_->effort())
      summary["effort"][name] = value;
    for (const auto &observer : observers_)
      observer->report(summary);
    return summary;
  }

  void Recorder::summarize(const Timings &timings, const std::string &failure)
  {
    Json json;
    on_root(run_.problem.communicator, [&] {
      json = summary(!failure.empty() ? "failed" : is_finished() ? "finished" : "stopped");
      if (!failure.empty())
        json["message"] = failure;
    });
    for (const auto &observer : observers_)
      observer->conclude(*evolution_, json);
    const double peak_bytes = largest_peak_memory(run_);
    on_root(run_.problem.communicator, [&] { write_summary(run_, json, timings, peak_bytes); });
  }

  void Recorder::summarize_failure(const Timings &timings, const std::string &message) noexcept
  {
    if (!is_root(run_.problem.communicator))
      return;
    try
      {
        Json json       = summary("failed");
        json["message"] = message;
        write_summary(run_, json, timings, peak_memory());
      }
    catch (...)
      {
        // The first failure is the one to report; a full disk would only be met again here.
      }

    // This writes the rows that are waiting, before the ranks may be aborted.
    observers_.clear();
  }
} // namespace wave3d
