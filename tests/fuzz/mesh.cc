// Sources: source/geometry/gmsh_*.cc source/geometry/mesh_file*.cc source/base/log.cc
//
// Any bytes must give an InputError or a sound mesh. The files in tests/meshes are good seeds.

#include <wave3d/base/errors.h>
#include <wave3d/geometry/mesh_file.h>

#include <cstdint>
#include <cstdlib>

#include "../unit/mesh_file_checks.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, const std::size_t size)
{
  const std::string_view bytes(reinterpret_cast<const char *>(data), size);
  for (const unsigned int dimension : {2U, 3U})
    try
      {
        const wave3d::CellMesh mesh = wave3d::read_mesh_bytes(bytes, dimension, 1.);
        if (!wave3d::tests::flaw_of(mesh, dimension).empty())
          std::abort();
      }
    catch (const wave3d::InputError &)
      {
        // The proper answer to most inputs.
      }
  return 0;
}
