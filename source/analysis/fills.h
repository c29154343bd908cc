#pragma once

#include "analysis_context.h"

namespace wave3d
{
  /// If a deck has Modes/Fills but no level of its own, give it the middle one. Not collective.
  void choose_default_fill(Deck &deck, const Parameters &parameters);

  /// Throw a KeyError if the tank cannot have Modes/Fills, as far as that is quick to tell. Not
  /// collective.
  void check_fills(const Parameters &parameters);

  /// Find the modes at each of Modes/Fills, and write fills.csv as they come. Collective.
  void sweep_fills(const AnalysisContext &run);
} // namespace wave3d
