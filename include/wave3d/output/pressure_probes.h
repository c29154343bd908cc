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

    const std::vector<std::string> &names() const { return names_; }

    /// Not collective.
    std::vector<double> evaluate(const SurfaceVector &elevation, double time) const;

  private:
    struct Probe
    {
      SurfaceVector       weights;
      std::vector<double> responses;
    };

    Interior                &interior_;
    const Forcing           &forcing_;
    FluidParameters          fluid_;
    std::vector<std::string> names_;
    std::vector<Probe>       probes_;
  };
} // namespace wave3d
