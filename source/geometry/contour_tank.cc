#include <wave3d/base/errors.h>
#include <wave3d/geometry/contour_tank.h>
#include <wave3d/geometry/fill.h>

namespace wave3d
{
  Contour contour_of(const TankParameters &parameters, Log &log)
  {
    const std::string key = "Tank/Contour file";
    if (parameters.contour_file.empty())
      throw KeyError(key, "must name a file, since the Shape is 'contour'.");
    if (parameters.cells.size() != 1)
      throw KeyError("Tank/Cells",
                     "needs one number for a contour: the cells across its diameter.");
    return read_file_of(
      key, [&] { return read_contour(parameters.contour_file, parameters.mesh_scale, log); });
  }

  meridian::Section section_of(const Contour &contour, const TankParameters &parameters)
  {
    const std::string key    = parameters.fill ? "Tank/Fill" : "Tank/Depth";
    const double      height = contour.top - contour.bottom;
    const double      level  = parameters.fill
                                 ? level_at_fill([&](const double z) { return contour.volume_below(z); },
                                           contour.bottom, contour.top, *parameters.fill)
                                 : contour.bottom + parameters.depth;

    const double overflow = (level - contour.top) / height;
    if (parameters.fill && !contour.is_open && overflow > -1e-9)
      throw KeyError(key, "a full tank has no free surface.");
    if (overflow > (contour.is_open ? 1e-9 : -1e-9))
      throw KeyError(key, "is " + brief(parameters.depth, 10) + " m, but the tank is full at " +
                            brief(height, 10) + " m above its lowest point.");
    if (level - contour.bottom < 1e-5 * contour.size)
      throw KeyError(key, "leaves a film of " + brief(level - contour.bottom) +
                            " m, and the limit in this tank is " + brief(1e-5 * contour.size) +
                            " m. Is the contour in metres? If not, set Tank/Mesh scale.");
    return read_file_of(key,
                        [&] { return meridian::Section(contour, std::min(level, contour.top)); });
  }
} // namespace wave3d
