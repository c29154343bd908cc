// Sources:
// source/drawing/@(stl_file|facets|closed_surface|box_tree|cell_sizes|faceted_wall|triangle_web|remesh).cc
// source/input/text.cc source/base/log.cc
//
// Any bytes must give an InputError or a closed surface with a volume, whose wall can be meshed.

#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>
#include <wave3d/input/text.h>

#include <cstdint>
#include <cstdlib>

#include "../../source/drawing/faceted_wall.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, const std::size_t size)
{
  using namespace wave3d;
  using namespace wave3d::drawing;
  const std::string_view bytes(reinterpret_cast<const char *>(data), size);
  try
    {
      if (!is_stl(bytes))
        return 0;
      const Facets facets = closed_surface(weld(parse_stl(bytes)), [](const Vec &p) {
        return brief({p.x, p.y, p.z});
      });
      if (!(volume_below(facets, Box::around(facets.points).upper.z) > 0.))
        std::abort();

      const double       level = level_of_share(facets, 0.6);
      const Facets       walls = part_below(facets, level);
      const SizeFunction sizes = [size = Box::around(facets.points).size() / 3.](const Vec &) {
        return size;
      };
      for (const Vec &point : remesh(FacetedWall(walls, sizes), level, sizes, 0.05).facets.points)
        if (!std::isfinite(norm(point)))
          std::abort();
    }
  catch (const InputError &error)
    {
      if (printable(error.what()) != error.what())
        std::abort();
    }
  return 0;
}
