#include <wave3d/base/log.h>
#include <wave3d/base/resources.h>

#include <sys/resource.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <limits>
#include <sstream>

namespace wave3d
{
  namespace
  {
    constexpr double unlimited = std::numeric_limits<double>::infinity();

    /// The number on the line of @p file that starts with @p label, or else @p fallback.
    double
    number_after(const std::filesystem::path &file, const std::string &label, const double fallback)
    {
      std::ifstream in(file);
      for (std::string line; std::getline(in, line);)
        if (double number = 0.; line.compare(0, label.size(), label) == 0 &&
                                std::istringstream(line.substr(label.size())) >> number)
          return number;
      return fallback;
    }

    /// What the memory limits of this process's control group and of its parents leave.
    double control_group_room()
    {
      double        room = unlimited;
      std::ifstream groups("/proc/self/cgroup");
      for (std::string line; std::getline(groups, line);)
        {
          const bool is_version_2 = line.compare(0, 3, "0::") == 0;
          if (!is_version_2 && line.find(":memory:") == std::string::npos)
            continue;

          const std::filesystem::path root =
            is_version_2 ? "/sys/fs/cgroup" : "/sys/fs/cgroup/memory";
          for (std::filesystem::path group = line.substr(line.rfind(':') + 1);;
               group                       = group.parent_path())
            {
                                    const std::filesystem::path folder = root / group.relative_path();
                                    const double                limit  = number_after(
                                                      folder / (is_version_2 ? "memory.max" : "memory.limit_in_bytes"), "", unlimited);
                                    // Cached files count as used too, but give way.
                                    const double used =
                                      number_after(folder / "memory.stat", is_version_2 ? "anon " : "total_rss ", 0.);
                                    room = std::min(room, limit - used);
                                    if (!group.has_relative_path())
                break;
            }
        }
      return room;
    }
  } // namespace

  double available_memory(const unsigned int n_sharing)
  {
    const double node = 1024. * number_after("/proc/meminfo", "MemAvailable:", unlimited);
    double       room = std::min(node, control_group_room()) / n_sharing;

    if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
      {
        // OpenBLAS reserves a buffer at its first call, and never returns if it cannot have it.
        const double blas_buffer = 135e6;
        const double used        = 1024. * number_after("/proc/self/status", "VmSize:", 0.);
        room                     = std::min(room, limit.rlim_cur - used - blas_buffer);
      }
    return std::max(room, 0.);
  }

  double peak_memory()
  {
    // getrusage() would include the peak of the program that started this one.
    return 1024. * number_after("/proc/self/status", "VmHWM:", 0.);
  }

  std::string brief_bytes(const double bytes)
  {
    if (bytes < 999.5e6)
      return brief(bytes / 1e6, 3) + " MB";
    return bytes < 999.5e9 ? brief(bytes / 1e9, 3) + " GB" : brief(bytes / 1e12, 3) + " TB";
  }
} // namespace wave3d
