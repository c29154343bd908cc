#include "run_folder.h"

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

    bool may_change_on_resume(const std::string &key)
    {
      for (const char *start : {"Time/End", "Solver/", "Checkpoint/", "Output/Snapshot", "Modes/"})
        if (key.rfind(start, 0) == 0)
          return true;
      return false;
    }

    std::string fingerprint(const std::filesystem::path &file)
    {
      std::ifstream      in(file, std::ios::binary);
      std::vector<char>  block(1 << 16);
      boost::crc_32_type checksum;
      std::size_t        size = 0;
      for (; in.read(block.data(), block.size()).gcount() > 0; size += in.gcount())
        checksum.process_bytes(block.data(), in.gcount());
      return std::to_string(size) + " bytes, CRC-32 " + std::to_string(checksum.checksum());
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

  RunFolder::RunFolder(const Job &job, const CheckpointStore::Objection &objection)
    : job_(job)
    , store_(path())
  {
    std::string bytes;
    on_root(job.problem.communicator, [&] {
      folder_.emplace(path());
      for (const auto &[key, file] : job.deck.files())
        if (folder_->would_replace(file))
          throw KeyError(key, "names a file that this run would replace with its own results. "
                              "Rename it, or choose another folder with --output.");
      identity_ = identity_of(job.deck);
      if (const auto checkpoint = find_checkpoint(objection))
        bytes = encode(*checkpoint);

      // Repeating a run is meant to replace it, but another analysis is more likely meant to add.
      const std::string old_analysis = folder_->finished_analysis();
      if (!job.command.overwrite && !old_analysis.empty() &&
          old_analysis != job.problem.parameters.analysis)
        job.log.warn("this run replaces the results of a finished " + printable(old_analysis) +
                     " run in " + printable(path().string()) +
                     ". To keep both, give each its own folder with --output.");
    });
    broadcast(bytes, job.problem.communicator);
    n_early_warnings_ = job.log.warnings().size();
    if (bytes.empty())
      return;

    resumed_ = decode(bytes);
    for (const auto &[name, text] : resumed_->texts)
      if (name.rfind(warning_prefix, 0) == 0)
        job.log.warn(text);
  }

  std::optional<Checkpoint> RunFolder::find_checkpoint(const CheckpointStore::Objection &objection)
  {
    if (job_.command.overwrite)
      return std::nullopt;

    if (job_.command.resume)
      return store_.read(job_.log, [&](const Checkpoint &checkpoint) {
        check_same_problem(checkpoint);
        return objection(checkpoint);
      });

    Log silent;
    if (auto old = store_.read(silent); old && old->texts["status"] != "finished")
      throw InputError(printable(path().string()) +
                       " holds the checkpoint of an unfinished run, at step " +
                       std::to_string(old->step) +
                       ". Use --resume to go on from it, or --overwrite to start afresh.");
    return std::nullopt;
  }

  void RunFolder::check_same_problem(const Checkpoint &checkpoint) const
  {
    for (const auto &[key, value] : identity_)
      {
        // A key that is newer than the checkpoint had its default there.
        const auto stored = checkpoint.texts.find(key_prefix + key);
        const bool is_new = stored == checkpoint.texts.end();
        if (is_new ? job_.deck.is_changed(key) : stored->second != value)
          throw KeyError(key, "is " + excerpt(value) + ", but the checkpoint in " +
                                printable(path().string()) + " was made with " +
                                (is_new ? "its default" : excerpt(stored->second)) +
                                ". Change it back to resume, or start afresh with --overwrite.");
      }
  }

  void RunFolder::begin(const std::size_t surface_snapshots_kept,
                        const std::size_t volume_snapshots_kept,
                        const bool        makes_snapshots)
  {
    on_root(job_.problem.communicator, [&] {
      if (resumed_)
        folder_->rewind(surface_snapshots_kept, volume_snapshots_kept);
      else
        {
          folder_->remove_results({job_.command.deck});
          store_ = CheckpointStore(path());
        }
      if (makes_snapshots)
        folder_->make_snapshot_folder();

      std::ostringstream text;
      text << "# Every value that wave3d " << version() << " used. Running this repeats the run.\n";
      job_.deck.print(text);
      write_file(path() / "parameters.prm", text.str());
    });
  }

  void RunFolder::store(Checkpoint checkpoint, const bool is_finished)
  {
    checkpoint.texts["status"]  = is_finished ? "finished" : "unfinished";
    checkpoint.texts["version"] = version();
    for (const auto &[key, value] : identity_)
      checkpoint.texts[key_prefix + key] = value;
    const std::vector<std::string> &warnings = job_.log.warnings();
    for (std::size_t i = n_early_warnings_; i < warnings.size(); ++i)
      checkpoint.texts[warning_prefix + std::to_string(i)] = warnings[i];
    store_.write(checkpoint);
  }
} // namespace wave3d
