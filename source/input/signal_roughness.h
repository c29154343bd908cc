#pragma once

#include <optional>
#include <string>

#include "signal_samples.h"

namespace wave3d
{
  /**
   * Why differentiating @p samples of a displacement or velocity gives a spurious acceleration
   * between t = 0 and @p end_time: a jump, a kink or noise, with its time. Nothing if it does not.
   * The text goes on from a subject such as "the displacement".
   */
  std::optional<std::string> roughness_of(const SignalSamples &samples, double end_time);
} // namespace wave3d
