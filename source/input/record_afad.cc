// The format of Turkey's national network, run by AFAD: lines of "KEY : value", a row that names
// the components, N-S, E-W and U-D, and then a column of accelerations for each.

#include <wave3d/input/text.h>

#include <cmath>

#include "record_formats.h"
#include "table_cells.h"

namespace wave3d
{
  std::optional<Record> read_afad(const RecordText &text)
  {
    constexpr std::size_t max_header_lines = 40;
    const auto            count            = text.find("number of data", 0, max_header_lines);
    const auto            sampling = text.find("sampling interval (sec)", 0, max_header_lines);
    if (!count || !sampling)
      return std::nullopt;

    std::size_t index = text.next_numbers(std::max(*count, *sampling), 0);
    std::size_t names = index - 1;
    while (trim(text.line(names)).empty())
      --names;
    const std::vector<std::string_view> directions = table_cells::cells_of(text.line(names), ' ');
    if (directions.size() != 3 || !text.find("n-s", names, 1) || !text.find("e-w", names, 1))
      return std::nullopt;

    const std::size_t n_rows = text.as_count(text.number_after("number of data", *count), *count);
    for (std::size_t row = index; row < text.n_lines(); ++row)
      if (const std::size_t n = text.numbers_in(row, 0).size(); n != 0 && n != 3)
        text.fail(row, "this row has " + std::to_string(n) +
                         " numbers, not one for each of the three components");
    const std::vector<double> values = text.read_rest(index, 0);
    if (values.size() != 3 * n_rows)
      text.fail(*count, "the header announces " + std::to_string(n_rows) +
                          " rows, but the file holds " + std::to_string(values.size() / 3));

    // As in "RAW PGA VALUES (gal) : (N-S) 13.2 (E-W) 12.1 (U-D) 9.8".
    const auto             peaks = text.find("pga values (", 0, max_header_lines);
    const std::string_view rest  = peaks ? text.after("pga values (", *peaks) : "gal)";
    const auto             unit  = motion_unit(rest.substr(0, rest.find(')')));
    if (peaks && !unit)
      text.fail(*peaks,
                "the record's unit, " + excerpt(rest.substr(0, rest.find(')'))) + ", is unknown");

    Record record;
    record.is_unit_customary = !peaks;
    for (std::size_t column = 0; column < 3; ++column)
      {
        RecordComponent &component = record.components.emplace_back();
        component.name             = directions[column];
        component.line             = *sampling + 1;
        component.interval         = text.number_after("sampling interval (sec)", *sampling);
        component.unit             = unit;
        component.peak_resolution  = 1e-6;
        if (const auto peak =
              peaks ? leading_number(text.after("(" + lower_case(component.name) + ")", *peaks))
                    : std::nullopt)
          component.peak = std::abs(*peak);
        for (std::size_t row = 0; row < n_rows; ++row)
          component.values.push_back(values[3 * row + column]);
      }
    return record;
  }
} // namespace wave3d
