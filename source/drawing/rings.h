#pragma once

#include "curved_mesh.h"

namespace wave3d::drawing
{
  /// A closed polygon in a level plane. Its first point is not repeated.
  using Ring = std::vector<Vec>;

  /// Positive if it runs counterclockwise.
  double area_of(const Ring &ring);

  /// Whether the ray from @p point along x crosses a segment. An end counts for one segment only.
  bool ray_crosses(const Vec &point, const Segment &segment);

  /// For each of some rings that do not cross, those that enclose it, from the innermost on.
  std::vector<std::vector<unsigned int>> enclosing_rings(const std::vector<Ring> &rings);

  /// Two sides that cross or touch, each named by its ring and its first point.
  struct RingCrossing
  {
    std::array<std::pair<unsigned int, unsigned int>, 2> sides;
    Vec                                                  place;
  };

  std::optional<RingCrossing> find_crossing(const std::vector<Ring> &rings);

  /**
   * Curved triangles of about this size between shores that do not cross, and that have the water
   * on their left. Corners stay, and runs of short sides are followed by parabolas.
   */
  CurvedMesh mesh_within(const std::vector<Ring> &shores, double size);
} // namespace wave3d::drawing
