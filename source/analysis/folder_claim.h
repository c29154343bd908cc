#pragma once

#include <wave3d/output/result_folder.h>
#include <wave3d/output/saved_state.h>

#include "analysis_context.h"

namespace wave3d
{
  /**
   * A run's claim on its result folder: the rules on what may be replaced or resumed, and the part
   * of a checkpoint that says which problem it belongs to. Calls are collective.
   */
  class FolderClaim
  {
  public:
    using Objection = std::function<std::string(const SavedState &)>;

    /// Lock the folder. This changes no results.
    explicit FolderClaim(const AnalysisContext &run);

    const std::filesystem::path &path() const { return run_.command.output; }

    /// Null on all ranks but the first.
    const ResultFolder *results() const { return results_ ? &*results_ : nullptr; }

    /**
     * The checkpoint to resume from, if any, passing over those that draw the @p objection. Throws
     * an InputError if the run may not go ahead. This changes no results.
     */
    std::optional<SavedState> find_start(const Objection &objection);

    /// Whether the run goes on from a checkpoint that was begun without short-wave damping.
    bool began_undamped() const { return began_undamped_; }

    /// Remove the results that the run replaces, and write parameters.prm and any mesh it made.
    void begin();

    /// Add the deck and the warnings to a checkpoint, and store it.
    void store(Checkpoint checkpoint, bool is_finished);

  private:
    /// Run an action on the ranks that read and write checkpoints: all if the surface is split.
    void on_keepers(const std::function<void()> &action) const;

    std::optional<Checkpoint> read_checkpoint(const Objection &objection);
    void                      check_same_problem(const Checkpoint &checkpoint) const;

    const AnalysisContext      &run_;
    const SurfaceLayout        &layout_;
    std::optional<ResultFolder> results_;
    CheckpointStore             store_;
    bool                        is_resumed_ = false, began_undamped_ = false;

    /// The keys that decide the results, on the first rank.
    std::map<std::string, std::string> identity_;

    /// Stands for Tank::made_mesh, if there is one.
    std::string mesh_fingerprint_;

    /// Warnings about the deck come again by themselves, and those about checkpoints should not.
    std::size_t n_early_warnings_ = 0;
  };

  /**
   * The mesh that the run in a folder has saved, if it is the one that its checkpoint was made on.
   * Else an empty path. Collective.
   */
  std::filesystem::path stored_mesh(const std::filesystem::path &folder, MPI_Comm communicator);

  /// The cells that the run in a folder has refined adaptively, if it has a checkpoint. Collective.
  std::optional<std::vector<Cell>> stored_refinement(const std::filesystem::path &folder,
                                                     MPI_Comm                     communicator);
} // namespace wave3d
