// The format of California's Strong Motion Instrumentation Program. In volume 2, each channel has
// a header and three blocks, each under a line such as "3251 POINTS OF ACCEL DATA EQUALLY SPACED
// AT .020 SEC. (UNITS: CM/SEC/SEC)". Volume 1 has uncorrected accelerations, and volume 3 spectra.

#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>

#include "record_formats.h"
#include "unit_phrases.h"

namespace wave3d
{
  namespace
  {
    constexpr std::size_t max_csmip_header_lines = 80;

    /// The "90 DEG" in "CHAN  1:  90 DEG     FROM".
    std::string
    csmip_direction(const RecordText &text, const std::size_t first, const std::size_t end)
    {
      for (std::size_t index = first; index < end; ++index)
        if (const std::string_view rest = text.after("chan", index);
            leading_number(rest) && rest.find(':') < 4 && !contains(rest, "---"))
          {
            const std::string_view name = trim(rest.substr(rest.find(':') + 1));
            return std::string(trim(name.substr(
              0, std::min({name.find("  "), name.find('('), lower_case(name).find(" from")}))));
          }
      return "";
    }

    /// @p block is the line above the accelerations, and @p index where their header starts.
    RecordComponent
    read_csmip_channel(const RecordText &text, std::size_t &index, const std::size_t block)
    {
      const bool is_corrected = text.find("equally spaced at", block, 1).has_value();
      if (const auto stray = text.find("points of veloc", index, max_csmip_header_lines);
          stray && *stray < block)
        text.fail(*stray, "no block of accelerations stands before these velocities");

      RecordComponent component;
      component.name     = csmip_direction(text, index, block);
      component.line     = block + 1;
      component.interval = is_corrected ? text.number_after("equally spaced at", block)
                                        : 1. / text.number_after("points at", block);
      for (const UnitPhrase &phrase : unit_phrases_in(text.line(block)))
        if (!component.unit && !time_unit(phrase.unit))
          {
            component.unit = motion_unit(phrase.unit);
            if (!component.unit)
              text.fail(block, "the record's unit, " + excerpt(phrase.unit) + ", is unknown");
          }

      if (!is_corrected)
        component.warnings.emplace_back(uncorrected_record_warning);
      if (const auto peak = text.find("peak acceleration =", index, max_csmip_header_lines);
          peak && *peak < block && component.unit)
        component.peak =
          std::abs(text.number_after("peak acceleration =", *peak)) * 0.01 / component.unit->in_si;
      component.peak_resolution = 1e-3;

      index            = block + 1;
      component.values = text.read_values(index, text.as_count(text.number_after("", block), block),
                                          fortran_width(text.line(block), 10), block);

      // Pass the velocities and displacements.
      while (text.find("data equally spaced", index, 1) && !text.find("points of accel", index, 1))
        text.read_rest(++index, 10);
      return component;
    }
  } // namespace

  std::optional<Record> read_csmip(const RecordText &text)
  {
    if (const auto title = text.find("response and fourier amplitude spectra", 0, 2))
      text.refuse_spectrum(*title);

    Record      record;
    std::size_t index = 0;
    while (true)
      {
        auto block =
          text.find("points of accel data equally spaced at", index, max_csmip_header_lines);
        if (!block)
          block = text.find("accelerogram points at", index, max_csmip_header_lines);
        if (!block)
          break;
        record.components.push_back(read_csmip_channel(text, index, *block));
      }
    if (!record.components.empty())
      return text.finish(std::move(record), index);

    if (const auto units = text.find("units of uncor accel are sec", 0, max_csmip_header_lines))
      text.fail(*units, "this is an uncorrected CSMIP record of unevenly spaced samples; name its "
                        "corrected volume, V2, instead");
    return std::nullopt;
  }
} // namespace wave3d
