#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>

namespace wave3d
{
  /// What ends the name of a file that is still being written.
  inline constexpr std::string_view temporary_suffix = ".wave3d-tmp";

  /// Throw a RunError that reads "Cannot <action> <path>: <reason>."
  [[noreturn]] void throw_file_error(const std::string           &action,
                                     const std::filesystem::path &path,
                                     const std::error_code       &reason);

  /// The same, for the reason that `errno` holds.
  [[noreturn]] void throw_file_error(const char *action, const std::filesystem::path &path);

  /**
   * An existing file that is changed in place, without buffering. Every failure is a RunError
   * that names the file and the system's reason.
   */
  class OpenFile
  {
  public:
    /// Open for writing, with @p extra_flags as `open` takes them.
    explicit OpenFile(std::filesystem::path path, int extra_flags = 0);

    OpenFile(const OpenFile &)            = delete;
    OpenFile &operator=(const OpenFile &) = delete;

    ~OpenFile();

    /// If this fails, some of the bytes may have been written.
    void write_at(std::uint64_t offset, std::string_view bytes);

    void truncate(std::uint64_t size);

    /// Wait until the content would survive a loss of power.
    void sync();

    /// Network file systems report some failed writes only here. The destructor cannot.
    void close();

    int descriptor() const { return descriptor_; }

  private:
    std::filesystem::path path_;
    int                   descriptor_;
  };

  /// The next content of a file. It waits under a temporary name, and is dropped unless committed.
  class PendingFile
  {
  public:
    PendingFile(std::filesystem::path path, std::string_view bytes, bool durable);

    PendingFile(const PendingFile &)            = delete;
    PendingFile &operator=(const PendingFile &) = delete;

    ~PendingFile();

    /// Replace the file in one step. A symbolic link of its name is replaced, not followed.
    void commit();

  private:
    std::filesystem::path path_;
    std::filesystem::path temporary_;
    bool                  durable_;
  };

  /**
   * Write a whole file into an existing folder. Whatever happens, @p path holds either its old
   * content or the new one. A @p durable file also survives a loss of power. Throws RunError.
   */
  void write_file(const std::filesystem::path &path, std::string_view bytes, bool durable = false);

  /// Wait until the names in the folder that holds @p file would survive a loss of power.
  void sync_folder_of(const std::filesystem::path &file);
} // namespace wave3d
