#pragma once

#include <chrono>
#include <string>

namespace wave3d
{
  /**
   * The bytes that this process can still get if @p n_sharing processes share the node: the least
   * of what the node, the control group (as set by Slurm or a container) and `ulimit -v` allow.
   */
  double available_memory(unsigned int n_sharing = 1);

  /// The most bytes that this process has had in memory.
  double peak_memory();

  /// A size for a message: "512 MB", "3.2 GB".
  std::string brief_bytes(double bytes);

  /// Wall-clock time on this rank. Unlike dealii::Timer it never communicates.
  class Stopwatch
  {
  public:
    double seconds() const
    {
      return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    }

    /// The seconds so far; the count then starts again.
    double lap()
    {
      const double elapsed = seconds();
      start_               = std::chrono::steady_clock::now();
      return elapsed;
    }

  private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  };
} // namespace wave3d
