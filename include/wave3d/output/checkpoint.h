#pragma once

#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>

#include <mpi.h>

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace wave3d
{
  /// What a run needs to go on after a step. doc/checkpoint-format.md describes the file.
  struct Checkpoint
  {
    std::uint64_t                              step = 0;
    std::map<std::string, std::string>         texts;
    std::map<std::string, std::vector<double>> arrays;

    /// Arrays over the free surface, all of one length. Each of a store's ranks has an even share.
    std::map<std::string, std::vector<double>> fields = {};

    /// The version of the format that it was read in, or is to be written in. Format 1 has no
    /// fields.
    unsigned int format = newest_format;

    static constexpr unsigned int newest_format = 2;

    std::size_t field_length() const { return fields.empty() ? 0 : fields.begin()->second.size(); }
  };

  /// Bytes are not a whole checkpoint. The message is a clause such as "it is cut short".
  class DamagedCheckpoint : public InputError
  {
  public:
    using InputError::InputError;
  };

  std::string encode(const Checkpoint &checkpoint);

  /// Throws DamagedCheckpoint, or a plain InputError for a sound file of a newer format version.
  Checkpoint decode(std::string_view bytes);

  /**
   * The last two checkpoints of a run, in an existing folder. One run uses it at a time. Calls are
   * collective: each rank writes and reads its own share of the fields, and the first the rest.
   */
  class CheckpointStore
  {
  public:
    static constexpr std::string_view current_name  = "checkpoint.bin";
    static constexpr std::string_view previous_name = "checkpoint.previous.bin";

    /// Why a checkpoint is of no use, as a clause without a full stop; empty if it will do.
    using Objection = std::function<std::string(const Checkpoint &)>;

    explicit CheckpointStore(const std::filesystem::path &folder,
                             MPI_Comm                     communicator = MPI_COMM_SELF);

    /**
     * Store a checkpoint durably. The current one becomes the previous one, unless it is damaged
     * or this object's read() passed it over. Wherever the process is killed or a RunError is
     * thrown, read() finds either the new checkpoint or the one that it would have found before.
     */
    void write(const Checkpoint &checkpoint);

    /**
     * The newest checkpoint that is sound and draws no @p objection, with a warning for each one
     * passed over; nothing if the folder has none. Throws InputError if there are some but none
     * will do, or on meeting a newer format. What @p objection throws is passed on.
     */
    std::optional<Checkpoint> read(Log &log, const Objection &objection = {});

  private:
    std::filesystem::path current_;
    std::filesystem::path previous_;
    MPI_Comm              communicator_;
    bool                  current_passed_over_ = false;
  };
} // namespace wave3d
