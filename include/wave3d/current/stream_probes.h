#pragma once

#include <wave3d/current/current_stepper.h>

namespace wave3d
{
  /**
   * Point values and integrals of the linear theory's pressure on a stream, less that at rest:
   *
   *     p = -rho (phi_t + U . grad phi + head).
   *
   * Both phi and phi_t are harmonic, so after two solves at the start each probe is two products on
   * the surface and a constant. Adding probes is collective.
   */
  class StreamProbes
  {
  public:
    /// All three must outlive this.
    StreamProbes(const Stream &stream, Interior &interior, const Forcing &forcing);

    /// These return the number of their first probe.
    unsigned int add_pressure(const Location &location);

    /// The forces and moments of the six rigid motions, on some faces of this rank's cells.
    unsigned int add_loads(const std::vector<Face> &faces);

    /// What the probes read of a stepper.
    struct Reading
    {
      const SurfaceVector &potential;
      SurfaceVector        weighted_rate;
      double               paddle_velocity, paddle_acceleration;
    };

    /// The part of p / rho that this rank's share of the surface gives. Not collective.
    double own_part(unsigned int probe, const Reading &reading) const;

  private:
    struct Probe
    {
      SurfaceVector of_weighted_rate, of_potential;
      double        steady, of_paddle_velocity, of_paddle_acceleration;
    };

    /// With @p load for phi_t, @p carried for phi, and this rank's part of the @p head.
    void add(const VolumeVector &load, VolumeVector &carried, double head);

    const Stream      &stream_;
    Interior          &interior_;
    const Forcing     &forcing_;
    std::vector<Probe> probes_;
  };
} // namespace wave3d
