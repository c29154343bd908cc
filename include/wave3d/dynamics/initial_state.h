#pragma once

#include <wave3d/base/log.h>
#include <wave3d/dynamics/state.h>
#include <wave3d/theory/airy_wave.h>
#include <wave3d/theory/steady_wave.h>

#include <optional>

namespace wave3d
{
  class Deck;
  class Surface;
  struct Tank;

  /// The deck's subsection Initial state.
  struct InitialStateParameters
  {
    std::string elevation          = "0";
    std::string potential          = "0";
    double      wave_amplitude     = 0.;
    double      wavelength         = 1.;
    double      steady_wave_height = 0.;

    void declare(Deck &deck);

    /// The Airy wave that is added, if any, for the tank's greatest depth.
    std::optional<AiryWave> wave(const Tank &tank, double gravity, double current = 0.) const;

    /// The same for the steady wave.
    std::optional<SteadyWave> steady_wave(const Tank &tank, double gravity) const;
  };

  /**
   * Project the initial elevation and potential in L2 on the surface. Collective if that is split.
   * A caller that has the parameters' steady wave can save computing it again.
   */
  State make_initial_state(const InitialStateParameters    &parameters,
                           const Surface                   &surface,
                           double                           gravity,
                           Log                             &log,
                           const std::optional<SteadyWave> &known_wave = std::nullopt);
} // namespace wave3d
