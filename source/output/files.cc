#include <wave3d/base/errors.h>
#include <wave3d/output/files.h>

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

namespace wave3d
{
  namespace
  {
    /// The signals that ask a run to stop can interrupt any system call.
    template <typename SystemCall>
    auto uninterrupted(const SystemCall &call)
    {
      auto result = call();
      while (result < 0 && errno == EINTR)
        result = call();
      return result;
    }

    /// Some file systems cannot sync at all, or not folders. That is no reason to end a run.
    bool sync_where_possible(const int descriptor)
    {
      return uninterrupted([&] { return ::fsync(descriptor); }) == 0 || errno == EINVAL ||
             errno == ENOTSUP || errno == ENOSYS;
    }
  } // namespace

  void throw_file_error(const std::string           &action,
                        const std::filesystem::path &path,
                        const std::error_code       &reason)
  {
    throw RunError("Cannot " + action + " " + path.string() + ": " + reason.message() + ".");
  }

  void throw_file_error(const char *action, const std::filesystem::path &path)
  {
    const std::error_code reason(errno, std::generic_category());
    throw_file_error(action, path, reason);
  }

  OpenFile::OpenFile(std::filesystem::path path, const int extra_flags)
    : path_(std::move(path))
    , descriptor_(uninterrupted(
        [&] { return ::open(path_.c_str(), O_WRONLY | O_CLOEXEC | extra_flags, 0666); }))
  {
    if (descriptor_ < 0)
      throw_file_error("write", path_);
  }

  OpenFile::~OpenFile()
  {
    if (descriptor_ >= 0)
      ::close(descriptor_);
  }

  void OpenFile::write_at(std::uint64_t offset, std::string_view bytes)
  {
    while (!bytes.empty())
      {
        const ssize_t n_written = uninterrupted([&] {
          return ::pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
        });
        if (n_written < 0)
          throw_file_error("write", path_);
        offset += n_written;
        bytes.remove_prefix(n_written);
      }
  }

  void OpenFile::truncate(const std::uint64_t size)
  {
    if (uninterrupted([&] { return ::ftruncate(descriptor_, static_cast<off_t>(size)); }) != 0)
      throw_file_error("shorten", path_);
  }

  void OpenFile::sync()
  {
    if (!sync_where_possible(descriptor_))
      throw_file_error("write", path_);
  }

  void OpenFile::close()
  {
    // An interrupted close has released the descriptor, so it must not be repeated.
    if (::close(std::exchange(descriptor_, -1)) != 0 && errno != EINTR)
      throw_file_error("write", path_);
  }

  PendingFile::PendingFile(std::filesystem::path  path,
                           const std::string_view bytes,
                           const bool             durable)
    : path_(std::move(path))
    , temporary_(path_.string().append(temporary_suffix))
    , durable_(durable)
  {
    // A killed run may have left one behind. Making it anew never writes through a link.
    ::unlink(temporary_.c_str());
    OpenFile file(temporary_, O_CREAT | O_EXCL);
    try
      {
        file.write_at(0, bytes);
        if (durable_)
          file.sync();
        file.close();
      }
    catch (const RunError &)
      {
        ::unlink(temporary_.c_str());
        throw;
      }
  }

  PendingFile::~PendingFile()
  {
    if (!temporary_.empty())
      ::unlink(temporary_.c_str());
  }

  void PendingFile::commit()
  {
    std::error_code error;
    std::filesystem::rename(temporary_, path_, error);
    if (error)
      throw_file_error("write", path_, error);
    temporary_.clear();
    if (durable_)
      sync_folder_of(path_);
  }

  void
  write_file(const std::filesystem::path &path, const std::string_view bytes, const bool durable)
  {
    PendingFile(path, bytes, durable).commit();
  }

  void sync_folder_of(const std::filesystem::path &file)
  {
    const std::filesystem::path folder = file.has_parent_path() ? file.parent_path() : ".";
    const int                   descriptor =
      uninterrupted([&] { return ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC); });
    if (descriptor < 0)
      throw_file_error("open the folder", folder);

    const bool            synced = sync_where_possible(descriptor);
    const std::error_code reason(errno, std::generic_category());
    ::close(descriptor);
    if (!synced)
      throw_file_error("write", file, reason);
  }
} // namespace wave3d
