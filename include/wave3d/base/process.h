#pragma once

namespace wave3d
{
  /**
   * Set a process up for a run, before MPI starts: one thread a rank, a quicker start of Open
   * MPI on a single node, and an error in place of a signal when a file reaches `ulimit -f`.
   * Settings that the user has made are left alone.
   */
  void prepare_process();
} // namespace wave3d
