#pragma once

#include <wave3d/dynamics/beach.h>
#include <wave3d/theory/jonswap.h>
#include <wave3d/theory/waves_on_current.h>

namespace wave3d
{
  class FunctionSpace;
  class Space;
  class SteadyWave;

  /**
   * One term of a long-crested wave on the surface. With theta = k s - w t - phase at the distance
   * s from the wall, it adds `elevation cos(theta)` and `potential sin(theta)`.
   */
  struct WaveTerm
  {
    double wavenumber, frequency, phase;
    double elevation, potential;
  };

  /**
   * A stretch at the lowest x over which the surface is drawn towards a target wave:
   *
   *     eta_t = ... - nu (eta - eta_T),      phi_t = ... - nu (phi - phi_T).
   *
   * The target passes as it is, and whatever differs from it is absorbed.
   */
  struct WaveZone
  {
    double start = 0., length = 0.;
    double greatest_rate = 0.;

    /// The target is ramp(t) times their sum, in which the potential also has the term
    /// -drift (t - ramp_time / 2).
    std::vector<WaveTerm> terms;
    double                drift = 0., ramp_time = 0.;

    /// The mean flux that the crests of a steady wave carry, for a metre of width; else 0.
    double transport = 0.;

    double end() const { return start + length; }

    /// nu, in 1/s. It grows with the square of the distance into the zone, and is zero outside.
    double rate(double x) const;

    /// From 0 to 1, like that of the wall.
    double ramp(double time) const;

    /// eta_T and phi_T. ZoneLoads is the quick way to their integrals.
    double elevation(double x, double time) const;
    double potential(double x, double time) const;

    /// The derivatives of those two along x.
    std::array<double, 2> slopes(double x, double time) const;

    /**
     * The level at which a beach takes just the liquid that the steady waves bring, so that it
     * drives no current. Where the waves have died, the surface stands higher by their set-down.
     */
    double beach_level(const Beach &beach, const WavesOnCurrent &water) const;

    /// Take linear waves as the target. Their elevation at the wall is a cos(w t + phase).
    void
    aim_at(const std::vector<Harmonic> &waves, double depth, double gravity, double current = 0.);

    /// Take a steady wave as the target, with a crest at the wall when t = 0.
    void aim_at(const SteadyWave &wave);
  };

  /// What a zone is tuned to.
  struct ZoneTuning
  {
    double frequency; ///< of the waves or their peak, in rad/s
    bool   is_sea;
    double depth, gravity, time_step;
    double current = 0.;
  };

  /// A zone with no target yet, of a fitting length if none is given. Not collective.
  WaveZone make_wave_zone(const std::optional<double> &length,
                          const Tank                  &tank,
                          const ZoneTuning            &tuning,
                          Log                         &log);

  /// The hinge of a flap that moves much like the liquid under a wave of this wavenumber.
  double hinge_depth_for_wave(double wavenumber, double depth);

  /**
   * Refuse a zone that overlaps the beach, and warn of what lies in it: an uneven bed, an obstacle,
   * or one of the gauges at these positions. Not collective.
   */
  void check_wave_zone(const WaveZone                         &zone,
                       const FunctionSpace                    &space,
                       const std::optional<Beach>             &beach,
                       const std::vector<std::vector<double>> &gauges,
                       Log                                    &log);
} // namespace wave3d
