// The SMC format of the US Geological Survey: 11 lines of text, 48 integers, 50 reals, comments
// that start with "|", and one series in cm and s. The first line's digit says what the series is.

#include <wave3d/input/text.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "record_formats.h"

namespace wave3d
{
  namespace
  {
    constexpr std::size_t smc_text_lines = 11;

    /// The line of the first integers, if a header starts near @p from. They open with -32768.
    std::optional<std::size_t> find_smc_integers(const RecordText &text, const std::size_t from)
    {
      const auto line = text.find("-32768", from, smc_text_lines + 4);
      if (!line || *line < from + smc_text_lines)
        return std::nullopt;
      const std::vector<double> numbers   = text.numbers_in(*line, 10);
      const bool                has_reals = text.find("e+3", *line, 8).has_value();
      return numbers.size() == 8 && numbers[0] == -32768. && has_reals ? line : std::nullopt;
    }

    RecordComponent
    read_smc_component(const RecordText &text, std::size_t &index, const std::size_t integer_line)
    {
      std::size_t title = index;
      while (title + smc_text_lines < integer_line &&
             (trim(text.line(title)).empty() || !is_digit(trim(text.line(title))[0])))
        ++title;
      const double kind = leading_number(text.line(title)).value_or(0.);
      if (kind >= 5.)
        text.refuse_spectrum(title);

      index                               = integer_line;
      const std::vector<double> integers  = text.read_block(index, 48, 10);
      const std::size_t         real_line = index;
      const std::vector<double> reals     = text.read_block(index, 50, 15);
      const auto                is_known  = [](const double real) { return std::abs(real) < 1e38; };
      if (!is_known(reals[1]))
        text.fail(real_line, "this SMC record has no sampling rate, so its samples are unevenly "
                             "spaced; name its corrected accelerogram instead");

      RecordComponent component;
      component.line     = real_line + 1;
      component.interval = 1. / reals[1];
      if (const auto line = text.find("component=", title, smc_text_lines))
        component.name = text.after("component=", *line);
      if (kind >= 1.)
        component.unit = motion_unit(
          std::array{"cm/s2", "cm/s2", "cm/s", "cm"}[static_cast<std::size_t>(kind) - 1]);
      if (kind == 1.)
        component.warnings.emplace_back(uncorrected_record_warning);
      if (integers[17] == 1.)
        component.warnings.emplace_back(
          "the header flags a problem with the record; see its comments");

      // These two are the largest and the smallest value.
      if (is_known(reals[29]) && is_known(reals[31]))
        component.peak = std::max(std::abs(reals[29]), std::abs(reals[31]));
      component.peak_resolution = 1e-3;

      while (starts_with(trim(text.line(index)), "|"))
        ++index;
      component.values = text.read_values(index, text.as_count(integers[16], integer_line + 2), 10,
                                          integer_line + 2);
      return component;
    }
  } // namespace

  std::optional<Record> read_smc(const RecordText &text)
  {
    Record      record;
    std::size_t index = 0;
    while (const auto integer_line = find_smc_integers(text, index))
      record.components.push_back(read_smc_component(text, index, *integer_line));
    return text.finish(std::move(record), index);
  }
} // namespace wave3d
