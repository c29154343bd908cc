#pragma once

#include <wave3d/analysis/evolution.h>
#include <wave3d/analysis/problem.h>
#include <wave3d/output/json.h>
#include <wave3d/output/result_folder.h>

namespace wave3d
{
  /// What an observer is given of a run. All of it outlives the observer.
  struct ObserverContext
  {
    const DiscreteProblem &problem;
    Log                   &log;
    std::filesystem::path  folder;

    /// The run's hold on that folder. It is there on the first rank only, and null on the others.
    const ResultFolder *results;

    /// What all observers have to show on the free surface.
    std::function<std::vector<SurfaceField>()> surface_fields;
  };

  /**
   * One output of a transient run. It owns its files, its part of summary.json and its entries in
   * the checkpoint.
   *
   * Every rank has one and makes the same calls, in the order below. They are collective unless
   * they say not, so files are written inside on_root(). Only record() must be overridden.
   */
  class Observer
  {
  public:
    virtual ~Observer() = default;

    /// Why it cannot go on from a checkpoint, as a clause, or nothing if it can. Not collective.
    virtual std::string objection(const SavedState & /*saved*/) const { return ""; }

    /// Name the functionals that it will evaluate. The evolution has not started.
    virtual void prepare(Evolution & /*evolution*/) {}

    /// Start its files, or if @p resumed is not null go on with them from that checkpoint's step.
    virtual void open(const SavedState * /*resumed*/) {}

    /// Take in the state at the start of a new run, or after a step.
    virtual void record(Evolution &evolution, unsigned int iterations) = 0;

    /// Fields to show in the snapshots of the surface.
    virtual std::vector<SurfaceField> surface_fields() const { return {}; }

    /// Make its files safe on the disk up to now, and keep what open() needs to go on from here.
    virtual void save(SavedState & /*saved*/) {}

    /// Add what it knows of any run to the summary, even a failed one. For the first rank only.
    virtual void report(Json & /*summary*/) {}

    /// Sum up a run that has finished or stopped. The first rank's summary is the one that counts.
    virtual void conclude(Evolution & /*evolution*/, Json & /*summary*/) {}
  };

  /// A kind of observer.
  struct ObserverEntry
  {
    /// Makes the observer for a run, or gives null if the run needs none. Not collective.
    std::function<std::unique_ptr<Observer>(const ObserverContext &)> make;

    /// The names of its files in the result folder, so that the next run replaces them.
    std::vector<std::string> files = {};
  };

  /// Add an observer to every later transient run of run_program(). Call this on all ranks.
  void add_observer(ObserverEntry entry);

  /// The built-in observers, then those that were added.
  const std::vector<ObserverEntry> &all_observers();

  /// What objection() says if the checkpoint lacks an entry, or has it in another size.
  inline const std::string checkpoint_misfit = "its arrays do not fit this problem";
} // namespace wave3d
