// The ASCII format of the Engineering Strong-Motion database and ITACA, also called DYNA: lines of
// "KEY: value", then one value a line. A file holds one component of one quantity.

#include <wave3d/input/text.h>

#include <cmath>

#include "record_formats.h"

namespace wave3d
{
  namespace
  {
    constexpr std::size_t max_esm_header_lines = 100;

    RecordComponent read_esm_component(const RecordText &text, std::size_t &index)
    {
      const std::size_t first = index;
      index                   = text.next_numbers(first, 0);
      const auto line_with    = [&](const char *key) -> std::optional<std::size_t> {
        const auto line = text.find(key, first, max_esm_header_lines);
        return line && *line < index ? line : std::nullopt;
      };
      if (const auto type = line_with("data_type:"); type && text.find("spectr", *type, 1))
        text.refuse_spectrum(*type);

      RecordComponent   component;
      const std::size_t sampling =
        text.require("sampling_interval_s:", first, max_esm_header_lines);
      component.line     = sampling + 1;
      component.interval = text.number_after("sampling_interval_s:", sampling);
      if (const auto stream = line_with("stream:"))
        component.name = text.after("stream:", *stream);

      const std::size_t units = text.require("units:", first, max_esm_header_lines);
      component.unit          = motion_unit(text.after("units:", units));
      if (!component.unit)
        text.fail(units,
                  "the record's unit, " + excerpt(text.after("units:", units)) + ", is unknown");

      // The key holds the peak's own unit, as in "PGA_CM/S^2: 0.3".
      for (const char *key : {"pga_", "pgv_", "pgd_"})
        if (const auto line = line_with(key))
          {
            const std::string_view rest = text.after(key, *line);
            const auto             unit = motion_unit(rest.substr(0, rest.find(':')));
            const auto             peak = leading_number(rest.substr(rest.find(':') + 1));
            if (unit && peak && unit->quantity == component.unit->quantity)
              component.peak = std::abs(*peak) * unit->in_si / component.unit->in_si;
          }
      component.peak_resolution = 1e-6;
      if (line_with("baseline not removed"))
        component.warnings.emplace_back(uncorrected_record_warning);

      const std::size_t count = text.require("ndata:", first, max_esm_header_lines);
      component.values =
        text.read_values(index, text.as_count(text.number_after("ndata:", count), count), 0, count);
      return component;
    }
  } // namespace

  std::optional<Record> read_esm(const RecordText &text)
  {
    Record      record;
    std::size_t index = 0;
    while (text.find("sampling_interval_s:", index, max_esm_header_lines) &&
           text.find("ndata:", index, max_esm_header_lines))
      record.components.push_back(read_esm_component(text, index));
    return text.finish(std::move(record), index);
  }
} // namespace wave3d
