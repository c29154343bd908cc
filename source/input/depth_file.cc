#include <wave3d/base/errors.h>
#include <wave3d/input/depth_file.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>

#include "bed_depths.h"
#include "bed_readers.h"

namespace wave3d
{
  namespace
  {
    using namespace bed;

    const std::string file_key = "Tank/Bathymetry file";

    Samples
    read_samples(const std::filesystem::path &file, const DepthFileOptions &options, Log &log)
    {
      refuse_foreign_format(file);
      const std::string text = read_text(file, max_table_megabytes);
      if (auto grid = read_esri_grid(file, text, log))
        {
          if (options.spacing)
            log.warn("Tank/Bathymetry spacing and origin have no effect on an ESRI grid, which has "
                     "its own.");
          return std::move(*grid);
        }
      return options.spacing ? read_plain_matrix(file, text, options, log)
                             : read_table(file, text, true, log);
    }

    Region region_of(const Samples &samples)
    {
      const auto &[x, y] = samples.nodes;
      return {{x.front() - samples.reach[0], y.front() - samples.reach[1]},
              {x.back() + samples.reach[0], y.back() + samples.reach[1]}};
    }

    std::string spans_of(const Region &region, const bool has_y)
    {
      return span_of(0, region.lower[0], region.upper[0]) +
             (has_y ? " and " + span_of(1, region.lower[1], region.upper[1]) : "");
    }

    /// Whether coordinates without a unit could be longitude and latitude.
    bool fits_degrees(const Samples &samples)
    {
      const Region region = region_of(samples);
      const Place &lower = region.lower, &upper = region.upper;
      return samples.units[0].empty() && samples.nodes[0].size() > 1 &&
             samples.nodes[1].size() > 1 &&
             std::max({-lower[0], upper[0], -lower[1], upper[1]}) <= 360. &&
             std::min(std::max(-lower[0], upper[0]), std::max(-lower[1], upper[1])) <= 90.;
    }

    /// A grid or survey that misses the tank, or is a speck in it, says nothing about its depth.
    void refuse_misplaced(const Samples &samples, const Region &tank)
    {
      const Region covered = region_of(samples);
      if (samples.nodes[0].size() == 1 || samples.nodes[1].size() == 1)
        return;

      bool is_apart = false;
      for (unsigned int d = 0; d < 2; ++d)
        is_apart |= tank.lower[d] < tank.upper[d] &&
                    (covered.lower[d] > tank.upper[d] || covered.upper[d] < tank.lower[d]);
      const std::string spans = printable(samples.file.string()) + ": the file covers " +
                                spans_of(covered, true) + ", but the tank " +
                                spans_of(tank, tank.lower[1] < tank.upper[1]) + ". ";
      if (fits_degrees(samples) && 20. * covered.size() < tank.size())
        throw InputError(spans + "Its coordinates seem to be longitude and latitude. " +
                         advice_on_degrees());

      // The deck cannot move a 2D tank along y.
      if (!is_apart && tank.lower[1] == tank.upper[1] &&
          std::max(covered.lower[1] - tank.upper[1], tank.lower[1] - covered.upper[1]) >
            covered.size())
        throw InputError(spans +
                         "A 2D tank is the section at y = 0, far from all samples; give a profile "
                         "of x and depth, shift the file's y, or use Dimension = 3");
      if (is_apart)
        throw InputError(spans +
                         (tank.shore.empty() ? "Place the tank with Tank/Center"
                                             : "Give Tank/Plan file in the same coordinates") +
                         "; the file's middle is at " + samples.describe(covered.middle()) +
                         (fits_degrees(samples)
                            ? ". Longitude and latitude must first be projected to metres"
                            : ""));
    }

    /// Whether most values in the tank are negative. If it holds none, the nearest one decides.
    bool is_mostly_negative(const Samples &samples, const Region &tank)
    {
      std::size_t n_negative = 0, n_positive = 0;
      for (std::size_t i = 0; i < samples.values.size(); ++i)
        if (tank.holds(samples.place(i)))
          {
            n_negative += samples.values[i] < 0. ? 1 : 0;
            n_positive += samples.values[i] > 0. ? 1 : 0;
          }
      if (n_negative + n_positive > 0)
        return n_negative > n_positive;
      const std::size_t nearest = nearest_sample(samples, tank.middle(), true);
      return nearest < samples.values.size() && samples.values[nearest] < 0.;
    }

    Datum
    datum_of(const Samples &samples, const DepthFileOptions &options, const Region &tank, Log &log)
    {
      const double metres = samples.metres(2);
      if (samples.meaning == Meaning::height && !options.water_level)
        throw InputError(
          printable(samples.file.string()) + ": " + excerpt(samples.meaning_words) +
          " says that the file holds heights of the bed, not depths. Set "
          "Tank/Water level to the height of the water in metres, which is 0 if they "
          "count from its surface");

      const bool is_negative = is_mostly_negative(samples, tank);
      if (options.water_level)
        {
          if (samples.meaning == Meaning::depth && !is_negative)
            log.warn(file_key + " has the heading " + excerpt(samples.meaning_words) +
                     ", but with Tank/Water level its values are taken as heights of the bed. "
                     "Remove that key if they are depths.");
          return {metres, options.water_level};
        }

      // Beside positive depths, negative ones are land.
      const auto &values = samples.values;
      if (!is_negative ||
          (samples.meaning == Meaning::depth &&
           std::any_of(values.begin(), values.end(), [](double v) { return v > 0.; })))
        return {metres, std::nullopt};
      log.warn(file_key + " has negative values in the tank. They are taken as heights of the bed, "
                          "with the water at 0 m. Set Tank/Water level to confirm or change that.");
      return {metres, 0.};
    }

    void check_repeats(const Samples             &samples,
                       const std::vector<Repeat> &repeats,
                       const Region              &tank,
                       Log                       &log)
    {
      const Repeat *worst = nullptr;
      const auto    gap   = [](const Repeat &repeat) {
        return std::abs(repeat.values[1] - repeat.values[0]);
      };
      for (const Repeat &repeat : repeats)
        if (gap(repeat) > 0. && (!samples.has_y || tank.holds(repeat.place)) &&
            (worst == nullptr || gap(repeat) > gap(*worst)))
          worst = &repeat;
      if (worst == nullptr)
        return;

      const auto [first, second] = worst->values;
      const std::string text =
        samples.name_of_row(worst->rows[1]) + ": the point " + samples.describe(worst->place) +
        " is given twice, with " + brief_apart(second, first) + " here and " +
        brief_apart(first, second) + " at " + samples.name_of_row(worst->rows[0]);

      // In a profile this is meant as a step, which the mean would turn into two long slopes.
      if (!samples.has_y)
        throw InputError(text + "; give a step some width");
      log.warn(text + ". Such points get their mean, and no others in the tank differ more.");
    }

    /// Programs often leave the land out of a grid, and the triangles would flood it.
    void warn_of_holes(const Samples &samples, const Region &tank, Log &log)
    {
      const std::size_t n_nodes = samples.nodes[0].size() * samples.nodes[1].size();
      if (samples.is_grid() || 2 * n_nodes > 3 * samples.values.size())
        return;
      if (const auto hole = missing_node(samples, tank.lower, tank.upper))
        log.warn(file_key + " is a grid with points left out, the first in the tank at " +
                 samples.describe(*hole) +
                 ". They are taken as water, as deep as the points around them.");
    }

    void warn_of_absurd_depth(const Samples &samples, const Depths &depths, Log &log)
    {
      constexpr double deepest_sea = 11000.;

      // A model's own coordinates start at 0, which is open ocean in degrees.
      const Region covered = region_of(samples);
      if (fits_degrees(samples) && !covered.holds({0., 0.}) &&
          covered.size() < std::min(5., 0.5 * depths.greatest))
        log.warn(file_key +
                 " is deeper than it is wide, so its x and y may be longitude and latitude. " +
                 advice_on_degrees() + ".");
      if (depths.greatest > deepest_sea)
        log.warn(file_key + " gives a depth of " + brief_apart(depths.greatest, deepest_sea) +
                 " m, more than any sea has. Check its unit, and how it marks missing data.");
    }

    std::string summary_of(const Samples    &samples,
                           const Datum      &datum,
                           const Depths     &depths,
                           const std::size_t n_repeats)
    {
      const auto unit = [&](const unsigned int column) {
        return samples.units[column].empty() ? "m (assumed)" : printable(samples.units[column]);
      };
      const auto &[x, y] = samples.nodes;

      std::string text = "Bathymetry file " + printable(samples.file.filename().string()) + ": ";
      if (samples.is_grid())
        text += samples.format + " of " + std::to_string(x.size()) +
                (samples.has_y ? " x " + std::to_string(y.size()) : "") + " samples";
      else
        text += std::to_string(samples.values.size()) + " scattered soundings, triangulated";
      if (n_repeats > 0)
        text += " (" + std::to_string(n_repeats) + " repeated, averaged)";

      text += ", " + spans_of({{x.front(), y.front()}, {x.back(), y.back()}}, samples.has_y) + " m";
      if (samples.metres(0) != 1. || samples.metres(1) != 1.)
        text += " (from " + unit(0) +
                (samples.has_y && unit(1) != unit(0) ? " and " + unit(1) : "") + ")";
      text += datum.water_level ? ", bed heights in " + unit(2) + " with the water at " +
                                    brief(*datum.water_level) + " m"
                                : ", depths in " + unit(2);
      text += "; the tank is " + brief(depths.least) + " to " + brief(depths.greatest) + " m deep";

      const std::size_t n_dry =
        std::count_if(samples.values.begin(), samples.values.end(),
                      [&](const double value) { return !(datum.depth(value) > 0.); });
      if (n_dry > 0)
        text += "; left out as land or no data outside it: " + std::to_string(n_dry);
      return text;
    }
  } // namespace

  std::function<double(double, double)>
  read_depth_file(const std::filesystem::path &file, const DepthFileOptions &options, Log &log)
  {
    Samples samples = read_samples(file, options, log);
    if (samples.no_data)
      std::replace(samples.values.begin(), samples.values.end(), *samples.no_data, double{NAN});
    blank_flags(samples.values);
    const std::vector<Repeat> repeats =
      samples.places.empty() ? std::vector<Repeat>() : arrange(samples);

    Region tank{options.lower, options.upper, options.is_offshore, options.shore};
    if (!samples.has_y) // A profile holds for every y.
      {
        tank.lower[1] = tank.upper[1] = 0.;
        tank.is_offshore              = nullptr;
      }
    refuse_misplaced(samples, tank);
    check_repeats(samples, repeats, tank, log);
    warn_of_holes(samples, tank, log);

    const Datum datum  = datum_of(samples, options, tank, log);
    Depths      depths = interpolate_depths(samples, datum, tank, log);
    log.info(summary_of(samples, datum, depths, repeats.size()));
    warn_of_absurd_depth(samples, depths, log);

    // Depths in metres go with distances in kilometres, but seldom with feet or yards.
    if (const double power = std::log10(samples.metres(0));
        samples.units[2].empty() && power < 0. && std::abs(power - std::round(power)) > 1e-9)
      log.warn(file_key + " has x in " + printable(samples.units[0]) +
               ", but no unit for its depths or heights, which are taken as metres. State it in "
               "their heading, or in a first line such as \"# z in " +
               printable(samples.units[0]) + "\".");
    return std::move(depths.function);
  }
} // namespace wave3d
