// The format of the PEER databases: a few lines of text, a line with NPTS and DT, then the values.

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "record_formats.h"
#include "table.h"
#include "table_cells.h"
#include "unit_phrases.h"

namespace wave3d
{
  namespace
  {
    constexpr std::size_t max_record_header_lines = 50;

    /// The units in which PEER distributes each quantity.
    constexpr std::array<const char *, 3> peer_units = {"cm", "cm/s", "g"};

    /// The words and numbers of a header line. A comma within digits may be a decimal mark.
    std::vector<std::string> header_words(const std::string &line, const bool keep_commas)
    {
      std::vector<std::string> words(1);
      for (std::size_t i = 0; i < line.size(); ++i)
        {
          const char c           = line[i];
          const char next        = i + 1 < line.size() ? line[i + 1] : ' ';
          const bool in_number   = table_cells::number_in(words.back() + "0").has_value();
          const bool is_exponent = (c == 'e' || c == 'd') && !is_letter(next);
          const bool is_decimal  = keep_commas && c == ',' && is_digit(next) &&
                                  (words.back() == "0" || (i > 0 && line[i - 1] == ' '));
          const bool separates = contains(" \t=:;,\"#%!()", {&c, 1}) && !is_decimal;
          if (!words.back().empty() && (separates || words.back().size() > 100 ||
                                        (in_number && is_letter(c) && !is_exponent)))
            words.emplace_back();
          if (!separates)
            words.back() += is_decimal ? '.' : c;
        }
      return words;
    }

    /// What the header says about the count of values and their interval.
    struct Sampling
    {
      std::optional<double> count;
      std::optional<double> interval;
      std::size_t           count_line    = 0;
      std::size_t           interval_line = 0;

      bool is_named() const { return count_line > 0 && interval_line > 0; }
    };

    /// Understands both "NPTS= 4096, DT= .01 SEC" and "4096 .01 NPTS, DT".
    void read_sampling(const std::string &line, const std::size_t line_number, Sampling &sampling)
    {
      const std::vector<std::string> words = header_words(line, !contains(line, "."));
      const auto word = [&](const std::size_t i) { return i < words.size() ? words[i] : ""; };
      const bool numbers_lead =
        parse_number(word(0)) && parse_number(word(1)) && (word(2) == "npts" || word(2) == "dt");
      for (std::size_t i = 0; i < words.size(); ++i)
        {
          const std::size_t position = numbers_lead ? i - 2 : i + 1;
          if (words[i] == "npts")
            {
              sampling.count      = parse_number(word(position));
              sampling.count_line = line_number;
            }
          else if (words[i] == "dt")
            {
              sampling.interval      = parse_number(word(position));
              sampling.interval_line = line_number;
              if (sampling.interval)
                *sampling.interval *= time_unit(word(position + 1)).value_or(1.);
            }
        }
    }

    /// The header's lines, in lower case, and what they say of the sampling.
    std::pair<std::vector<std::string>, Sampling> header_of(std::string_view text)
    {
      std::vector<std::string> header;
      Sampling                 sampling;
      while (!text.empty() && header.size() < max_record_header_lines)
        {
          const std::string_view whole = text.substr(0, text.find('\n'));
          const std::string      line  = lower_case(whole.substr(0, 1000));
          text.remove_prefix(std::min(whole.size() + 1, text.size()));

          const std::string_view content = table_cells::content_of(line);
          if (!sampling.is_named())
            read_sampling(line, header.size() + 1, sampling);
          else if (!sampling.count && !sampling.interval) // The labels stand above their numbers.
            read_sampling(line + " " + header.back(), header.size() + 1, sampling);
          else if (content.find_first_of("0123456789") < 6 && !is_letter(content[0]))
            break;
          header.push_back(line);
        }
      return {header, sampling};
    }

    std::optional<Quantity> quantity_named_in(const std::string &line)
    {
      const std::array<std::size_t, 3> positions = {line.find("displacement"),
                                                    line.find("velocity"), line.find("accel")};
      const auto                      *first = std::min_element(positions.begin(), positions.end());
      if (*first == std::string::npos)
        return std::nullopt;
      return static_cast<Quantity>(first - positions.begin());
    }

    /// The unit in a line such as "velocity time history in units of cm/sec. filter points: ...".
    std::optional<MotionUnit> unit_named_in(const std::string &line)
    {
      std::string_view rest = std::string_view(line).substr(line.find("units") + 5);
      for (const std::string_view filler : {"of", "are", ":", "=", "(", "["})
        if (starts_with(trim(rest), filler))
          rest = trim(rest).substr(filler.size());
      rest = trim(rest.substr(0, rest.find_first_of(".,;\")]")));

      // The unit may have spaces in it, and other words after it.
      for (rest = trim(rest.substr(0, 40)); !rest.empty();)
        {
          if (const auto unit = motion_unit(rest))
            return unit;
          const std::size_t blank = rest.find_last_of(" \t");
          if (blank == std::string_view::npos || !is_letter(rest[blank + 1]))
            break;
          rest = trim(rest.substr(0, blank));
        }
      return std::nullopt;
    }

    std::optional<MotionUnit> unit_in_header(const std::filesystem::path    &file,
                                             const std::vector<std::string> &header,
                                             std::vector<std::string>       &warnings)
    {
      for (std::size_t i = header.size(); i-- > 0;)
        if (contains(header[i], "units"))
          {
            const auto unit     = unit_named_in(header[i]);
            const auto quantity = quantity_named_in(header[i]);
            if (!unit || (quantity && *quantity != unit->quantity))
              throw InputError(place_in(file, i + 1) + ": the record's unit, in " +
                               excerpt(trim(header[i].substr(header[i].find("units")))) +
                               (unit ? ", does not fit its quantity" : ", is unknown"));
            return unit;
          }

      for (std::size_t i = header.size(); i-- > 0;)
        for (const UnitPhrase &phrase : unit_phrases_in(header[i]))
          {
            const auto quantity = quantity_named_in(join(phrase.subjects, " "));
            const auto unit     = motion_unit(phrase.unit);
            if (is_about_a_figure(phrase) || time_unit(phrase.unit) ||
                (!quantity && !phrase.is_general &&
                 !(unit && unit->quantity != displacement_quantity)))
              continue;
            if (unit && quantity && *quantity != unit->quantity)
              throw InputError(place_in(file, i + 1) + ": the record's unit, " +
                               excerpt(phrase.unit) + ", does not fit its quantity");
            if (unit)
              return unit;
            warnings.push_back(excerpt(phrase.unit) + " in line " + std::to_string(i + 1) +
                               " is not a known unit, and converts nothing");
          }

      const bool is_peer = unit_by_extension(file) || contains(join(header, " "), "peer");
      for (std::size_t i = header.size(); is_peer && i-- > 0;)
        if (const auto quantity = quantity_named_in(header[i]))
          return motion_unit(peer_units[*quantity]);
      return unit_by_extension(file);
    }
  } // namespace

  std::optional<Record> read_peer(const RecordText &text)
  {
    const std::filesystem::path &file = text.file();
    const auto [header, sampling]     = header_of(text.whole());
    if (!sampling.is_named())
      return std::nullopt;

    if (!sampling.count || *sampling.count < 2. || *sampling.count != std::floor(*sampling.count))
      throw InputError(place_in(file, sampling.count_line) +
                       ": NPTS must be a whole number of at least 2");
    if (!sampling.interval || *sampling.interval <= 0.)
      throw InputError(place_in(file, sampling.interval_line) + ": DT must be a number above 0");

    Record           record;
    RecordComponent &component = record.components.emplace_back();
    component.line             = sampling.interval_line;
    component.interval         = *sampling.interval;
    component.unit             = unit_in_header(file, header, component.warnings);

    // A record that someone gave a column of times is a table now.
    const Table table(file, text.whole(), header.size());
    if (static_cast<double>(table.n_rows()) == *sampling.count && table.width(0) > 1 &&
        std::abs(table.number(1, 0) - table.number(0, 0) - *sampling.interval) <
          0.01 * *sampling.interval)
      return record;

    // Some writers fill the last row with zeros.
    std::vector<double> &values   = component.values;
    values                        = table.all_numbers();
    const std::size_t n_full_rows = values.size() - table.width(table.n_rows() - 1);
    while (static_cast<double>(values.size()) > *sampling.count &&
           values.size() > n_full_rows + 1 && values.back() == 0.)
      values.pop_back();

    if (static_cast<double>(values.size()) != *sampling.count)
      throw InputError(place_in(file, sampling.count_line) + ": the header announces " +
                       exact_text(*sampling.count) + " values (NPTS), but the file holds " +
                       std::to_string(values.size()));
    return record;
  }

  std::optional<MotionUnit> unit_by_extension(const std::filesystem::path &file)
  {
    const std::array<std::string, 3> extensions = {".dt2", ".vt2", ".at2"};
    for (std::size_t quantity = 0; quantity < extensions.size(); ++quantity)
      if (lower_case(file.extension().string()) == extensions[quantity])
        return motion_unit(peer_units[quantity]);
    return std::nullopt;
  }
} // namespace wave3d
