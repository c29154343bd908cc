#pragma once

#include <wave3d/input/design_spectrum.h>

namespace wave3d
{
  class Deck;

  /// The deck's subsection Response.
  struct ResponseParameters
  {
    /// In Hz: from, to and count, or one frequency, or none.
    std::vector<double> frequencies;

    std::vector<std::string> drives{"all"};
    SpectrumParameters       spectrum;

    void declare(Deck &deck);
  };
} // namespace wave3d
