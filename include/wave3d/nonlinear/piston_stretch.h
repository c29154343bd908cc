#pragma once

#include <wave3d/dynamics/wavemaker.h>
#include <wave3d/geometry/tank.h>

namespace wave3d
{
  /**
   * How the plan follows a piston. A point at x moves along x by share(x) times the piston's
   * displacement, where the share falls smoothly from 1 to 0 over some length. Not collective.
   */
  class PistonStretch
  {
  public:
    /// With a length of 0 nothing moves. The tank must outlive this.
    PistonStretch(const Tank &tank, double length);

    /**
     * A length that suits the motion, or 0 if the wall stays in place. Throws a KeyError if the
     * tank leaves the piston too little room.
     */
    static double
    length_for(const Space &space, const Wavemaker &wavemaker, const TimeParameters &time);

    double length() const { return length_; }
    bool   moves(const double x) const { return length_ > 0. && x < tank_.lower[0] + length_; }

    double share(double x) const;
    double share_slope(double x) const;

    /// Whether the cells keep a fair part of their size at this displacement.
    bool bears(double displacement) const;

    /// Where the point lay at rest that is now at @p x. Behind the piston it is the piston's place.
    double at_rest(double x, double displacement) const;

    /// Whether the depth changes along x where the plan moves.
    bool slides_over_slope() const { return slides_over_slope_; }

    /// The depth and its slopes along x and y. Behind the piston's place at rest it is level in x.
    std::array<double, 3> depth_at(double x, double y) const;

  private:
    const Tank &tank_;
    double      length_;
    bool        slides_over_slope_ = false;
  };
} // namespace wave3d
