#pragma once

#include <wave3d/dynamics/time_parameters.h>
#include <wave3d/dynamics/wave_zone.h>
#include <wave3d/input/signal.h>

#include <optional>

namespace wave3d
{
  class FunctionSpace;
  class Space;

  /// The deck's subsection Wavemaker.
  struct WavemakerParameters
  {
    std::string           kind = "none";
    std::optional<double> hinge_depth;
    std::string           waves = "paddle";
    std::optional<double> height;
    std::optional<double> period;
    double                peak_enhancement  = 3.3;
    unsigned int          seed              = 1;
    double                frequency_spacing = 0.03;
    std::optional<double> ramp_time;
    SignalParameters      paddle;
    std::optional<double> zone_length = std::nullopt;

    void declare(Deck &deck);

    /// `waves`, but a zone with a height, a period and no paddle signal makes regular ones unasked.
    std::string waves_made() const;

    /// The keys and subsections that have no effect on the chosen kind and waves.
    std::vector<std::string> unused_keys() const;
  };

  /// The moving wall at the lowest x.
  struct Wavemaker
  {
    /// Along x, at still-water level.
    std::unique_ptr<Signal> motion;

    /// Infinite for a piston.
    double hinge_depth;

    /// The depth at the paddle.
    double depth;

    /// The waves' angular frequency, or that of their peak; 0 if it is not known.
    double frequency;

    double ramp_time;

    /// For the kind `zone`. Its wall is a flap that moves with the target wave.
    std::optional<WaveZone> zone = std::nullopt;

    /// Whether a nonlinear run moves the wall itself, or else lets the liquid flow through it.
    bool moves_wall = false;

    bool is_sea = false;

    /// The current at the wall, and the variance of the waves that it keeps from being made.
    double current = 0., blocked_variance = 0.;

    WavesOnCurrent water(const double gravity) const { return {depth, gravity, current}; }
  };

  /**
   * The wavemaker that a deck describes, if any. With @p makes_steady_waves, the regular waves of a
   * zone are exact steady ones, and else linear. Only a zone can make them on a @p current. Not
   * collective.
   */
  std::optional<Wavemaker> make_wavemaker(const WavemakerParameters &parameters,
                                          const FunctionSpace       &space,
                                          const TimeParameters      &time,
                                          double                     gravity,
                                          Log                       &log,
                                          bool                       makes_steady_waves = false,
                                          double                     current            = 0.);
} // namespace wave3d
