#pragma once

#include <wave3d/analysis/command_line.h>
#include <wave3d/analysis/parameters.h>

namespace wave3d
{
  /**
   * Set cubic simplices in a deck that has been read, if its tank is a mesh of them and it leaves
   * the space open. The saved deck and the checkpoints then name the space. A run that is resumed
   * keeps the space that it began with. Collective.
   */
  void choose_default_space(Deck              &deck,
                            const Parameters  &parameters,
                            const CommandLine &command,
                            MPI_Comm           communicator);
} // namespace wave3d
