#include "bed_depths.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "triangulation.h"

namespace wave3d::bed
{
  namespace
  {
    void widen_range(Depths &depths, const double depth)
    {
      depths.least    = depths.greatest > 0. ? std::min(depths.least, depth) : depth;
      depths.greatest = std::max(depths.greatest, depth);
    }

    /// Refuse sample @p i, which has land or no data. @p where says how it lies to the tank.
    [[noreturn]] void refuse(const Samples     &samples,
                             const Datum       &datum,
                             const std::size_t  i,
                             const Region      &tank,
                             const std::string &where)
    {
      const bool        is_plan = !tank.shore.empty();
      const std::string place   = " at " + samples.describe(samples.place(i));
      const double      value   = samples.values[i];
      if (std::isnan(value))
        samples.fail(
          i,
          "there is no data" + place + ", " + where +
            ": the value is missing, or is a flag such as 9999. Give a value there, or " +
            (is_plan ? "leave the place out of Tank/Plan file" : "move the tank with Tank/Center"));

      std::string cause =
        "the depth " + brief(datum.depth(value)) + " m" + place + " is not positive";
      if (const double height = datum.metres * value; datum.water_level)
        cause += ", since the bed is at " + brief_apart(height, *datum.water_level) +
                 " m and the water at " + brief_apart(*datum.water_level, height) + " m";
      samples.fail(
        i, cause + ". This land lies " + where +
             (is_plan
                ? ". Leave it out of Tank/Plan file, as an island or by moving the shore"
                : ", which cannot have a shoreline; move it with Tank/Center, or make it smaller"));
    }

    /// The depths of the samples, with NaN for land and missing data outside the tank.
    std::vector<double> wet_depths(const Samples &samples, const Datum &datum, const Region &tank)
    {
      std::vector<double> depths(samples.values.size());
      std::size_t         first_dry = 0, n_dry = 0;
      for (std::size_t i = 0; i < depths.size(); ++i)
        {
          const double depth = datum.depth(samples.values[i]);
          depths[i]          = depth > 0. ? depth : NAN;
          if (std::isnan(depths[i]) && tank.holds(samples.place(i)) && n_dry++ == 0)
            first_dry = i;

          // A survey of a lake traces its shore by zeros, while a grid fills the land with them.
          if (depth == 0. && !tank.shore.empty() && !samples.is_grid())
            depths[i] = 0.;
        }
      if (n_dry > 0)
        refuse(samples, datum, first_dry, tank,
               n_dry == 1
                 ? "inside the tank"
                 : "with " + std::to_string(n_dry - 1) + " more such samples inside the tank");
      return depths;
    }

    void warn_of_short_grid(const Samples &samples, const Region &tank, Log &log)
    {
      for (unsigned int d = 0; d < (samples.has_y ? 2 : 1); ++d)
        {
          const double first = samples.nodes[d].front() - samples.reach[d];
          const double last  = samples.nodes[d].back() + samples.reach[d];
          const double lower = tank.lower[d], upper = tank.upper[d], slack = 1e-6 * tank.size();

          // One row is a section, at whatever y it was taken.
          const bool is_section = lower == upper && samples.nodes[d].size() == 1;
          if (!is_section && (first > lower + slack || last < upper - slack))
            log.warn(std::string("Tank/Bathymetry file covers ") + "xy"[d] + " from " +
                     brief_coordinate(first, lower) + " to " + brief_coordinate(last, upper) +
                     ", the tank from " + brief_coordinate(lower, first) + " to " +
                     brief_coordinate(upper, last) +
                     ". The depth is held constant beyond the file's ends.");
        }
    }

    Depths depths_on_grid(const Samples &samples, const Datum &datum, const Region &tank, Log &log)
    {
      const auto values = std::make_shared<std::vector<double>>(wet_depths(samples, datum, tank));

      // The grid's lines cut the tank into rectangles, and on each the weight of the wet corners is
      // least in a corner. So these places show any stretch that has no wet sample to go by.
      std::array<std::vector<double>, 2> cuts;
      for (unsigned int d = 0; d < 2; ++d)
        {
          cuts[d] = {tank.lower[d], tank.upper[d]};
          for (const double node : samples.nodes[d])
            if (node > tank.lower[d] && node < tank.upper[d])
              cuts[d].push_back(node);
        }

      Depths depths;
      for (const double y : cuts[1])
        for (const double x : cuts[0])
          {
            if (!tank.holds({x, y}))
              continue;
            const GridValue found = interpolate(samples.nodes, *values, {x, y});
            if (found.weight < 1e-9)
              refuse(samples, datum, found.nearest, tank,
                     "nearest to " + samples.describe({x, y}) + " in the tank");
            widen_range(depths, found.value);
          }

      for (const Place &place : tank.shore)
        if (const GridValue found = interpolate(samples.nodes, *values, place); found.weight > 0.)
          widen_range(depths, found.value);

      warn_of_short_grid(samples, tank, log);
      depths.function = [nodes = samples.nodes, values](const double x, const double y) {
        return interpolate(nodes, *values, {x, y}).value;
      };
      return depths;
    }

    double distance_from(const Region &tank, const Place &place)
    {
      return std::max({tank.lower[0] - place[0], place[0] - tank.upper[0], tank.lower[1] - place[1],
                       place[1] - tank.upper[1], 0.});
    }

    /**
     * How far from the tank the soundings of a large survey are needed. With one beyond each corner
     * their hull holds the tank, and the margin leaves room for the triangles across its edge.
     */
    double
    margin_around(const Region &tank, const Samples &samples, const std::vector<double> &depths)
    {
      constexpr std::size_t small_survey = 10000;
      if (depths.size() <= small_survey)
        return HUGE_VAL;

      std::array<double, 4> nearest{HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL};
      for (std::size_t i = 0; i < depths.size(); ++i)
        for (unsigned int corner = 0; corner < 4 && !std::isnan(depths[i]); ++corner)
          if (const auto &[x, y] = samples.places[i];
              (corner % 2 == 0 ? x <= tank.lower[0] : x >= tank.upper[0]) &&
              (corner / 2 == 0 ? y <= tank.lower[1] : y >= tank.upper[1]))
            nearest[corner] = std::min(nearest[corner], distance_from(tank, samples.places[i]));
      return 0.25 * tank.size() + 4. * *std::max_element(nearest.begin(), nearest.end());
    }

    Depths
    depths_on_triangles(const Samples &samples, const Datum &datum, const Region &tank, Log &log)
    {
      const std::vector<double> all = wet_depths(samples, datum, tank);

      Depths              depths;
      std::vector<Place>  places;
      std::vector<double> values;
      const double        margin = margin_around(tank, samples, all);
      for (std::size_t i = 0; i < all.size(); ++i)
        if (!std::isnan(all[i]) && distance_from(tank, samples.places[i]) <= margin)
          {
            places.push_back(samples.places[i]);
            values.push_back(all[i]);
            if (tank.holds(places.back()))
              widen_range(depths, all[i]);
          }

      // A tank that holds no sounding may yet lie on land.
      if (const std::size_t i = nearest_sample(samples, tank.middle(), false);
          depths.greatest == 0. && std::isnan(all[i]) && (tank.shore.empty() || places.empty()))
        refuse(samples, datum, i, tank, "nearest to the middle of the tank");

      const auto interpolant =
        std::make_shared<ScatteredInterpolant>(places, std::move(values), tank.lower, tank.upper);

      // The extremes that are not at a sounding lie on the tank's edge.
      double greatest_distance = 0.;
      Place  farthest{};
      for (const Place &place : tank.edge())
        {
          const auto [depth, distance] = (*interpolant)(place);
          widen_range(depths, depth);
          if (distance > greatest_distance)
            std::tie(greatest_distance, farthest) = std::pair(distance, place);
        }

      if (greatest_distance > (tank.shore.empty() ? 1e-6 : 5e-3) * tank.size())
        log.warn(std::string("Tank/Bathymetry file: the soundings ") +
                 (interpolant->is_collinear() ? "lie on one line" : "do not surround the tank") +
                 ", and " + samples.describe(farthest) + " is " + brief(greatest_distance, 3) +
                 " m from them. Beyond their outline the depth is that of its nearest point.");
      depths.function = [interpolant](const double x, const double y) {
        return (*interpolant)({x, y}).value;
      };
      return depths;
    }
  } // namespace

  double Region::size() const
  {
    return std::max(upper[0] - lower[0], upper[1] - lower[1]);
  }

  Place Region::middle() const
  {
    return {0.5 * (lower[0] + upper[0]), 0.5 * (lower[1] + upper[1])};
  }

  bool Region::holds(const Place &place) const
  {
    return distance_from(*this, place) <= 1e-9 * size() && (!is_offshore || is_offshore(place));
  }

  std::vector<Place> Region::edge() const
  {
    constexpr unsigned int n      = 256;
    std::vector<Place>     places = shore;
    for (unsigned int i = 0; i <= n && shore.empty(); ++i)
      for (unsigned int side = 0; side < 4; ++side)
        {
          const unsigned int d = side / 2;
          places.emplace_back(side % 2 == 0 ? lower : upper)[d] =
            lower[d] + (upper[d] - lower[d]) * i / n;
        }
    return places;
  }

  std::size_t nearest_sample(const Samples &samples, const Place &place, const bool needs_value)
  {
    std::size_t nearest = samples.values.size();
    double      least   = HUGE_VAL;
    for (std::size_t i = 0; i < samples.values.size(); ++i)
      {
        const auto [x, y]     = samples.place(i);
        const double distance = std::hypot(x - place[0], y - place[1]);
        if (distance < least && !(needs_value && std::isnan(samples.values[i])))
          std::tie(nearest, least) = std::pair(i, distance);
      }
    return nearest;
  }

  Depths
  interpolate_depths(const Samples &samples, const Datum &datum, const Region &tank, Log &log)
  {
    return samples.is_grid() ? depths_on_grid(samples, datum, tank, log)
                             : depths_on_triangles(samples, datum, tank, log);
  }

  std::string span_of(const unsigned int direction, const double first, const double last)
  {
    return std::string(1, "xy"[direction]) + " from " + brief_coordinate(first, last) + " to " +
           brief_coordinate(last, first);
  }
} // namespace wave3d::bed
