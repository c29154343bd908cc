#pragma once

#include <wave3d/analysis/command_line.h>
#include <wave3d/analysis/parameters.h>

namespace wave3d
{
  /// The text in a checkpoint that marks a run with TankParameters::has_first_round_mesh.
  constexpr const char *first_round_mesh_mark = "began on the round mesh of release 1.0";

  /// Whether a sphere or horizontal cylinder resumes a run that release 1.0 began. Collective.
  bool resumes_first_round_mesh(const CommandLine &command,
                                const Parameters  &parameters,
                                MPI_Comm           communicator);
} // namespace wave3d
