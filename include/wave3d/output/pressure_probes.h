#pragma once

#include <wave3d/dynamics/fluid.h>
#include <wave3d/dynamics/forcing.h>

namespace wave3d
{
  /**
   * Point values and integrals of the pressure, less that of the liquid at rest.
   *
   * That pressure is harmonic. It is rho g eta on the free surface, and its normal derivative on a
   * wall follows from the wall's acceleration. So after one solve at the start, each probe is a
   * product with the elevation, and no time derivative is ever taken. Adding probes is collective.
   */
  class PressureProbes
  {
  public:
    /// The interior and the forcing must outlive this.
    PressureProbes(Interior &interior, const Forcing &forcing, const FluidParameters &fluid);

    /// Add the product of the pressure with a load.
    void add(const std::string &name, const VolumeVector &load);

    /// Add force_x to moment_z on all walls, then the same on the obstacle if there is one.
    void add_loads(const Point &center);

    /// Add those six on some kinds of boundary, with a prefix to their names.
    void
    add_loads(const std::string &prefix, const std::vector<Boundary> &kinds, const Point &center);

    /// Add those six on a group of walls.
    void add_loads(const WallGroup &group, const Point &center);

    const std::vector<std::string> &names() const { return names_; }

    /// Collective on a split surface.
    std::vector<double> evaluate(const SurfaceVector &elevation, double time) const;

    /// The part of one probe that this rank's share of the surface gives. Not collective.
    double own_part(unsigned int               probe,
                    const SurfaceVector       &elevation,
                    const std::vector<double> &accelerations) const;

  private:
    struct Probe
    {
      SurfaceVector       weights;
      std::vector<double> responses;
    };

    void add(const std::string &name, const VolumeVector &load, SurfaceVector weights);

    Interior                &interior_;
    const Forcing           &forcing_;
    FluidParameters          fluid_;
    std::vector<std::string> names_;
    std::vector<Probe>       probes_;
  };

  /// The column of loads.csv for a rigid motion: force_x to moment_z.
  std::string load_name(unsigned int motion);
} // namespace wave3d
