#pragma once

#include "bed_samples.h"

namespace wave3d::bed
{
  /// The tank as seen from above.
  struct Region
  {
    Place lower, upper;

    /// As in DepthFileOptions. Both are empty for a box.
    std::function<bool(const Place &)> is_offshore{};
    std::vector<Place>                 shore{};

    double size() const;
    Place  middle() const;

    /// Whether a place lies inside, or on the edge but for rounding.
    bool holds(const Place &place) const;

    /// Points along its edge.
    std::vector<Place> edge() const;
  };

  /// The depth in a tank.
  struct Depths
  {
    std::function<double(double, double)> function;

    double least    = 0.;
    double greatest = 0.;
  };

  /// How a file's values become depths in metres.
  struct Datum
  {
    double metres = 1.;

    /// Set if the values are bed heights.
    std::optional<double> water_level;

    double depth(const double value) const
    {
      return water_level ? *water_level - metres * value : metres * value;
    }
  };

  /// The sample nearest to @p place, of all or of those that have a value; else their number.
  std::size_t nearest_sample(const Samples &samples, const Place &place, bool needs_value);

  /**
   * Interpolate arranged samples over @p tank. Land and missing data are refused inside it, and
   * left out elsewhere. Warns where the samples do not cover it.
   */
  Depths
  interpolate_depths(const Samples &samples, const Datum &datum, const Region &tank, Log &log);

  /// "x from 0 to 1000".
  std::string span_of(unsigned int direction, double first, double last);
} // namespace wave3d::bed
