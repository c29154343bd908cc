#include <wave3d/base/errors.h>
#include <wave3d/dynamics/motion.h>
#include <wave3d/dynamics/wavemaker.h>
#include <wave3d/geometry/upright_box.h>
#include <wave3d/input/deck.h>
#include <wave3d/theory/airy_wave.h>
#include <wave3d/theory/steady_wave.h>
#include <wave3d/theory/wavemaker_transfer.h>

#include "paddle_signals.h"

namespace wave3d
{
  namespace
  {
    /// One value of Wavemaker/Kind that makes waves.
    struct WavemakerKind
    {
      std::string name;

      /// The depth below still water at which the wall stands still, given the water at the wall.
      double (*hinge_depth)(const WavemakerParameters &parameters, const WavesOnCurrent &water);

      /// Those that no other kind reads.
      std::vector<std::string> keys;

      bool moves_wall = false;
    };

    const std::vector<WavemakerKind> &all_wavemakers()
    {
      static const std::vector<WavemakerKind> list{
        {"piston",
         [](const WavemakerParameters &, const WavesOnCurrent &) {
           return std::numeric_limits<double>::infinity();
         },
         {},
         /*moves_wall*/ true},
        {"flap",
         [](const WavemakerParameters &parameters, const WavesOnCurrent &water) {
           return parameters.hinge_depth.value_or(water.depth);
         },
         {"Wavemaker/Hinge depth"}},
        {"zone",
         [](const WavemakerParameters &parameters, const WavesOnCurrent &water) {
           const double frequency = 2. * M_PI / parameters.period.value_or(1.);
           return hinge_depth_for_wave(water.wavenumber_or_still(frequency), water.depth);
         },
         {"Wavemaker/Zone length"}}};
      return list;
    }

    const WavemakerKind &wavemaker_named(const std::string &name)
    {
      for (const WavemakerKind &kind : all_wavemakers())
        if (kind.name == name)
          return kind;
      throw KeyError("Wavemaker/Kind", "there is no kind '" + name + "'.");
    }

    /**
     * The highest frequency at which waves still travel on the mesh. Near the mesh's own highest
     * frequency they stand still, never reach the beach, and grow for as long as they are driven.
     */
    double highest_travelling_frequency(const FunctionSpace  &space,
                                        const EndWall        &wall,
                                        const TimeParameters &time,
                                        const WavesOnCurrent &water)
    {
      const double unknowns_per_wave = space.degree() == 1 ? 5. : 3.;
      const double shortest = unknowns_per_wave * wall.cell_length / space.unknowns_per_cell();

      // If a current blocks longer waves than those, the mesh sets no limit.
      const double k = 2. * M_PI / shortest;
      const double frequency =
        water.group_speed(k) > 0. ? water.frequency(k) : std::numeric_limits<double>::infinity();

      // The midpoint rule makes a wave slower than the mesh alone would.
      return time.order == "2" ? 2. / time.step * std::atan(frequency * time.step / 2.) : frequency;
    }

    /// The linear waves asked for, by their elevation a cos(w t + phase) at the wall.
    std::vector<Harmonic>
    waves_asked_for(const WavemakerParameters &parameters, const double highest_frequency, Log &log)
    {
      std::vector<Harmonic> waves{{*parameters.height / 2., 2. * M_PI / *parameters.period, 0.}};
      if (parameters.waves == "jonswap")
        {
          const double reach = std::clamp(highest_frequency / waves[0].frequency, 1., 3.);
          if (reach < 1.8)
            log.warn("the mesh or the step is too coarse for the sea: its spectrum is cut off at " +
                     brief(reach, 2) +
                     " times the peak frequency. Use more Tank/Cells or a shorter Time/Step.");
          waves = jonswap_sea(*parameters.height, *parameters.period, parameters.peak_enhancement,
                              parameters.frequency_spacing, reach, parameters.seed);
        }
      return waves;
    }

    /// Take out the waves that the current blocks at the wall, and return their variance.
    double remove_blocked(std::vector<Harmonic> &waves, const WavesOnCurrent &water)
    {
      const auto blocked =
        std::stable_partition(waves.begin(), waves.end(), [&](const Harmonic &wave) {
          return water.wavenumber(wave.frequency).has_value();
        });
      double variance = 0.;
      for (auto wave = blocked; wave != waves.end(); ++wave)
        variance += wave->amplitude * wave->amplitude / 2.;
      waves.erase(blocked, waves.end());
      return variance;
    }

    /// The paddle motion that makes these waves.
    std::unique_ptr<Signal>
    motion_for(std::vector<Harmonic> waves, const Wavemaker &wavemaker, const double gravity)
    {
      for (Harmonic &wave : waves)
        {
          // The liquid moves with the intrinsic frequency.
          const double k = wavemaker.water(gravity).wavenumber(wave.frequency).value();
          wave.amplitude *= 1. - wavemaker.current * k / wave.frequency;
          wave.amplitude /= wavemaker_transfer(k, wavemaker.depth, wavemaker.hinge_depth);
        }
      return sum_of_harmonics(waves);
    }

    /// The motion for a steady wave, whose flux is its speed times its elevation, plus the mean
    /// flux that its crests carry.
    std::unique_ptr<Signal> motion_for(const WaveZone &zone, const Wavemaker &wavemaker)
    {
      const std::vector<WaveTerm> &terms = zone.terms;
      const double                 transfer =
        wavemaker_transfer(terms[0].wavenumber, wavemaker.depth, wavemaker.hinge_depth);
      const double intrinsic = terms[0].frequency - wavemaker.current * terms[0].wavenumber;
      std::vector<Harmonic> strokes;
      strokes.reserve(terms.size());
      for (const WaveTerm &term : terms)
        strokes.push_back(
          {term.elevation / transfer * intrinsic / term.frequency, term.frequency, term.phase});
      const double wetted = std::min(wavemaker.depth, wavemaker.hinge_depth);
      return sum_of_harmonics(strokes, zone.transport /
                                         (wetted * (1. - wetted / wavemaker.hinge_depth / 2.)));
    }

    /// Refuse waves that lack a key, or that the kind cannot make.
    void check_waves(const WavemakerParameters &parameters)
    {
      if (parameters.waves_made() == "paddle" && parameters.kind == "zone")
        throw KeyError("Wavemaker/Kind",
                       parameters.paddle.is_given()
                         ? "a zone cannot follow the signal in Wavemaker/Paddle. Use a piston or a "
                           "flap, or set Wavemaker/Waves = regular or jonswap."
                         : "a zone needs Wavemaker/Height and Wavemaker/Period.");
      if (parameters.waves != "paddle" && (!parameters.height || !parameters.period))
        throw KeyError("Wavemaker/Waves", "'" + parameters.waves + "' needs Wavemaker/" +
                                            (parameters.height ? "Period." : "Height."));
    }
  } // namespace

  void WavemakerParameters::declare(Deck &deck)
  {
    std::vector<std::string> kinds{"none"};
    for (const WavemakerKind &entry : all_wavemakers())
      kinds.push_back(entry.name);
    deck.add_choice(
      "Wavemaker/Kind", kind, kinds,
      "How the wall at the lowest x moves. A zone also absorbs the waves that return.");
    deck.add_number(
      "Wavemaker/Zone length", zone_length, {1e-6, 1e9},
      "Of a zone. If empty, two wavelengths, or three peak wavelengths of a sea [m].");
    deck.add_number("Wavemaker/Hinge depth", hinge_depth, {1e-6, 1e9},
                    "Of a flap, below still-water level; the bottom if empty [m].");
    deck.add_choice("Wavemaker/Waves", waves, {"paddle", "regular", "jonswap"},
                    "paddle follows the signal in Wavemaker/Paddle. The others derive the motion "
                    "from the waves asked for. A zone follows no signal, so its waves are regular "
                    "unless this is jonswap.");
    deck.add_number("Wavemaker/Height", height, {0., 1e8},
                    "From crest to trough, or the significant height [m].");
    deck.add_number("Wavemaker/Period", period, {1e-6, 1e9},
                    "The period, or the peak period. With a paddle signal it tunes the beach and "
                    "may be left empty [s].");
    deck.add_number("Wavemaker/Peak enhancement", peak_enhancement, {1., 20.},
                    "The factor gamma of the JONSWAP spectrum.");
    deck.add_integer("Wavemaker/Seed", seed, 0, std::numeric_limits<int>::max(),
                     "Of the sea's random phases.");
    deck.add_number("Wavemaker/Frequency spacing", frequency_spacing, {1e-4, 0.1},
                    "Between the sea's components, over the peak frequency. Lower it for the "
                    "extremes of long runs; the height then takes longer to settle.");
    deck.add_number("Wavemaker/Ramp time", ramp_time, Range::non_negative(),
                    "Over which the motion is faded in. If empty, three periods, or none for a "
                    "paddle signal [s].");
    paddle.declare(deck, "Wavemaker/Paddle");
  }

  std::string WavemakerParameters::waves_made() const
  {
    const bool means_regular =
      kind == "zone" && waves == "paddle" && height && period && !paddle.is_given();
    return means_regular ? "regular" : waves;
  }

  std::vector<std::string> WavemakerParameters::unused_keys() const
  {
    if (kind == "none")
      return {"Wavemaker"};

    std::vector<std::string> keys{waves_made() == "paddle" ? "Wavemaker/Height"
                                                           : "Wavemaker/Paddle"};
    for (const WavemakerKind &other : all_wavemakers())
      if (other.name != kind)
        keys.insert(keys.end(), other.keys.begin(), other.keys.end());
    if (waves != "jonswap")
      keys.insert(keys.end(),
                  {"Wavemaker/Peak enhancement", "Wavemaker/Seed", "Wavemaker/Frequency spacing"});
    return keys;
  }

  std::optional<Wavemaker> make_wavemaker(const WavemakerParameters &parameters,
                                          const FunctionSpace       &space,
                                          const TimeParameters      &time,
                                          const double               gravity,
                                          Log                       &log,
                                          const bool                 makes_steady_waves,
                                          const double               current)
  {
    if (parameters.kind == "none")
      return std::nullopt;

    Wavemaker     wavemaker{};
    const EndWall wall(space);
    wavemaker.depth = wall.mean_depth;
    if (wavemaker.depth == 0.)
      throw KeyError(
        "Wavemaker/Kind",
        std::string("the tank has no flat, upright wall at its lowest x to move") +
          (space.tank().axis(0, 0).periodic ? ", since Tank/Periodic joins its ends." : "."));
    check_waves(parameters);
    const WavemakerKind &kind = wavemaker_named(parameters.kind);
    if (current != 0. && kind.name != "zone")
      throw KeyError("Wavemaker/Kind", "a " + kind.name +
                                         " cannot be combined with Current/Speed, as it would "
                                         "stand in the current's way. Use zone.");
    wavemaker.current          = current;
    const WavesOnCurrent water = wavemaker.water(gravity);
    wavemaker.hinge_depth      = kind.hinge_depth(parameters, water);
    wavemaker.moves_wall       = kind.moves_wall;
    if (const Tank &tank = space.tank(); makes_steady_waves && kind.moves_wall &&
                                         tank.layering == Layering::varying_depth &&
                                         !fills_its_box(tank))
      throw KeyError("Wavemaker/Kind", "a piston cannot move over the seabed of Tank/Shape = plan "
                                       "under Theory = nonlinear. Use zone or flap.");

    if (parameters.waves_made() == "paddle")
      {
        wavemaker.motion    = make_signal(parameters.paddle,
                                          {"Wavemaker/Paddle", /*is_rotation*/ false, time.step,
                                           time.n_steps() * time.step, /*is_paddle*/ true},
                                          log);
        wavemaker.ramp_time = parameters.ramp_time.value_or(0.);
        if (!wavemaker.motion)
          throw KeyError("Wavemaker/Kind", "needs a Formula or a File in Wavemaker/Paddle, or "
                                           "Wavemaker/Waves = regular or jonswap.");
      }
    else
      {
        const double          period = parameters.period.value_or(0.);
        const bool            is_sea = wavemaker.is_sea = parameters.waves == "jonswap";
        std::vector<Harmonic> waves =
          waves_asked_for(parameters, highest_travelling_frequency(space, wall, time, water), log);
        wavemaker.blocked_variance = remove_blocked(waves, water);
        wavemaker.motion           = motion_for(waves, wavemaker, gravity);
        wavemaker.ramp_time        = parameters.ramp_time.value_or(3. * period);
        if (parameters.kind == "zone")
          {
            WaveZone &zone = wavemaker.zone.emplace(make_wave_zone(
              parameters.zone_length, space.tank(),
              {2. * M_PI / period, is_sea, wavemaker.depth, gravity, time.step, current}, log));
            zone.ramp_time = wavemaker.ramp_time;
            if (makes_steady_waves && !is_sea && !waves.empty())
              {
                zone.aim_at(SteadyWave::on_current(parameters.height.value_or(0.), period, water));
                wavemaker.motion = motion_for(zone, wavemaker);
              }
            else
              zone.aim_at(waves, wavemaker.depth, gravity, current);
          }
      }

    wavemaker.frequency = parameters.period ? 2. * M_PI / *parameters.period
                                            : dominant_frequency(*wavemaker.motion, time.step);
    wavemaker.motion    = with_ramp(std::move(wavemaker.motion), wavemaker.ramp_time);
    return wavemaker;
  }
} // namespace wave3d
