#pragma once

#include <wave3d/output/files.h>

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

namespace wave3d
{
  /**
   * The folder that a run writes to, held against other runs for as long as the object lives.
   *
   * The lock is the system's, on the empty file `.wave3d.lock`. It ends with the process, so the
   * file that stays behind never blocks a later run. On a file system without locks the run goes
   * on unprotected. A file in the folder's place is an InputError, and every other failure a
   * RunError.
   */
  class ResultFolder
  {
  public:
    /// Make the folder and its parents, and lock it. Waits two seconds for a dying run to let go.
    explicit ResultFolder(std::filesystem::path path);

    const std::filesystem::path &path() const { return path_; }

    /**
     * Remove the files that wave3d writes and no others, sparing those in @p keep however their
     * paths are spelt. Symbolic links are not followed. Checkpoints go first, so that an
     * interruption leaves none without its traces.
     */
    void remove_results(const std::vector<std::filesystem::path> &keep = {}) const;

    /// Count a further file in the folder among the results, which a new run replaces.
    void add_result(const std::string &name) { added_names_.push_back(name); }

    /// Remove what a resumed run writes anew: all but the first snapshots, and what sums a run up.
    void rewind(std::size_t n_surface_snapshots, std::size_t n_volume_snapshots) const;

    /// The two halves of that.
    void remove_summaries() const;
    void rewind_snapshots(std::size_t n_surface_snapshots, std::size_t n_volume_snapshots) const;

    /// Whether an existing file has the place and the name of one of the results.
    bool would_replace(const std::filesystem::path &file) const;

    /// The analysis of the finished run whose results are here, such as "modes", or nothing.
    std::string finished_analysis() const;

    /// Make the subfolder for snapshots. remove_results() takes it away if nothing else is in it.
    void make_snapshot_folder() const;

    /// "snapshots/surface_000012", for the series `surface`.
    static std::string snapshot_stem(const std::string &series, std::size_t index);

    /// One rank's piece of a drawing with this stem. All pieces lie among the snapshots.
    static std::string piece_of(const std::string &stem, unsigned int rank);

    /// "snapshots/surface_000012.vtu", relative to the folder like the next two.
    static std::string surface_snapshot(std::size_t index);

    /// "snapshots/volume_000012.pvtu", which lists the pieces.
    static std::string volume_snapshot(std::size_t index);

    /// "snapshots/volume_000012.0003.vtu".
    static std::string volume_piece(std::size_t index, unsigned int rank);

  private:
    std::vector<std::string> all_names() const;

    std::vector<std::string> added_names_;
    std::filesystem::path    path_;
    OpenFile                 lock_;
  };
} // namespace wave3d
