// Sources: source/[bgis]*/@(contour!(_t*)|*kinds|t[ei]*|table!(_s*)|unit*|log|merid*|open*).cc
//
// Any bytes must give an InputError, or a contour whose liquid is cut into blocks that hold its
// volume.

#include <wave3d/base/errors.h>
#include <wave3d/geometry/meridian.h>
#include <wave3d/input/text.h>

#include <cstdint>
#include <cstdlib>

#include "../unit/scratch_folder.h"

namespace
{
  /// By the integral of pi r^2 dz around each block.
  double volume_of_blocks(const wave3d::meridian::Section &section)
  {
    double volume = 0.;
    for (const wave3d::meridian::Block &block : section.blocks)
      {
        double sum = 0.;
        for (unsigned int e = 0; e < 4; ++e)
          for (unsigned int k = 0; k < 100; ++k)
            {
              const wave3d::Rz a = section.edges[block[e]].curve(k / 100.);
              const wave3d::Rz b = section.edges[block[e]].curve((k + 1) / 100.);
              sum +=
                (e == 1 || e == 2 ? 1. : -1.) * (b.z - a.z) * (a.r * a.r + a.r * b.r + b.r * b.r);
            }
        volume += std::abs(sum) * M_PI / 3.;
      }
    return volume;
  }
} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, const std::size_t size)
{
  using namespace wave3d;
  static const tests::ScratchFolder folder;
  const auto                        file = folder.write("a.csv", std::string(data, data + size));

  Log                      log;
  std::vector<std::string> messages;
  try
    {
      const Contour           contour = read_contour(file, 1., log);
      const double            share   = 0.1 + 0.2 * (size % 5);
      const meridian::Section section(contour,
                                      contour.bottom + share * (contour.top - contour.bottom));
      if (!(std::abs(volume_of_blocks(section) - section.volume) <=
            0.02 * section.volume + 1e-4 * section.depth * section.radius * contour.size))
        std::abort();
    }
  catch (const InputError &error)
    {
      messages.emplace_back(error.what());
    }
  messages.insert(messages.end(), log.warnings().begin(), log.warnings().end());
  for (const std::string &message : messages)
    if (printable(message) != message)
      std::abort();
  return 0;
}
