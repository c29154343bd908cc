#include "default_space.h"

#include <wave3d/base/parallel.h>
#include <wave3d/input/deck.h>
#include <wave3d/mesh_file/mesh_file.h>
#include <wave3d/output/checkpoint.h>

namespace wave3d
{
  namespace
  {
    const std::string basis_key = "Discretization/Basis", degree_key = "Discretization/Degree";

    bool began_with_another_basis(const std::filesystem::path &folder)
    {
      try
        {
          Log  silent;
          auto checkpoint = CheckpointStore(folder).read(silent);
          return checkpoint && checkpoint->texts["deck/" + basis_key] != "simplex";
        }
      catch (const InputError &)
        {
          // Resuming will meet this again, and say what is wrong.
          return false;
        }
    }
  } // namespace

  void choose_default_space(Deck              &deck,
                            const Parameters  &parameters,
                            const CommandLine &command,
                            const MPI_Comm     communicator)
  {
    // A deck for a mesh file that names only its degree has always meant hexahedra.
    const bool is_drawing = parameters.tank.shape == "cad file";
    const bool is_open    = parameters.tank.shape == "mesh file" && !deck.is_set(degree_key);
    if (deck.is_set(basis_key) || !(is_drawing || is_open))
      return;

    std::string basis;
    on_root(communicator, [&] {
      if ((is_drawing || holds_only_simplices(parameters.tank.mesh_file)) &&
          !(command.resume && began_with_another_basis(command.output)))
        basis = "simplex";
    });
    broadcast(basis, communicator);
    if (basis.empty())
      return;
    deck.set(basis_key + "=" + basis);
    if (!deck.is_set(degree_key))
      deck.set(degree_key + "=3");
  }
} // namespace wave3d
