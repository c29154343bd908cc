#pragma once

#include <memory>

#include "cell_sizes.h"
#include "curved_mesh.h"

namespace wave3d::drawing
{
  /// The rotation that makes an axis of a file the z axis, as for mesh files. And back.
  Vec turned_upright(const Vec &in_file, unsigned int up_axis);
  Vec turned_back(const Vec &upright, unsigned int up_axis);

  /// The closed inside of a tank, turned upright. All lengths are in one unit of its own.
  class Solid
  {
  public:
    virtual ~Solid() = default;

    /// The level below which it holds a share of its volume.
    virtual double level_of(double share) const = 0;

    virtual double volume_below(double level) const = 0;

    /**
     * Mesh the liquid below a level, or throw a MeshingError. Each further @p attempt keeps
     * twice as close to curved walls, so that the two sides of a thin plate stay apart.
     */
    virtual CurvedMesh mesh(double level, const CellSizes &sizes, unsigned int attempt) const = 0;

    /// Its surface, or facets close to it.
    Facets facets;
    Box    bounds;
    double volume = 0.;

    /// As "STL, 3576 facets".
    std::string format;

    /// The unit that the file states, if any, and then the metres in the solid's own unit.
    std::string           stated_unit;
    std::optional<double> metres;

    PlaceWriter              place;
    std::vector<std::string> doubts;
  };

  /// The InputErrors of these readers name the place, but not the file.
  std::unique_ptr<Solid> read_stl(std::string_view bytes, unsigned int up_axis);
  std::unique_ptr<Solid> read_step(const std::string &text, unsigned int up_axis);
  std::unique_ptr<Solid> read_iges(const std::string &text, unsigned int up_axis);
} // namespace wave3d::drawing
