#pragma once

#include <wave3d/discretization/volume.h>

namespace wave3d
{
  /// The rigid motions: along x, y, z, then about them.
  constexpr unsigned int n_rigid_motions = 6;

  /// Whether a rigid motion keeps a tank of this dimension in its plane.
  inline bool exists_in(const unsigned int dimension, const unsigned int motion)
  {
    return dimension == 3 || motion % 2 == 0;
  }

  /**
   * For each rigid motion, the integrals of its outward velocity against the basis on some kinds of
   * boundary. They are the load that the motion puts on the potential, and also turn a pressure
   * into the force or moment on that boundary. Collective.
   */
  std::vector<VolumeVector>
  rigid_loads(const Volume &volume, const std::vector<Boundary> &kinds, const Point &center);

  /// The flat, upright wall at the lowest x.
  struct EndWall
  {
    /// Not collective.
    explicit EndWall(const Space &space);

    /// Both are 0 if the tank has no such wall.
    double mean_depth  = 0.;
    double cell_length = 0.; ///< the greatest extent in x of a cell on it
  };

  /**
   * The load of that wall moving along x at unit speed at still-water level, and linearly less
   * down to @p hinge_depth, which is infinite for a piston. Collective.
   */
  VolumeVector paddle_load(const Volume &volume, double hinge_depth);

  /// The volume of the liquid at rest. Collective.
  double measure_volume(const Volume &volume);

  /// The area of the free surface. Surface::area() has the error of the mass matrix's quadrature.
  double measure_area(const Surface &surface);
} // namespace wave3d
