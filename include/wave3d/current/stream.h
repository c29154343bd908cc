#pragma once

#include <wave3d/discretization/volume.h>
#include <wave3d/dynamics/current.h>
#include <wave3d/solvers/interior.h>

namespace wave3d
{
  /**
   * The steady flow of a current under a rigid lid. Its velocity U is the gradient of
   * `speed x + disturbance`, and its *head* is (|U|^2 - speed^2) / 2.
   */
  struct Stream
  {
    /// The current and the interior's volume must outlive this. Collective.
    Stream(const Current &current, Interior &interior, double tolerance);

    /// U at point @p q of a face of the surface, from the arguments of a Surface::FaceVisitor.
    Vector3 velocity(const CellValues &values, const unsigned int *unknowns, unsigned int q) const;

    double head(const Vector3 &velocity) const
    {
      return (velocity.norm_square() - speed * speed) / 2.;
    }

    /// On the surface, the matrix C of (w, U . grad u), or its transpose. Not collective.
    SurfaceMatrix advection(bool is_transposed) const;

    /// The same with the uniform part of U alone.
    SurfaceMatrix uniform_advection(bool is_transposed) const;

    const Current &current;
    const Volume  &volume;

    /// That at Current::level_end, or the mean gradient of a periodic potential.
    double speed;

    /// The flow of the disturbance through the walls and the ends, against the basis.
    VolumeVector wall_load;

    /// It has its ghost values.
    VolumeVector  disturbance;
    SurfaceVector surface_disturbance;

    /// Where a unit flow in through the far end comes up at the surface. It is zero unless, in the
    /// linear theory, that end has a level of its own.
    SurfaceVector far_inflow;
  };
} // namespace wave3d
