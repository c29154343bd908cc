// Sources: source/mesh_file/*.cc source/input/text.cc source/base/log.cc
//
// Any bytes must give an InputError or a sound mesh. The files in tests/meshes are good seeds.

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>
#include <wave3d/mesh_file/mesh_file.h>

#include <cstdint>
#include <cstdlib>

#include "../unit/mesh_file_checks.h"
#include "../unit/scratch_folder.h"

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

  // The other axes and the warnings need a file.
  static const wave3d::tests::ScratchFolder folder;
  const auto                                file = folder.write("a.msh", std::string(bytes));
  const wave3d::MeshFileOptions             options{size / 3 % 2 == 0 ? 2U : 3U, 1.,
                                        static_cast<unsigned int>(size % 3)};
  wave3d::Log                               log;
  std::string messages = wave3d::tests::message_of<wave3d::InputError>([&] {
    if (!wave3d::tests::flaw_of(wave3d::read_mesh_file(file, options, log), options.dimension)
           .empty())
      std::abort();
  });
  messages += wave3d::join(log.warnings(), " ");
  if (wave3d::printable(messages) != messages)
    std::abort();
  return 0;
}
