// The COSMOS format, version 1.20. Each channel has lines of text, integers, reals, comments and
// one series. A line before each part gives its length and its Fortran format.

#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>

#include "record_formats.h"

namespace wave3d
{
  namespace
  {
    constexpr std::size_t max_cosmos_text_lines = 100;

    /// The integers or the reals of a header.
    class CosmosHeader
    {
    public:
      /// Read the part that @p label announces, and move @p index past it.
      CosmosHeader(const RecordText &text, const char *label, std::size_t &index)
      {
        const std::size_t line = text.require(label, index, max_cosmos_text_lines);
        index                  = line + 1;
        numbers_ = text.read_block(index, text.as_count(text.number_after("", line), line),
                                   fortran_width(text.line(line), 0));
      }

      /// By the format's own numbering, from 1; none if the header leaves it unknown.
      std::optional<double> operator[](const std::size_t number) const
      {
        const bool is_known = number <= numbers_.size() && numbers_[number - 1] != -999.;
        return is_known ? std::optional(numbers_[number - 1]) : std::nullopt;
      }

    private:
      std::vector<double> numbers_;
    };

    /// The "90 Deg" in "Sta Chan 1: 90 Deg (...", or else the "BNZ" in "|<SCNL>BMR.BNZ.AK".
    std::string
    cosmos_direction(const RecordText &text, const std::size_t first, const std::size_t series)
    {
      std::string_view name;
      if (const auto line = text.find("sta chan", first, series - first))
        name = text.after(":", *line);
      name = trim(name.substr(0, std::min(name.find('('), lower_case(name).find("location"))));
      if (const auto code = text.find("<scnl>", first, series - first);
          code && (name.empty() || lower_case(name) == "other"))
        {
          name = text.after(".", *code);
          name = name.substr(0, name.find('.'));
        }
      return std::string(name);
    }

    RecordComponent read_cosmos_channel(const RecordText &text, std::size_t &index)
    {
      const std::size_t  first = index;
      const CosmosHeader integers(text, "integer-header values", index);
      const double       volume = integers[1].value_or(2.);
      if (volume == 3.)
        text.refuse_spectrum(first);
      const CosmosHeader reals(text, "real-header values", index);

      std::size_t series = text.require("comment line", index, 2) + 1;
      while (series < text.n_lines() &&
             (starts_with(trim(text.line(series)), "|") || trim(text.line(series)).empty()))
        ++series;
      text.require("units=", series, 1);

      // Real 34 is the recorder's interval, which processing may have changed.
      RecordComponent component;
      component.name     = cosmos_direction(text, first, series);
      component.line     = series + 1;
      component.interval = reals[62]     ? 1e-3 * reals[62].value_or(0.)
                           : volume < 2. ? reals[34].value_or(0.)
                                         : 0.;
      index              = series + 1;
      component.values =
        text.read_values(index, text.as_count(text.number_after("", series), series),
                         fortran_width(text.line(series), 0), series);

      const std::string_view rest = text.after("units=", series);
      const std::string_view unit = trim(rest.substr(0, rest.find_first_of("(,")));
      if (lower_case(unit) == "counts")
        {
          const auto microvolts_per_count = reals[22];
          const auto volts_per_g          = reals[42];
          if (!microvolts_per_count || !volts_per_g || integers[2] != 1.)
            text.fail(series, "the record holds raw counts, and its header does not say how many "
                              "make a g; name its volume 1 or 2 instead");
          convert_counts(component.values,
                         1e-6 * *microvolts_per_count / (*volts_per_g * reals[47].value_or(1.)));
          component.unit = motion_unit("g");
        }
      else
        {
          component.unit = motion_unit(unit);
          if (!component.unit)
            text.fail(series, "the record's unit, " + excerpt(unit) + ", is unknown");
          if (const auto peak = reals[64])
            component.peak = std::abs(*peak);
          component.peak_resolution = 1e-6;
        }
      if (volume < 2.)
        component.warnings.emplace_back(uncorrected_record_warning);
      return component;
    }
  } // namespace

  std::optional<Record> read_cosmos(const RecordText &text)
  {
    Record      record;
    std::size_t index = 0;
    while (text.find("integer-header values", index, max_cosmos_text_lines))
      record.components.push_back(read_cosmos_channel(text, index));

    // A file may hold each channel's velocities and displacements too.
    auto      &all         = record.components;
    const auto quantity_of = [](const RecordComponent &component) {
      return component.unit ? component.unit->quantity : displacement_quantity;
    };
    Quantity highest = displacement_quantity;
    for (const RecordComponent &component : all)
      highest = std::max(highest, quantity_of(component));
    all.erase(std::remove_if(all.begin(), all.end(),
                             [&](const RecordComponent &component) {
                               return quantity_of(component) != highest;
                             }),
              all.end());
    return text.finish(std::move(record), index);
  }
} // namespace wave3d
