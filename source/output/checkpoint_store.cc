#include <wave3d/base/parallel.h>
#include <wave3d/output/checkpoint.h>
#include <wave3d/output/files.h>

#include <deal.II/base/mpi.h>

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>

#include "checkpoint_format.h"
#include "text_lines.h"

namespace wave3d
{
  namespace
  {
    /// A file's bytes, of which only those that are looked at are read.
    class MappedFile
    {
    public:
      explicit MappedFile(const std::filesystem::path &path)
      {
        std::error_code error;
        size_ = std::filesystem::file_size(path, error);
        if (!error && size_ > 0)
          {
            const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
            if (descriptor >= 0)
              address_ = ::mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, descriptor, 0);
            if (!is_mapped())
              error.assign(errno, std::generic_category());
            if (descriptor >= 0)
              ::close(descriptor);
          }
        if (error)
          flaw = "it cannot be read (" + error.message() + ")";
      }

      MappedFile(const MappedFile &)            = delete;
      MappedFile &operator=(const MappedFile &) = delete;

      ~MappedFile()
      {
        if (is_mapped())
          ::munmap(address_, size_);
      }

      std::string_view bytes() const
      {
        return is_mapped() ? std::string_view(static_cast<const char *>(address_), size_) : "";
      }

      /// Why it could not be read, or nothing.
      std::string flaw;

    private:
      // NOLINTNEXTLINE(performance-no-int-to-ptr): the system defines MAP_FAILED so.
      bool is_mapped() const { return address_ != nullptr && address_ != MAP_FAILED; }

      std::size_t size_    = 0;
      void       *address_ = nullptr;
    };

    std::uint32_t joined_checksum(std::uint32_t part, const MPI_Comm communicator)
    {
      if (communicator != MPI_COMM_SELF)
        {
          const int status =
            MPI_Allreduce(MPI_IN_PLACE, &part, 1, MPI_UINT32_T, MPI_BXOR, communicator);
          AssertThrowMPI(status);
        }
      return part;
    }

    /// Each rank sums a part of the file and keeps a part of each field. All throw alike.
    Checkpoint load_checkpoint(const std::filesystem::path &path, const MPI_Comm communicator)
    {
      const MappedFile file(path);
      if (const std::string flaw = first_given(file.flaw, communicator); !flaw.empty())
        throw DamagedCheckpoint(flaw);

      const std::string_view bytes = file.bytes();
      const auto [first, end] =
        own_share(bytes.size() - std::min(bytes.size(), checksum_width), communicator);
      const std::uint32_t checksum = joined_checksum(
        checksum_part(bytes.substr(first, end - first), first, bytes.size()), communicator);
      return decode_part(bytes, checksum, dealii::Utilities::MPI::this_mpi_process(communicator),
                         dealii::Utilities::MPI::n_mpi_processes(communicator));
    }

    bool is_sound_checkpoint(const std::filesystem::path &path, const MPI_Comm communicator)
    {
      try
        {
          load_checkpoint(path, communicator);
          return true;
        }
      catch (const InputError &)
        {
          return false;
        }
    }

    /// The checkpoint in @p path, or nothing and the @p flaw that was found.
    std::optional<Checkpoint> try_checkpoint(const std::filesystem::path &path,
                                             std::string                 &flaw,
                                             const MPI_Comm               communicator)
    {
      try
        {
          return load_checkpoint(path, communicator);
        }
      catch (const DamagedCheckpoint &damage)
        {
          flaw = std::string("the checkpoint is damaged; ") + damage.what();
          return std::nullopt;
        }
      catch (const InputError &newer_format)
        {
          throw InputError(path.string() + ": " + newer_format.what());
        }
    }

    /// This rank's parts of the file. The first rank's include the checksum.
    FileParts parts_of(const Checkpoint &checkpoint, const MPI_Comm communicator)
    {
      const std::size_t length =
        dealii::Utilities::MPI::sum(checkpoint.field_length(), communicator);
      const std::string frame      = is_root(communicator) ? encode_frame(checkpoint, length) : "";
      const std::size_t frame_size = dealii::Utilities::MPI::max(frame.size(), communicator);
      FileParts         parts      = encode_fields(checkpoint, frame_size,
                                                   sum_before(checkpoint.field_length(), communicator), length);
      parts.segments[0]            = frame;

      std::uint32_t checksum = 0;
      for (const auto &[offset, bytes] : parts.segments)
        checksum ^= checksum_part(bytes, offset, parts.file_size);
      checksum = joined_checksum(checksum, communicator);
      if (is_root(communicator))
        parts.segments[parts.file_size - checksum_width] = encode_checksum(checksum);
      return parts;
    }
  } // namespace

  CheckpointStore::CheckpointStore(const std::filesystem::path &folder, const MPI_Comm communicator)
    : current_(folder / current_name)
    , previous_(folder / previous_name)
    , communicator_(communicator)
  {
  }

  void CheckpointStore::write(const Checkpoint &checkpoint)
  {
    // Both old checkpoints stay until the new one is safe on the disk.
    const FileParts            parts = parts_of(checkpoint, communicator_);
    std::optional<PendingFile> next;
    on_root(communicator_, [&] { next.emplace(current_, "", /*durable*/ true); });
    together(communicator_, [&] {
      OpenFile file(std::filesystem::path(current_).concat(temporary_suffix), O_NOFOLLOW);
      for (const auto &[offset, bytes] : parts.segments)
        file.write_at(offset, bytes);
      file.sync();
      file.close();
    });

    const bool keeps_current =
      !current_passed_over_ && is_sound_checkpoint(current_, communicator_);
    on_root(communicator_, [&] {
      std::error_code error;
      if (keeps_current)
        std::filesystem::rename(current_, previous_, error);
      if (error)
        throw_file_error("write", previous_, error);
      next->commit();
    });
    current_passed_over_ = false;
  }

  std::optional<Checkpoint> CheckpointStore::read(Log &log, const Objection &objection)
  {
    std::string refusals;
    for (const std::filesystem::path &path : {current_, previous_})
      {
        if (dealii::Utilities::MPI::min(is_missing_file(path) ? 1 : 0, communicator_) == 1)
          continue;

        std::string               flaw;
        std::optional<Checkpoint> checkpoint = try_checkpoint(path, flaw, communicator_);
        if (checkpoint && objection)
          together(communicator_, [&] { flaw = objection(*checkpoint); });
        flaw = first_given(flaw, communicator_);
        if (path == current_)
          current_passed_over_ = !flaw.empty();
        if (flaw.empty())
          {
            if (!refusals.empty())
              log.warn(refusals + "Using the checkpoint before it.");
            return checkpoint;
          }
        refusals += "Cannot resume from " + path.string() + ": " + flaw + ". ";
      }

    if (!refusals.empty())
      throw InputError(refusals + "Give --overwrite in place of --resume to start afresh.");
    return std::nullopt;
  }
} // namespace wave3d
