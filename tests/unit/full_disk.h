#pragma once

#include <wave3d/base/errors.h>

#include <sys/resource.h>

#include <csignal>
#include <string>

#include "scratch_folder.h"

namespace wave3d::tests
{
  /// While this lives, writes beyond a given size of file fail as on a full disk.
  class FullDisk
  {
  public:
    explicit FullDisk(const rlim_t largest_size)
      : old_handler_(std::signal(SIGXFSZ, SIG_IGN))
    {
      getrlimit(RLIMIT_FSIZE, &old_limit_);
      const rlimit limit = {largest_size, old_limit_.rlim_max};
      setrlimit(RLIMIT_FSIZE, &limit);
    }

    FullDisk(const FullDisk &)            = delete;
    FullDisk &operator=(const FullDisk &) = delete;

    ~FullDisk()
    {
      setrlimit(RLIMIT_FSIZE, &old_limit_);
      std::signal(SIGXFSZ, old_handler_);
    }

  private:
    void (*old_handler_)(int);
    rlimit old_limit_ = {};
  };

  /// The message of the RunError that @p action throws if no file may exceed @p largest_size.
  template <typename Action>
  std::string message_on_full_disk(const rlim_t largest_size, const Action &action)
  {
    const FullDisk disk(largest_size);
    return message_of<RunError>(action);
  }
} // namespace wave3d::tests
