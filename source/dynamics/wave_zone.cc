#include <wave3d/base/errors.h>
#include <wave3d/discretization/cell_values.h>
#include <wave3d/dynamics/wave_zone.h>
#include <wave3d/theory/airy_wave.h>
#include <wave3d/theory/steady_wave.h>

#include <deal.II/base/quadrature_lib.h>

#include "paddle_signals.h"

namespace wave3d
{
  namespace
  {
    const std::string zone_length_key = "Wavemaker/Zone length";

    /// Warn of walls in the zone along which the target wave cannot run.
    void check_walls_in(const WaveZone &zone, const FunctionSpace &space, Log &log)
    {
      const Tank &tank = space.tank();
      CellValues  values(space, dealii::QGauss<1>(2));
      double      least_depth = tank.size(), greatest_depth = 0., first_obstacle = zone.end();
      for (const Boundary kind : {Boundary::wall, Boundary::obstacle})
        tank.for_each_face(kind, [&](const Face &face) {
          values.reinit(face);
          for (unsigned int q = 0; q < values.n_points(); ++q)
            {
              const Point &point = values.position(q);
              if (point[0] <= zone.start + 1e-6 * tank.size() || point[0] >= zone.end())
                continue;
              if (kind == Boundary::wall && values.normal(q)[2] < -0.1)
                {
                  least_depth    = std::min(least_depth, tank.surface_height() - point[2]);
                  greatest_depth = std::max(greatest_depth, tank.surface_height() - point[2]);
                }
              else if (std::abs(values.normal(q)[0]) > 0.01)
                first_obstacle = std::min(first_obstacle, point[0]);
            }
        });

      const std::string where = "the wavemaker's zone, which ends at x = " + brief(zone.end(), 4);
      if (greatest_depth > 1.005 * least_depth)
        log.warn("the bed is not flat under " + where + " m: the depth goes from " +
                 brief(least_depth, 3) + " to " + brief(greatest_depth, 3) +
                 " m, so the waves will not be those asked for. Level it, or shorten " +
                 zone_length_key + ".");
      if (first_obstacle < zone.end())
        log.warn("an obstacle stands in " + where +
                 " m, from about x = " + brief(first_obstacle, 3) +
                 " m on. The waves around it are damped, so its loads are wrong. Lengthen the "
                 "tank, or shorten " +
                 zone_length_key + ".");
    }
  } // namespace

  double WaveZone::rate(const double x) const
  {
    // A point of the wall may be rounded to just outside the tank.
    const double s = (end() - x) / length;
    return s > 0. && s < 1. + 1e-9 ? greatest_rate * s * s : 0.;
  }

  double WaveZone::ramp(const double time) const
  {
    return ramp_at(time, ramp_time)[0];
  }

  double WaveZone::elevation(const double x, const double time) const
  {
    double sum = 0.;
    for (const WaveTerm &term : terms)
      sum += term.elevation *
             std::cos(term.wavenumber * (x - start) - term.frequency * time - term.phase);
    return ramp(time) * sum;
  }

  double WaveZone::potential(const double x, const double time) const
  {
    double sum = -drift * (time - ramp_time / 2.);
    for (const WaveTerm &term : terms)
      sum += term.potential *
             std::sin(term.wavenumber * (x - start) - term.frequency * time - term.phase);
    return ramp(time) * sum;
  }

  std::array<double, 2> WaveZone::slopes(const double x, const double time) const
  {
    std::array<double, 2> sums{};
    for (const WaveTerm &term : terms)
      {
        const double phase = term.wavenumber * (x - start) - term.frequency * time - term.phase;
        sums[0] -= ramp(time) * term.wavenumber * term.elevation * std::sin(phase);
        sums[1] += ramp(time) * term.wavenumber * term.potential * std::cos(phase);
      }
    return sums;
  }

  void WaveZone::aim_at(const std::vector<Harmonic> &waves,
                        const double                 depth,
                        const double                 gravity,
                        const double                 current)
  {
    terms.clear();
    drift = 0.;
    for (const Harmonic &wave : waves)
      {
        const double k = WavesOnCurrent{depth, gravity, current}.wavenumber(wave.frequency).value();
        terms.push_back({k, wave.frequency, wave.phase, wave.amplitude,
                         gravity * wave.amplitude / (wave.frequency - current * k)});
      }
  }

  void WaveZone::aim_at(const SteadyWave &wave)
  {
    const std::vector<double> &elevations = wave.elevation_series();
    std::size_t                last       = elevations.size() - 1;
    while (last > 1 && std::abs(elevations[last]) <= 1e-7 * elevations[1])
      --last;

    terms.clear();
    drift     = wave.bernoulli_drift();
    transport = 0.;
    for (std::size_t j = 1; j <= last; ++j)
      terms.push_back({2. * M_PI * j / wave.wavelength(), 2. * M_PI * j / wave.period(), 0.,
                       elevations[j], wave.potential_series()[j]});
    for (const WaveTerm &term : terms)
      transport += term.wavenumber * term.elevation * term.potential / 2.;
  }

  double WaveZone::beach_level(const Beach &beach, const WavesOnCurrent &water) const
  {
    if (terms.empty())
      return 0.;
    const double uptake      = beach.greatest_rate * beach.length / 3.;
    const double under_waves = water.group_speed(water.wavenumber_or_still(terms[0].frequency));
    return (drift / water.gravity * (uptake - under_waves) - transport) / uptake;
  }

  WaveZone make_wave_zone(const std::optional<double> &length,
                          const Tank                  &tank,
                          const ZoneTuning            &tuning,
                          Log                         &log)
  {
    const WavesOnCurrent water{tuning.depth, tuning.gravity, tuning.current};
    const double      k = water.wavenumber_or_still(tuning.frequency), wavelength = 2. * M_PI / k;
    const double      advised = (tuning.is_sea ? 3. : 2.) * wavelength;
    const std::string unit    = tuning.is_sea ? " peak wavelengths" : " wavelengths";

    WaveZone zone;
    zone.start           = tank.lower[0];
    zone.length          = length.value_or(advised);
    const double n_waves = zone.length / wavelength, tank_length = tank.upper[0] - tank.lower[0];
    if (zone.length >= tank_length)
      throw KeyError(zone_length_key,
                     "is " + brief(zone.length, 4) + " m" +
                       (length ? "" : " (" + brief(n_waves, 2) + unit + ", as it is not set)") +
                       ", but the tank is only " + brief(tank_length) + " m long.");
    if (n_waves < (tuning.is_sea ? 1.24 : 0.98))
      log.warn("the wavemaker's zone is too short: " + zone_length_key + " is " +
               brief(n_waves, 2) + unit + ", so it may reflect more than 1 %. Make it " +
               brief(advised, 3) + " m.");

    // On its way to the wall, a wave decays by exp(-decay), and as much on its way back. The rise
    // of the rate reflects too, which is why a short zone does best with less.
    const double decay = std::clamp(2.7 + 2. * (n_waves - 1.), 2.5, 3.6);

    // Of the waves that come and those that return, the ones that the current carries are faster.
    const double speed = water.group_speed(k) - tuning.current + std::abs(tuning.current);

    // A step cannot follow a faster rate, and the backward substep of order 4 would be unstable.
    zone.greatest_rate = std::min(3. * decay * speed / zone.length, 1. / tuning.time_step);
    return zone;
  }

  double hinge_depth_for_wave(const double wavenumber, const double depth)
  {
    // In shallow water this has the mean slope of the wave's profile. In deep water, the flap's
    // local disturbance makes the least waves in the zone with a hinge at about 2.35 / k.
    const double t = std::tanh(wavenumber * depth / 2.);
    return (1. + 1.35 * t * t) / (wavenumber * t);
  }

  void check_wave_zone(const WaveZone                         &zone,
                       const FunctionSpace                    &space,
                       const std::optional<Beach>             &beach,
                       const std::vector<std::vector<double>> &gauges,
                       Log                                    &log)
  {
    const double slack = 1e-6 * zone.length;
    if (beach && zone.end() > beach->start + slack)
      throw KeyError(zone_length_key, "the zone of " + brief(zone.length, 4) +
                                        " m overlaps the beach by " +
                                        brief(zone.end() - beach->start, 3) +
                                        " m. Shorten it or Beach/Length, or lengthen the tank.");

    check_walls_in(zone, space, log);
    const auto is_inside = [&](const std::vector<double> &gauge) {
      return gauge[0] < zone.end() - slack;
    };
    const auto n_inside = std::count_if(gauges.begin(), gauges.end(), is_inside);
    if (n_inside == 0)
      return;
    const auto first = std::find_if(gauges.begin(), gauges.end(), is_inside) - gauges.begin();
    log.warn("gauge " + std::to_string(first + 1) + " of Output/Gauges" +
             (n_inside > 1 ? " and " + std::to_string(n_inside - 1) + " more lie" : " lies") +
             " in the wavemaker's zone, which ends at x = " + brief(zone.end(), 4) +
             " m. Waves that return are damped there.");
  }
} // namespace wave3d
