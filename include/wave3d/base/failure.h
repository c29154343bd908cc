#pragma once

#include <mpi.h>

#include <string>

namespace wave3d
{
  /// Ends a parallel run after an error with one message, and never lets it hang.
  class FailureReporter
  {
  public:
    /// Collective.
    explicit FailureReporter(MPI_Comm communicator);

    FailureReporter(const FailureReporter &)            = delete;
    FailureReporter &operator=(const FailureReporter &) = delete;
    ~FailureReporter();

    /**
     * If all ranks call this within a few seconds, the first prints its message and all return.
     * Otherwise this rank prints its own and ends all ranks with @p status.
     */
    void report(const std::string &message, int status) const;

  private:
    /// A copy, so that no call of a rank that is still at work can be matched with ours.
    MPI_Comm communicator_;
  };
} // namespace wave3d
