#include <wave3d/base/errors.h>
#include <wave3d/dynamics/motion.h>
#include <wave3d/dynamics/wavemaker.h>
#include <wave3d/input/deck.h>
#include <wave3d/theory/airy_wave.h>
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

      /// The depth below still water at which the wall stands still, given the depth at the wall.
      double (*hinge_depth)(const WavemakerParameters &parameters, double depth);

      /// Those that no other kind reads.
      std::vector<std::string> keys;
    };

    const std::vector<WavemakerKind> &all_wavemakers()
    {
      static const std::vector<WavemakerKind> list{
        {"piston",
         [](const WavemakerParameters &, double) {
           return std::numeric_limits<double>::infinity();
         },
         {}},
        {"flap",
         [](const WavemakerParameters &parameters, const double depth) {
           return parameters.hinge_depth.value_or(depth);
         },
         {"Wavemaker/Hinge depth"}}};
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
    double highest_travelling_frequency(const Space          &space,
                                        const EndWall        &wall,
                                        const TimeParameters &time,
                                        const double          gravity)
    {
      const double unknowns_per_wave = space.degree() == 1 ? 5. : 3.;
      const double shortest  = unknowns_per_wave * wall.cell_length / space.basis(0, 0).stride();
      const double frequency = angular_frequency(2. * M_PI / shortest, wall.mean_depth, gravity);

      // The midpoint rule makes a wave slower than the mesh alone would.
      return time.order == "2" ? 2. / time.step * std::atan(frequency * time.step / 2.) : frequency;
    }

    /// The paddle motion that makes the waves asked for.
    std::unique_ptr<Signal> derive_motion(const WavemakerParameters &parameters,
                                          const Wavemaker           &wavemaker,
                                          const double               highest_frequency,
                                          const double               gravity,
                                          Log                       &log)
    {
      if (!parameters.height || !parameters.period)
        throw KeyError("Wavemaker/Waves", "'" + parameters.waves + "' needs Wavemaker/" +
                                            (parameters.height ? "Period." : "Height."));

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
      for (Harmonic &wave : waves)
        wave.amplitude /= wavemaker_transfer(wavenumber(wave.frequency, wavemaker.depth, gravity),
                                             wavemaker.depth, wavemaker.hinge_depth);
      return sum_of_harmonics(waves);
    }
  } // namespace

  void WavemakerParameters::declare(Deck &deck)
  {
    std::vector<std::string> kinds{"none"};
    for (const WavemakerKind &entry : all_wavemakers())
      kinds.push_back(entry.name);
    deck.add_choice("Wavemaker/Kind", kind, kinds, "How the wall at the lowest x moves.");
    deck.add_number("Wavemaker/Hinge depth", hinge_depth, {1e-6, 1e9},
                    "Of a flap, below still-water level; the bottom if empty [m].");
    deck.add_choice("Wavemaker/Waves", waves, {"paddle", "regular", "jonswap"},
                    "paddle follows the signal in Wavemaker/Paddle. The others derive the motion "
                    "from the waves asked for.");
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

  std::vector<std::string> WavemakerParameters::unused_keys() const
  {
    if (kind == "none")
      return {"Wavemaker"};

    std::vector<std::string> keys{waves == "paddle" ? "Wavemaker/Height" : "Wavemaker/Paddle"};
    for (const WavemakerKind &other : all_wavemakers())
      if (other.name != kind)
        keys.insert(keys.end(), other.keys.begin(), other.keys.end());
    if (waves != "jonswap")
      keys.insert(keys.end(),
                  {"Wavemaker/Peak enhancement", "Wavemaker/Seed", "Wavemaker/Frequency spacing"});
    return keys;
  }

  std::optional<Wavemaker> make_wavemaker(const WavemakerParameters &parameters,
                                          const Space               &space,
                                          const TimeParameters      &time,
                                          const double               gravity,
                                          Log                       &log)
  {
    if (parameters.kind == "none")
      return std::nullopt;

    Wavemaker     wavemaker{};
    const EndWall wall(space);
    wavemaker.depth = wall.mean_depth;
    if (wavemaker.depth == 0.)
      throw KeyError("Wavemaker/Kind",
                     "the tank has no flat, upright wall at its lowest x to move.");
    wavemaker.hinge_depth =
      wavemaker_named(parameters.kind).hinge_depth(parameters, wavemaker.depth);

    if (parameters.waves == "paddle")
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
        wavemaker.motion =
          derive_motion(parameters, wavemaker,
                        highest_travelling_frequency(space, wall, time, gravity), gravity, log);
        wavemaker.ramp_time = parameters.ramp_time.value_or(3. * parameters.period.value_or(0.));
      }

    wavemaker.frequency = parameters.period ? 2. * M_PI / *parameters.period
                                            : dominant_frequency(*wavemaker.motion, time.step);
    wavemaker.motion    = with_ramp(std::move(wavemaker.motion), wavemaker.ramp_time);
    return wavemaker;
  }
} // namespace wave3d
