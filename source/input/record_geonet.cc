// The format of New Zealand's GeoNet, V1A and V2A. Each component has 16 lines of text, 40
// integers, 60 reals, and then its accelerations, velocities and displacements with nothing
// between them. All fields are eight wide.

#include <wave3d/input/text.h>

#include <cmath>

#include "record_formats.h"

namespace wave3d
{
  namespace
  {
    constexpr std::size_t geonet_text_lines = 20;
    constexpr std::size_t geonet_width      = 8;

    RecordComponent read_geonet_component(const RecordText &text, std::size_t &index)
    {
      const std::size_t first  = index;
      const std::size_t points = text.require("number of points", first, geonet_text_lines);
      const std::size_t peak   = text.require("acceleration: peak", points, geonet_text_lines);

      RecordComponent        component;
      const std::string_view name =
        text.after("component", text.require("component", points, geonet_text_lines));
      component.name            = name.substr(0, name.find_first_of(" \t"));
      component.line            = points + 1;
      component.unit            = motion_unit("mm/s/s");
      component.peak            = std::abs(text.number_after("peak", peak));
      component.peak_resolution = 0.1;
      if (text.find("uncorrected accelerogram", first, 2))
        component.warnings.emplace_back(uncorrected_record_warning);

      index                              = text.next_numbers(peak, geonet_width);
      const std::size_t         counts   = index + 3;
      const std::vector<double> integers = text.read_block(index, 40, geonet_width);
      const std::vector<double> reals    = text.read_block(index, 60, geonet_width);
      component.interval = reals[25] > 0. ? reals[25] : text.number_after("data at", points + 1);

      const std::size_t n_values =
        text.as_count(text.number_after("number of points", points), points);
      if (integers[33] > 0. && integers[33] != static_cast<double>(n_values))
        text.fail(counts, "this line announces " + exact_text(integers[33]) +
                            " accelerations, but line " + std::to_string(points + 1) +
                            " announces " + std::to_string(n_values));
      component.values = text.read_block(index, n_values, geonet_width);

      // A lost row shows only at the end of the last block.
      text.read_block(index, text.as_count(integers[34], counts, 0), geonet_width);
      text.read_block(index, text.as_count(integers[35], counts, 0), geonet_width);
      if (const std::size_t end = index; !text.read_rest(index, geonet_width).empty())
        text.fail(end, "more values follow than line " + std::to_string(counts + 1) + " announces");

      if (const auto raw = text.find("readings in units of", points, 2))
        {
          const double scale = text.number_after("units of", *raw);
          for (double &value : component.values)
            value *= scale;
        }
      return component;
    }
  } // namespace

  std::optional<Record> read_geonet(const RecordText &text)
  {
    Record      record;
    std::size_t index = 0;
    while (text.find("accelerogram", index, geonet_text_lines) &&
           text.find("number of points", index, geonet_text_lines) &&
           text.find("acceleration: peak", index, geonet_text_lines))
      record.components.push_back(read_geonet_component(text, index));
    return text.finish(std::move(record), index);
  }
} // namespace wave3d
