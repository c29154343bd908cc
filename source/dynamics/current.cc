#include <wave3d/base/errors.h>
#include <wave3d/discretization/walls.h>
#include <wave3d/dynamics/current.h>
#include <wave3d/input/deck.h>

#include "paddle_signals.h"

namespace wave3d
{
  namespace
  {
    const std::string speed_key = "Current/Speed";

    void check_open_ends(const Tank &tank)
    {
      const std::vector<unsigned int> bodies = tank.bodies();
      if (std::count(bodies.begin(), bodies.end(), bodies[0]) != static_cast<long>(bodies.size()))
        throw KeyError(speed_key,
                       "cannot flow through a tank that holds separate bodies of liquid.");
      if (tank.axis(0, 0).periodic)
        return;

      std::array<bool, 2> is_open{};
      tank.for_each_face(Boundary::wall, [&](const Face &face) {
        for (const unsigned int side : {0, 1})
          if (!is_open[side] && lies_on_end(tank, face, side))
            for (const Point &corner : corners_of(tank, face))
              is_open[side] |= corner[2] > tank.surface_height() - 1e-7 * tank.size();
      });
      if (!is_open[0] || !is_open[1])
        throw KeyError(
          speed_key, std::string("needs an inlet and an outlet, but this tank has no flat, upright "
                                 "end that reaches the surface at its ") +
                       (is_open[0]   ? "highest"
                        : is_open[1] ? "lowest"
                                     : "lowest or highest") +
                       " x. An end must lie exactly across x. Give it such ends, or make it a box "
                       "that is periodic in x.");
    }

    const FunctionSpace &with_open_ends(const FunctionSpace &space)
    {
      check_open_ends(space.tank());
      return space;
    }

    /**
     * The greatest rate of a beach times its length, for steady waves. These never return, and a
     * stronger beach would take liquid from them and so shift the level all along the tank.
     */
    double rate_for_wake(WavesOnCurrent     waves,
                         const double       wavenumber,
                         const double       tank_length,
                         const unsigned int dimension)
    {
      // Their energy moves downstream, and faster in the oblique waves of three dimensions.
      const double speed = std::abs(std::exchange(waves.current, 0.));
      const double drift = speed - waves.group_speed(wavenumber) / (dimension - 1.);

      // The second is what takes the longest waves best.
      const double longest = M_PI / tank_length;
      return std::max(22. * drift, 3. * waves.frequency(longest) / longest);
    }
  } // namespace

  void CurrentParameters::declare(Deck &deck)
  {
    deck.add_number(
      speed_key, speed, {-1e4, 1e4},
      "Along +x, where the current enters. It leaves at the highest x, or is "
      "periodic. A negative one runs the other way, against a wavemaker's waves [m/s].");
    deck.add_number("Current/Ramp time", ramp_time, Range::non_negative(),
                    "Over which the surface is let go from the lid of the steady flow. If empty, "
                    "one passage through the tank, or 24 pi Speed / g if that is less [s].");
  }

  Current::Current(const CurrentParameters &parameters,
                   const FunctionSpace     &space,
                   const double             gravity,
                   const bool               has_zone,
                   const bool               is_nonlinear)
    : channel(with_open_ends(space))
    , gravity(gravity)
    , discharge(parameters.speed * channel.end(parameters.speed > 0. ? 0 : 1).area)
    , level_end(has_zone ? 0 : inlet())
    , has_zone(has_zone)
    , dimension(space.tank().dimension)
    , is_nonlinear(is_nonlinear)
  {
    const Tank &tank        = space.tank();
    const bool  ends_differ = std::abs(channel.end(1).area / channel.end(0).area - 1.) > 1e-9;
    if (!channel.is_periodic && ends_differ)
      far_level = hydraulics().level(channel.end(1 - level_end));

    // The flow round a body is far from that of a channel.
    const bool has_no_body = tank.layering != Layering::none && !tank.has(Boundary::obstacle);
    if (!channel.is_periodic && !channel.is_uniform &&
        (has_no_body || std::abs(far_level) > 1e-4 * channel.end(0).depth()) &&
        hydraulics().is_steady_in(channel))
      profile.emplace(channel, hydraulics());

    // A sudden start makes waves of the period 8 pi U / g, whose energy the current holds in place.
    const double speed = std::abs(parameters.speed);
    ramp_time          = parameters.ramp_time.value_or(
               std::min(24. * M_PI * speed / gravity, (channel.end(1).x - channel.end(0).x) / speed));
  }

  WavesOnCurrent Current::waves_at(const Channel::Section &section) const
  {
    return {section.depth(), gravity, discharge / section.area};
  }

  double Current::far_speed_change(const double time) const
  {
    const double level = far_level_at(time), depth = channel.end(1 - level_end).depth();
    return -speed_at(1 - level_end) * level / (depth + (is_nonlinear ? level : 0.));
  }

  double Current::edge_speed(const unsigned int side) const
  {
    return speed_at(side) + (is_nonlinear && side != level_end ? far_speed_change(0.) : 0.);
  }

  bool Current::passes_through(const Tank &tank, const Face &face) const
  {
    return !channel.is_periodic && (lies_on_end(tank, face, 0) || lies_on_end(tank, face, 1));
  }

  void Current::add_beaches(double                length,
                            const Wavemaker      *wavemaker,
                            const bool            has_pressure,
                            const TimeParameters &time,
                            Log                  &log)
  {
    if (length == 0. && channel.is_periodic)
      return;

    const double         tank_length = channel.end(1).x - channel.end(0).x;
    const WavesOnCurrent waves = waves_at(channel.end(wavemaker != nullptr ? 1 : 1 - inlet()));
    const std::optional<double> known      = wavemaker != nullptr
                                               ? waves.wavenumber_or_still(wavemaker->frequency)
                                               : waves.steady_wavenumber();
    const double                wavelength = known ? 2. * M_PI / *known : tank_length;
    if (length == 0.)
      {
        length = std::clamp(2. * wavelength, tank_length / 8., tank_length / 4.);
        log.warn("a current needs a beach where it enters and where it leaves, and Beach/Length is "
                 "not set. " +
                 brief(length, 3) + " m is taken.");
      }
    if (length * (has_zone ? 1. : 2.) > tank_length)
      throw KeyError("Beach/Length",
                     "is " + brief(length) + " m" +
                       (has_zone ? "" : ", and under a current holds at both ends") +
                       ", but the tank is only " + brief(tank_length) + " m long.");
    const bool has_wake = known && (has_pressure || !channel.is_uniform);
    if (wavemaker != nullptr ? length < 1.25 * wavelength : has_wake && length < 1.45 * wavelength)
      log.warn("the beach is too short: Beach/Length is " + brief(length / wavelength, 2) +
               " wavelengths of the " + (wavemaker != nullptr ? "" : "current's own, steady ") +
               "waves, so it will reflect. Make it " + brief(2. * wavelength, 3) + " m.");

    double rate = 0.;
    if (wavemaker == nullptr && has_wake && length < 5. * wavelength)
      rate = rate_for_wake(waves, *known, tank_length, dimension) / length;
    else
      {
        // As in still water, and stronger by what the current shortens the waves' stay.
        const double k = wavemaker != nullptr ? 2. * M_PI / wavelength : 4. * M_PI / length;
        const double carried =
          wavemaker != nullptr ? std::max(0., waves.current) : std::abs(waves.current);
        rate = waves.intrinsic_frequency(k) * std::min(8. * M_PI / (k * length), 3.) *
               std::min(1. + carried / (waves.group_speed(k) - waves.current), 2.);
      }

    // The substep of order 4 that runs backwards could not follow more.
    beach = Beach{channel.end(1).x - length, length,
                  time.order == "2" ? rate : std::min(rate, 2.5 / time.step)};
  }

  double Current::beach_rate(const double x) const
  {
    if (!beach)
      return 0.;
    return beach->rate(x) + (has_zone ? 0. : beach->rate(channel.end(0).x + channel.end(1).x - x));
  }

  double Current::ramp(const double time) const
  {
    return ramp_at(time, ramp_time)[0];
  }
} // namespace wave3d
