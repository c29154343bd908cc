#include "folder_claim.h"

#include <wave3d/analysis/observer.h>
#include <wave3d/base/parallel.h>
#include <wave3d/base/version.h>
#include <wave3d/input/text.h>

#include <boost/crc.hpp>

#include <fstream>
#include <sstream>

namespace wave3d
{
  namespace
  {
    const std::string key_prefix = "deck/", warning_prefix = "warning/";
    const std::string damping_key     = "Discretization/Short-wave damping",
                      refinement_name = "refined cells";
    const std::string mesh_entry = "mesh", mesh_file_name = "tank_mesh.msh";

    bool may_change_on_resume(const std::string &key)
    {
      for (const char *start : {"Time/End", "Solver/", "Checkpoint/", "Output/Snapshot", "Modes/"})
        if (key.rfind(start, 0) == 0)
          return true;
      return false;
    }

    /// A resumed run reads the saved mesh and not the drawing, so these would not come again.
    bool is_about_drawing(const std::string &warning)
    {
      return contains(warning, "CAD file") || contains(warning, "Plan file");
    }

    std::string fingerprint(std::istream &&in)
    {
      std::vector<char>  block(1 << 16);
      boost::crc_32_type checksum;
      std::size_t        size = 0;
      for (; in.read(block.data(), block.size()).gcount() > 0; size += in.gcount())
        checksum.process_bytes(block.data(), in.gcount());
      return std::to_string(size) + " bytes, CRC-32 " + std::to_string(checksum.checksum());
    }

    std::string fingerprint(const std::filesystem::path &file)
    {
      return fingerprint(std::ifstream(file, std::ios::binary));
    }

    /// The keys that decide the results. A file stands for its content, so it may move.
    std::map<std::string, std::string> identity_of(const Deck &deck)
    {
      const auto                         files = deck.files();
      std::map<std::string, std::string> identity;
      for (const auto &[key, value] : deck.values())
        if (!may_change_on_resume(key))
          identity[key] = files.count(key) > 0 ? fingerprint(files.at(key)) : value;
      return identity;
    }
  } // namespace

  FolderClaim::FolderClaim(const AnalysisContext &run)
    : run_(run)
    , layout_(run.problem.surface->layout())
    , store_(path(), layout_.communicator())
  {
    if (!run.problem.tank.made_mesh.empty())
      mesh_fingerprint_ = fingerprint(std::istringstream(run.problem.tank.made_mesh));
    on_root(run.problem.communicator, [&] {
      results_.emplace(path());
      if (!mesh_fingerprint_.empty())
        results_->add_result(mesh_file_name);
      for (const ObserverEntry &observer : all_observers())
        for (const std::string &name : observer.files)
          results_->add_result(name);
      for (const auto &[key, file] : run.deck.files())
        if (results_->would_replace(file))
          throw KeyError(key, "names a file that this run would replace with its own results. "
                              "Rename it, or choose another folder with --output.");
      identity_ = identity_of(run.deck);

      // The deck's values do not tell a ratio of 0 from none.
      if (run.problem.parameters.fluid.is_damped_by_viscosity())
        identity_["Fluid/Damping ratio"].clear();
    });
  }

  void FolderClaim::on_keepers(const std::function<void()> &action) const
  {
    if (layout_.is_split())
      action();
    else
      on_root(run_.problem.communicator, action);
  }

  std::optional<SavedState> FolderClaim::find_start(const Objection &objection)
  {
    std::optional<Checkpoint> checkpoint;
    on_keepers([&] { checkpoint = read_checkpoint(objection); });
    if (!layout_.is_split())
      {
        std::string bytes = checkpoint ? encode(*checkpoint) : "";
        broadcast(bytes, run_.problem.communicator);
        if (!bytes.empty())
          checkpoint = decode(bytes);
      }

    on_root(run_.problem.communicator, [&] {
      // Repeating a run is meant to replace it, but another analysis is more likely meant to add.
      // That says nothing about the new results, so the warning is not kept for their summary.
      const std::string old_analysis = results_->finished_analysis();
      if (!run_.command.overwrite && !old_analysis.empty() &&
          old_analysis != run_.problem.parameters.analysis)
        Log(run_.log).warn("this run replaces the results of a finished " +
                           printable(old_analysis) + " run in " + printable(path().string()) +
                           ". To keep both, give each its own folder with --output.");
    });
    n_early_warnings_ = run_.log.warnings().size();
    if (!checkpoint)
      return std::nullopt;

    SavedState saved(layout_, std::move(*checkpoint));
    is_resumed_     = true;
    began_undamped_ = saved.checkpoint.texts.count(SavedState::began_undamped) > 0;
    if (began_undamped_ && run_.problem.parameters.damps_short_waves())
      {
        run_.log.info("The run began without short-wave damping, and goes on without it.");
        run_.deck.set(damping_key + "=off");
      }
    for (const auto &[name, text] : saved.checkpoint.texts)
      if (name.rfind(warning_prefix, 0) == 0)
        run_.log.warn(text);
    return saved;
  }

  std::optional<Checkpoint> FolderClaim::read_checkpoint(const Objection &objection)
  {
    if (run_.command.overwrite)
      return std::nullopt;

    if (run_.command.resume)
      return store_.read(run_.log, [&](const Checkpoint &checkpoint) {
        const SavedState saved(layout_, checkpoint);
        check_same_problem(saved.checkpoint);
        return objection(saved);
      });

    Log silent;
    if (auto old = store_.read(silent); old && old->texts["status"] != "finished")
      throw InputError(printable(path().string()) +
                       " holds the checkpoint of an unfinished run, at step " +
                       std::to_string(old->step) +
                       ". Use --resume to go on from it, or --overwrite to start afresh.");
    return std::nullopt;
  }

  void FolderClaim::check_same_problem(const Checkpoint &checkpoint) const
  {
    for (const auto &[key, value] : identity_)
      {
        if (key == damping_key && checkpoint.texts.count(SavedState::began_undamped) > 0)
          {
            if (value == "on")
              throw KeyError(
                key,
                "is on, but the run in " + printable(path().string()) +
                  " began without it. Leave it out to resume, or start afresh with --overwrite.");
            continue;
          }

        // A key that is newer than the checkpoint had its default there.
        const auto stored = checkpoint.texts.find(key_prefix + key);
        const bool is_new = stored == checkpoint.texts.end();
        if (is_new ? run_.deck.is_changed(key) : stored->second != value)
          throw KeyError(key, "is " + excerpt(value) + ", but the checkpoint in " +
                                printable(path().string()) + " was made with " +
                                (is_new ? "its default" : excerpt(stored->second)) +
                                ". Change it back to resume, or start afresh with --overwrite.");
      }

    if (const auto mesh = checkpoint.texts.find(mesh_entry);
        mesh != checkpoint.texts.end() && mesh->second != mesh_fingerprint_)
      throw InputError(printable((path() / mesh_file_name).string()) +
                       " is missing or changed, and meshing again gives another mesh than the "
                       "checkpoint has. Put the file back, or start afresh with --overwrite.");
  }

  void FolderClaim::begin()
  {
    if (!is_resumed_)
      store_ = CheckpointStore(path(), layout_.communicator());
    on_root(run_.problem.communicator, [&] {
      if (is_resumed_)
        results_->remove_summaries();
      else
        results_->remove_results({run_.command.deck});

      std::ostringstream text;
      text << "# Every value that wave3d " << version() << " used. Running this repeats the run.\n";
      run_.deck.print(text);
      write_file(path() / "parameters.prm", text.str());
      if (!mesh_fingerprint_.empty())
        write_file(path() / mesh_file_name, run_.problem.tank.made_mesh);
    });
  }

  void FolderClaim::store(Checkpoint checkpoint, const bool is_finished)
  {
    checkpoint.texts["status"]  = is_finished ? "finished" : "unfinished";
    checkpoint.texts["version"] = version();
    for (const auto &[key, value] : identity_)
      checkpoint.texts[key_prefix + key] = value;
    const std::vector<std::string> &warnings = run_.log.warnings();
    for (std::size_t i = 0; i < warnings.size(); ++i)
      if (i >= n_early_warnings_ || is_about_drawing(warnings[i]))
        checkpoint.texts[warning_prefix + std::to_string(i)] = warnings[i];
    if (!mesh_fingerprint_.empty())
      checkpoint.texts[mesh_entry] = mesh_fingerprint_;
    if (began_undamped_)
      checkpoint.texts[SavedState::began_undamped] = "yes";
    if (run_.problem.parameters.tank.adaptive_refinements > 0)
      checkpoint.arrays[refinement_name] = cells_as_numbers(run_.problem.refined_cells);
    on_keepers([&] { store_.write(checkpoint); });
  }

  std::filesystem::path stored_mesh(const std::filesystem::path &folder,
                                    const MPI_Comm               communicator)
  {
    std::string found;
    on_root(communicator, [&] {
      if (std::error_code ignored;
          std::filesystem::is_regular_file(folder / mesh_file_name, ignored))
        found = fingerprint(folder / mesh_file_name);
    });
    broadcast(found, communicator);
    try
      {
        Log  silent;
        auto checkpoint =
          found.empty() ? std::nullopt : CheckpointStore(folder, communicator).read(silent);
        if (checkpoint && checkpoint->texts[mesh_entry] == found)
          return folder / mesh_file_name;
      }
    catch (const InputError &)
      {
        // Resuming will meet this again, and say what is wrong.
      }
    return {};
  }

  std::optional<std::vector<Cell>> stored_refinement(const std::filesystem::path &folder,
                                                     const MPI_Comm               communicator)
  {
    try
      {
        Log        silent;
        const auto checkpoint = CheckpointStore(folder, communicator).read(silent);
        if (!checkpoint || checkpoint->arrays.count(refinement_name) == 0)
          return std::nullopt;
        std::vector<Cell> cells = cells_from_numbers(checkpoint->arrays.at(refinement_name));
        std::sort(cells.begin(), cells.end());
        return cells;
      }
    catch (const InputError &)
      {
        // Resuming will meet this again, and say what is wrong.
        return std::nullopt;
      }
  }
} // namespace wave3d
