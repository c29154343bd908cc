#pragma once

#include <wave3d/geometry/tank_builder.h>

namespace wave3d
{
  /// The NURBS weight that makes a quadratic a quarter of a circle.
  constexpr double quarter_weight = M_SQRT1_2;

  /**
   * A closed curve around the tank's middle, symmetric in x and y, of four quadratic pieces with
   * the weights of a quarter circle.
   */
  struct Outline
  {
    /// Half the distances between corners, along x and y.
    std::array<double, 2> corner;

    /// How far out the middle control points lie, as a multiple of the corners.
    double bulge;

    static Outline circle(const double radius)
    {
      return {{{radius * M_SQRT1_2, radius * M_SQRT1_2}}, 2.};
    }

    static Outline rectangle(const double length, const double width)
    {
      return {{{length / 2., width / 2.}}, 1.};
    }
  };

  /// Add the patch under a plan with these control points about the tank's middle.
  Patch &add_upright_patch(TankBuilder                       &builder,
                           const std::array<unsigned int, 2> &degrees,
                           const std::vector<Point>          &plan,
                           const Indices                     &axes);

  /**
   * Add the four patches between two outlines. @p axes run along a quarter turn, outwards and
   * upwards. The faces on the inner outline become @p inside.
   */
  void add_ring(TankBuilder   &builder,
                const Outline &inner,
                const Outline &outer,
                const Indices &axes,
                Boundary       inside);

  /**
   * Add the axis that runs outwards from an obstacle. Its cells are equal unless the wall is far
   * away; then they shrink towards the obstacle, whose near field varies on the scale of its
   * radius.
   */
  unsigned int
  add_radial_axis(TankBuilder &builder, unsigned int n_cells, double radius, double wall_distance);

  /// Throw a KeyError unless the obstacle leaves liquid between itself and the nearest wall.
  void check_obstacle_fits(double radius, double wall_distance);

  inline const char *const ring_counts = "per quarter turn, radial, vertical";
} // namespace wave3d
