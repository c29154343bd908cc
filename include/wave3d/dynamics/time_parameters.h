#pragma once

#include <wave3d/base/log.h>

#include <string>
#include <vector>

namespace wave3d
{
  class Deck;

  /// The deck's subsection Time.
  struct TimeParameters
  {
    double      step  = 0.01;
    double      end   = 1.;
    std::string order = "2";

    void declare(Deck &deck);

    /// End / Step, rounded up but for rounding noise. Throws a KeyError past the limit.
    unsigned int n_steps() const;

    /// The lengths of the midpoint substeps that make up a step. One may be negative.
    std::vector<double> substeps() const;

    /// Those lengths, each once.
    std::vector<double> distinct_substeps() const;

    /// Warn if the step makes periods at this angular frequency more than about 1.5 % too long.
    void warn_if_coarse(double frequency, const std::string &what, Log &log) const;
  };
} // namespace wave3d
