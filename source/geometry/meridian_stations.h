#pragma once

#include <wave3d/geometry/meridian.h>

namespace wave3d::meridian
{
  /// A point of an outline at which a cut may end.
  struct Station
  {
    double distance;
    Rz     position;
    Rz     backward, forward; ///< unit vectors along the outline
    bool   is_corner;
    Border border; ///< from here on
  };

  /// The places for cuts across a body of liquid.
  class Stations
  {
  public:
    /// The corners, points between them by @p fineness, and the points that face all those.
    Stations(const Outline &outline, double fineness);

    /// In the order of the outline. The last one repeats the first.
    std::vector<Station> all;

    /// Whether the straight line between two stations lies in the liquid, and leaves the outline at
    /// @p least_angle or more.
    bool allow_cut(const Station &from, const Station &to, double least_angle) const;

  private:
    /// The distance along the outline at which a ray from one of its points meets it again.
    double hit(const Rz &start, const Rz &direction) const;

    const Outline &outline_;

    /// The outline with just enough vertices to tell what blocks a cut.
    std::vector<Outline::Vertex> coarse_;
  };

  /// The angle from one direction to another, counterclockwise, from 0 to 2 pi.
  inline double angle_between(const Rz &first, const Rz &second)
  {
    const double angle = first.angle_to(second);
    return angle > 1e-9 ? angle : angle + 2. * M_PI;
  }
} // namespace wave3d::meridian
