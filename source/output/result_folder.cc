#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>
#include <wave3d/output/checkpoint.h>
#include <wave3d/output/result_folder.h>

#include <fcntl.h>
#include <nlohmann/json.hpp>
#include <sys/file.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <chrono>
#include <fstream>
#include <limits>
#include <optional>
#include <string_view>
#include <thread>
#include <utility>

namespace wave3d
{
  namespace
  {
    using Paths = std::vector<std::filesystem::path>;

    constexpr std::string_view lock_name            = ".wave3d.lock";
    constexpr std::string_view snapshot_folder_name = "snapshots";
    constexpr std::size_t      snapshot_digits      = 6;
    constexpr std::size_t      rank_digits          = 4;

    /// The older one goes first, lest an interruption leave it as the latest.
    constexpr std::array<std::string_view, 2> checkpoint_names = {CheckpointStore::previous_name,
                                                                  CheckpointStore::current_name};

    constexpr std::array<std::string_view, 16> result_names = {
      "summary.json",   "report.html",   "parameters.prm", "energy.csv",
      "gauges.csv",     "pressures.csv", "loads.csv",      "modes.csv",
      "fills.csv",      "surface.pvd",   "volume.pvd",     "amplitude.vtu",
      "amplitude.pvtu", "response.csv",  "added_mass.csv", "spectrum_peaks.csv"};

    const std::filesystem::path &made_folder(const std::filesystem::path &path)
    {
      std::error_code error;
      std::filesystem::create_directories(path, error);
      if (error)
        throw_file_error("make the folder", path, error);
      return path;
    }

    const std::filesystem::path &not_a_file(const std::filesystem::path &path)
    {
      std::filesystem::path start;
      for (const std::filesystem::path &part : path)
        {
          start /= part;
          std::error_code ignored;
          if (const auto status = std::filesystem::status(start, ignored);
              std::filesystem::exists(status) && !std::filesystem::is_directory(status))
            throw InputError("Cannot make the folder " + printable(path.string()) + ": " +
                             printable(start.string()) +
                             " is a file. Choose another folder with --output.");
        }
      return path;
    }

    std::string zero_padded(const std::size_t number, const std::size_t width)
    {
      const std::string digits = std::to_string(number);
      return std::string(width - std::min(width, digits.size()), '0') + digits;
    }

    bool strip_prefix(std::string_view &name, const std::string_view prefix)
    {
      const bool found = name.substr(0, prefix.size()) == prefix;
      if (found)
        name.remove_prefix(prefix.size());
      return found;
    }

    /// Take a number of at least @p width digits off the front. One too large for us saturates.
    std::optional<std::size_t> strip_number(std::string_view &name, const std::size_t width)
    {
      std::size_t       number = std::numeric_limits<std::size_t>::max();
      const std::size_t length =
        std::from_chars(name.data(), name.data() + name.size(), number).ptr - name.data();
      if (length < width)
        return std::nullopt;
      name.remove_prefix(length);
      return number;
    }

    /// Whether @p name is that of a snapshot from the given numbers on, or of a half-written one.
    bool is_snapshot_from(std::string_view  name,
                          const std::size_t first_surface,
                          const std::size_t first_volume)
    {
      // The pieces of the amplitude are written anew at the end of each run.
      if (strip_prefix(name, "amplitude."))
        return strip_number(name, rank_digits) && strip_prefix(name, ".vtu") &&
               (name.empty() || name == temporary_suffix);

      const bool surface = strip_prefix(name, "surface_");
      if (!surface && !strip_prefix(name, "volume_"))
        return false;
      const std::optional<std::size_t> index = strip_number(name, snapshot_digits);
      if (!index || !strip_prefix(name, "."))
        return false;

      const std::size_t first       = surface ? first_surface : first_volume;
      const bool        ending_fits = (surface && strip_prefix(name, "vtu")) ||
                               strip_prefix(name, "pvtu") ||
                               (strip_number(name, rank_digits) && strip_prefix(name, ".vtu"));
      return ending_fits && (name.empty() ? *index >= first : name == temporary_suffix);
    }

    bool is_real_folder(const std::filesystem::path &path)
    {
      std::error_code ignored;
      return std::filesystem::is_directory(std::filesystem::symlink_status(path, ignored));
    }

    /// A folder under the name of one of our files is not ours.
    void remove_own_file(const std::filesystem::path &path, const Paths &keep)
    {
      const auto is_same_file = [&](const std::filesystem::path &kept) {
        std::error_code ignored;
        return std::filesystem::equivalent(path, kept, ignored);
      };
      if (is_real_folder(path) || std::any_of(keep.begin(), keep.end(), is_same_file))
        return;

      std::error_code error;
      std::filesystem::remove(path, error);
      if (error)
        throw_file_error("remove", path, error);
    }

    void remove_snapshots(const std::filesystem::path &folder,
                          const std::size_t            first_surface,
                          const std::size_t            first_volume,
                          const Paths                 &keep)
    {
      if (!is_real_folder(folder))
        return;

      // Some file systems skip names if a folder changes while it is listed.
      Paths           snapshots;
      std::error_code error;
      for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
           entry.increment(error))
        if (is_snapshot_from(entry->path().filename().string(), first_surface, first_volume))
          snapshots.push_back(entry->path());
      if (error)
        throw_file_error("list", folder, error);

      for (const std::filesystem::path &snapshot : snapshots)
        remove_own_file(snapshot, keep);
    }
  } // namespace

  ResultFolder::ResultFolder(std::filesystem::path path)
    : path_(std::move(path))
    , lock_(made_folder(not_a_file(path_)) / lock_name, O_CREAT | O_NOFOLLOW)
  {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(2);

    // Any other failure means that the file system has no locks.
    while (::flock(lock_.descriptor(), LOCK_EX | LOCK_NB) != 0 &&
           (errno == EWOULDBLOCK || errno == EINTR))
      {
        if (std::chrono::steady_clock::now() >= deadline)
          throw RunError("Cannot use the folder " + path_.string() +
                         ": another run is writing there. Wait until it ends, or choose another "
                         "folder with --output.");
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
      }
  }

  void ResultFolder::remove_results(const std::vector<std::filesystem::path> &keep) const
  {
    const auto remove_with_temporary = [&](const std::string_view name) {
      remove_own_file(path_ / name, keep);
      remove_own_file((path_ / name).concat(temporary_suffix), keep);
    };
    std::for_each(checkpoint_names.begin(), checkpoint_names.end(), remove_with_temporary);
    sync_folder_of(path_ / CheckpointStore::current_name);
    for (const std::string &name : all_names())
      remove_with_temporary(name);

    const std::filesystem::path snapshots = path_ / snapshot_folder_name;
    remove_snapshots(snapshots, 0, 0, keep);
    std::error_code holds_other_files;
    if (is_real_folder(snapshots))
      std::filesystem::remove(snapshots, holds_other_files);
  }

  void ResultFolder::rewind(const std::size_t n_surface_snapshots,
                            const std::size_t n_volume_snapshots) const
  {
    remove_summaries();
    rewind_snapshots(n_surface_snapshots, n_volume_snapshots);
  }

  void ResultFolder::remove_summaries() const
  {
    for (const char *name : {"summary.json", "report.html", "amplitude.vtu", "amplitude.pvtu"})
      remove_own_file(path_ / name, {});
  }

  void ResultFolder::rewind_snapshots(const std::size_t n_surface_snapshots,
                                      const std::size_t n_volume_snapshots) const
  {
    if (n_surface_snapshots == 0)
      remove_own_file(path_ / "surface.pvd", {});
    if (n_volume_snapshots == 0)
      remove_own_file(path_ / "volume.pvd", {});
    remove_snapshots(path_ / snapshot_folder_name, n_surface_snapshots, n_volume_snapshots, {});
  }

  bool ResultFolder::would_replace(const std::filesystem::path &file) const
  {
    const std::vector<std::string> names = all_names();
    return std::any_of(names.begin(), names.end(), [&](const std::string &name) {
      std::error_code ignored;
      return std::filesystem::equivalent(path_ / name, file, ignored);
    });
  }

  std::string ResultFolder::finished_analysis() const
  {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path_ / "summary.json", ignored))
      return "";
    std::ifstream in(path_ / "summary.json");
    auto          summary = nlohmann::json::parse(in, nullptr, /*allow_exceptions*/ false);
    const bool    is_finished =
      summary.is_object() && summary["status"] == "finished" && summary["analysis"].is_string();
    return is_finished ? summary["analysis"].get<std::string>() : "";
  }

  void ResultFolder::make_snapshot_folder() const
  {
    made_folder(path_ / snapshot_folder_name);
  }

  std::vector<std::string> ResultFolder::all_names() const
  {
    std::vector<std::string> names = added_names_;
    names.insert(names.end(), result_names.begin(), result_names.end());
    return names;
  }

  std::string ResultFolder::snapshot_stem(const std::string &series, const std::size_t index)
  {
    return std::string(snapshot_folder_name) + "/" + series + "_" +
           zero_padded(index, snapshot_digits);
  }

  std::string ResultFolder::piece_of(const std::string &stem, const unsigned int rank)
  {
    return std::string(snapshot_folder_name) + "/" +
           std::filesystem::path(stem).filename().string() + "." + zero_padded(rank, rank_digits) +
           ".vtu";
  }

  std::string ResultFolder::surface_snapshot(const std::size_t index)
  {
    return snapshot_stem("surface", index) + ".vtu";
  }

  std::string ResultFolder::volume_snapshot(const std::size_t index)
  {
    return snapshot_stem("volume", index) + ".pvtu";
  }

  std::string ResultFolder::volume_piece(const std::size_t index, const unsigned int rank)
  {
    return piece_of(snapshot_stem("volume", index), rank);
  }
} // namespace wave3d
