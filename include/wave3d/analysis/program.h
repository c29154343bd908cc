#pragma once

#include <wave3d/analysis/command_line.h>
#include <wave3d/base/resources.h>

#include <mpi.h>

namespace wave3d
{
  /**
   * Do what the command `wave3d` does with these arguments, and return its exit status.
   *
   * An error is printed once, however many ranks meet it. If some ranks never do, they are waiting
   * for the others, and all are ended through MPI_Abort. Collective.
   */
  ExitStatus run_program(const std::vector<std::string> &arguments,
                         MPI_Comm                        communicator,
                         const Stopwatch                &since_start);
} // namespace wave3d
