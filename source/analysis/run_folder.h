#pragma once

#include <wave3d/output/checkpoint.h>
#include <wave3d/output/result_folder.h>

#include "job.h"

namespace wave3d
{
  /**
   * A job's hold on its result folder: the rules on what may be replaced or resumed, and the part
   * of a checkpoint that says which problem it belongs to. The first rank does the work; calls are
   * collective.
   */
  class RunFolder
  {
  public:
    /**
     * Lock the folder, and find the checkpoint to resume from, passing over any that draws the
     * @p objection. This changes no results. Throws an InputError if the job may not go ahead.
     */
    RunFolder(const Job &job, const CheckpointStore::Objection &objection);

    const std::filesystem::path &path() const { return job_.command.output; }

    /// On every rank.
    const std::optional<Checkpoint> &resumed() const { return resumed_; }

    /// Remove the results that the job replaces, and write parameters.prm.
    void begin(std::size_t surface_snapshots_kept,
               std::size_t volume_snapshots_kept,
               bool        makes_snapshots);

    /// Add the deck and the warnings to a checkpoint, and store it. On the first rank only.
    void store(Checkpoint checkpoint, bool is_finished);

  private:
    std::optional<Checkpoint> find_checkpoint(const CheckpointStore::Objection &objection);
    void                      check_same_problem(const Checkpoint &checkpoint) const;

    const Job                         &job_;
    std::optional<ResultFolder>        folder_;
    CheckpointStore                    store_;
    std::map<std::string, std::string> identity_;
    std::optional<Checkpoint>          resumed_;

    /// Warnings about the deck come again by themselves, and those about checkpoints should not.
    std::size_t n_early_warnings_ = 0;
  };
} // namespace wave3d
