#pragma once

#include <wave3d/dynamics/time_parameters.h>
#include <wave3d/input/signal.h>

#include <optional>

namespace wave3d
{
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

    void declare(Deck &deck);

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
  };

  /// The wavemaker that a deck describes, if any. Not collective.
  std::optional<Wavemaker> make_wavemaker(const WavemakerParameters &parameters,
                                          const Space               &space,
                                          const TimeParameters      &time,
                                          double                     gravity,
                                          Log                       &log);
} // namespace wave3d
