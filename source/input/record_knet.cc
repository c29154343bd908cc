// The ASCII format of Japan's K-NET and KiK-net: 17 lines of header, then a recorder's counts,
// eight a line. The counts have an offset, and the header's peak is that after its removal.

#include <wave3d/input/text.h>

#include <array>
#include <cmath>

#include "record_formats.h"

namespace wave3d
{
  namespace
  {
    constexpr std::size_t knet_header_lines = 25;

    /// KiK-net numbers its channels, first those in the borehole.
    std::string knet_direction(const std::string_view direction)
    {
      if (direction.size() != 1 || direction[0] < '1' || direction[0] > '6')
        return std::string(direction);
      return std::array{"NS1", "EW1", "UD1", "NS2", "EW2", "UD2"}[direction[0] - '1'];
    }

    RecordComponent read_knet_component(const RecordText &text, std::size_t &index)
    {
      const std::size_t first     = index;
      const auto        line_with = [&](const char *label) {
        return text.require(label, first, knet_header_lines);
      };

      RecordComponent   component;
      const std::size_t rate = line_with("sampling freq(hz)");
      component.line         = rate + 1;
      component.interval     = 1. / text.number_after("sampling freq(hz)", rate);
      component.name         = knet_direction(text.after("dir.", line_with("dir.")));

      // As in "3920(gal)/6182761".
      const std::size_t      scale  = line_with("scale factor");
      const std::string_view factor = text.after("scale factor", scale);
      const std::string_view unit   = text.after("(", scale);
      const double           in_unit =
        text.number_after("scale factor", scale) / text.number_after(")/", scale);
      component.unit = motion_unit(unit.substr(0, unit.find(')')));
      if (!component.unit || !std::isfinite(in_unit) || in_unit == 0.)
        text.fail(scale,
                  "the scale factor " + excerpt(factor) + " is not of the form 2000(gal)/8388608");

      // Files have "Max. Acc.", and the format's description "Max Acc.".
      if (const auto peak = text.find("acc. (gal)", first, knet_header_lines))
        component.peak = std::abs(text.number_after("(gal)", *peak)) * 0.01 / component.unit->in_si;
      component.peak_resolution = 1e-3;

      index            = line_with("memo.") + 1;
      component.values = text.read_rest(index, 0);

      // The duration is in whole seconds.
      const std::size_t duration  = line_with("duration time(s)");
      const double      announced = text.number_after("duration time(s)", duration);
      const double      held = component.interval * static_cast<double>(component.values.size());
      const std::string mismatch = "the header announces " + exact_text(announced) +
                                   " s, but the file holds " +
                                   std::to_string(component.values.size()) + " values at " +
                                   printable(text.after("sampling freq(hz)", rate));
      if (std::abs(held - announced) >= 1. || component.values.size() < 2)
        text.fail(duration, mismatch);
      if (std::abs(held - announced) > component.interval / 2.)
        component.warnings.push_back(mismatch);

      convert_counts(component.values, in_unit);
      return component;
    }
  } // namespace

  std::optional<Record> read_knet(const RecordText &text)
  {
    Record      record;
    std::size_t index = 0;
    while (text.find("sampling freq(hz)", index, knet_header_lines) &&
           text.find("scale factor", index, knet_header_lines))
      record.components.push_back(read_knet_component(text, index));
    return text.finish(std::move(record), index);
  }
} // namespace wave3d
