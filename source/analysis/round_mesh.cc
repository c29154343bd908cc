#include "round_mesh.h"

#include <wave3d/output/checkpoint.h>

namespace wave3d
{
  bool resumes_first_round_mesh(const CommandLine &command,
                                const Parameters  &parameters,
                                const MPI_Comm     communicator)
  {
    const std::string &shape = parameters.tank.shape;
    if (!command.resume || (shape != "sphere" && shape != "horizontal cylinder"))
      return false;
    try
      {
        // A checkpoint lists every key of the deck, and release 1.0 had no Fill.
        Log        silent;
        const auto checkpoint = CheckpointStore(command.output, communicator).read(silent);
        return checkpoint && (checkpoint->texts.count("deck/Tank/Fill") == 0 ||
                              checkpoint->texts.count(first_round_mesh_mark) > 0);
      }
    catch (const InputError &)
      {
        // Resuming will meet this again, and say what is wrong.
        return false;
      }
  }
} // namespace wave3d
