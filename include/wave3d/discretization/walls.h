#pragma once

#include <wave3d/discretization/volume.h>

namespace wave3d
{
  /// The rigid motions: along x, y, z, then about them.
  namespace rigid
  {
    enum Motion : unsigned int
    {
      surge,
      sway,
      heave,
      roll,
      pitch,
      yaw
    };

    constexpr bool is_rotation(const unsigned int motion)
    {
      return motion >= roll;
    }

    /// The coordinate along or about which it goes.
    constexpr unsigned int axis_of(const unsigned int motion)
    {
      return motion % 3;
    }

    constexpr unsigned int rotation_about(const unsigned int axis)
    {
      return roll + axis;
    }

    /// The rotation that tips the tank towards or away from the direction of surge or of sway.
    constexpr unsigned int tipping(const unsigned int translation)
    {
      return translation == surge ? pitch : roll;
    }

    /// 1 if that rotation moves the top of the tank along the translation, and else -1.
    constexpr double tipping_sign(const unsigned int translation)
    {
      return translation == surge ? 1. : -1.;
    }
  } // namespace rigid

  constexpr unsigned int n_rigid_motions = 6;

  /// Whether a rigid motion keeps a tank of this dimension in its plane.
  inline bool exists_in(const unsigned int dimension, const unsigned int motion)
  {
    return dimension == 3 || motion == rigid::surge || motion == rigid::heave ||
           motion == rigid::pitch;
  }

  /**
   * For each rigid motion, the integrals of its outward velocity against the basis on some kinds of
   * boundary. They are the load that the motion puts on the potential, and also turn a pressure
   * into the force or moment on that boundary. Collective.
   */
  std::vector<VolumeVector>
  rigid_loads(const Volume &volume, const std::vector<Boundary> &kinds, const Point &center);

  /// The same on one of Tank::wall_groups.
  std::vector<VolumeVector>
  rigid_loads(const Volume &volume, const WallGroup &group, const Point &center);

  /// The same on some faces of this rank's cells.
  std::vector<VolumeVector>
  rigid_loads(const Volume &volume, const std::vector<Face> &faces, const Point &center);

  /// The four corners of a face, of which a triangle has one twice.
  std::vector<Point> corners_of(const Tank &tank, const Face &face);

  /// Whether a face lies in the plane of the lowest x, or for @p side 1 in that of the highest.
  bool lies_on_end(const Tank &tank, const Face &face, unsigned int side);

  /// The flat, upright wall at the lowest x.
  struct EndWall
  {
    /// Not collective.
    explicit EndWall(const FunctionSpace &space);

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
  /// Collective on a split surface.
  double measure_area(const Surface &surface);
} // namespace wave3d
