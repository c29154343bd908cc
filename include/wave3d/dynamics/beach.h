#pragma once

#include <wave3d/base/log.h>
#include <wave3d/geometry/tank.h>

#include <optional>

namespace wave3d
{
  class Deck;

  /// The deck's subsection Beach.
  struct BeachParameters
  {
    double length = 0.;

    void declare(Deck &deck);
  };

  /// A zone at the highest x in which the elevation is drawn towards zero.
  struct Beach
  {
    double start, length;
    double greatest_rate;

    /// In 1/s. It grows with the square of the distance into the zone.
    double rate(double x) const;
  };

  /**
   * The beach that a deck describes, if any, tuned to waves of this angular frequency. If that is 0
   * it is tuned to waves of half its length. Not collective.
   */
  std::optional<Beach> make_beach(const BeachParameters &parameters,
                                  const Tank            &tank,
                                  double                 frequency,
                                  double                 gravity,
                                  Log                   &log);
} // namespace wave3d
