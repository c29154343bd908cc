#include "table_units.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <array>

#include "units.h"

namespace wave3d
{
  namespace
  {
    /// The size of a unit in SI units, if it fits the measure.
    std::optional<double> size_of(const std::string &unit, const Measure measure)
    {
      if (measure != Measure::motion)
        return measure == Measure::time ? time_unit(unit) : length_unit(unit);
      const auto motion = motion_unit(unit);
      return motion ? std::optional(motion->in_si) : std::nullopt;
    }

    void warn_of_unknown(const StatedUnit &unit, const UnitQuestion &question, Log &log)
    {
      log.warn(unit.place + ": " + excerpt(unit.text) + " is not a known unit; " +
               question.otherwise);
    }

    bool is_about(const UnitPhrase &phrase, const std::vector<std::string> &subjects)
    {
      if (is_about_a_figure(phrase))
        return false;
      return std::any_of(
        phrase.subjects.begin(), phrase.subjects.end(), [&](const std::string &word) {
          return std::any_of(subjects.begin(), subjects.end(), [&](const std::string &subject) {
            return word == subject || word == subject + "s" ||
                   (quantity_named(word) && quantity_named(word) == quantity_named(subject));
          });
        });
    }
  } // namespace

  std::optional<StatedUnit>
  stated_unit(const Table &table, const std::size_t column, const UnitQuestion &question, Log &log)
  {
    const Heading    heading = table.heading(column);
    const StatedUnit headed{heading.unit, printable(table.file().string()) + ", heading " +
                                            excerpt(heading.text)};
    if (size_of(heading.unit, question.measure))
      return headed;
    if (heading.is_surely_unit && is_known_unit(heading.unit))
      throw InputError(headed.place + ": " + excerpt(heading.unit) + " is not a unit of " +
                       std::array{"time", "length", "motion"}[static_cast<int>(question.measure)]);

    const std::size_t last_row = table.n_rows() - 1;
    if (const std::string beside(table.cell(0, column + 1)); size_of(beside, question.measure))
      {
        for (std::size_t row = 1; row <= last_row; ++row)
          if (!table.is_empty(row, column + 1) && table.cell(row, column + 1) != beside)
            table.fail(row, "the unit changes from " + excerpt(beside) + " to " +
                              excerpt(table.cell(row, column + 1)));
        return StatedUnit{beside, table.place(0)};
      }

    UnitQuestion with_name = question;
    if (!table.name_of(column).empty())
      with_name.subjects.push_back(table.name_of(column));
    auto remarked = stated_unit(table.file(), table.remarks(), with_name, log);
    if (!heading.unit.empty() && !is_known_unit(heading.unit))
      warn_of_unknown(
        headed,
        remarked ? UnitQuestion{question.measure,
                                {},
                                excerpt(remarked->text) + " is used, from " + remarked->place}
                 : question,
        log);
    return remarked;
  }

  std::optional<StatedUnit> stated_unit(const std::filesystem::path &file,
                                        const std::vector<Remark>   &remarks,
                                        const UnitQuestion          &question,
                                        Log                         &log)
  {
    // A remark on these very numbers goes before one on all numbers. Of a list such as
    // "units: mm, g", that unit goes first whose quantity is among the subjects.
    const auto has_wanted_quantity = [&](const UnitPhrase &phrase) {
      const auto unit = motion_unit(phrase.unit);
      return unit && std::count(question.subjects.begin(), question.subjects.end(),
                                name_of(unit->quantity)) > 0;
    };
    for (const int round : {0, 1, 2})
      {
        const bool                is_general = round > 0;
        std::optional<StatedUnit> known;
        std::optional<StatedUnit> unknown;
        for (const Remark &remark : remarks)
          for (const UnitPhrase &phrase : unit_phrases_in(remark.text))
            {
              if (is_general ? !phrase.is_general || (round == 1 && !has_wanted_quantity(phrase))
                             : !is_about(phrase, question.subjects))
                continue;
              const StatedUnit unit{phrase.unit, place_in(file, remark.line)};
              const auto       size = size_of(unit.text, question.measure);
              if (size && known && size != size_of(known->text, question.measure))
                throw InputError(unit.place + ": the unit " + excerpt(unit.text) +
                                 " disagrees with " + excerpt(known->text) + " at " + known->place +
                                 "; give each column its unit in its heading, as in \"name [" +
                                 printable(unit.text) + "]\"");
              if (size && !known)
                known = unit;
              if (!is_known_unit(unit.text) && !(is_general && question.measure == Measure::time))
                unknown = unit;
            }
        if (known)
          return known;
        if (unknown)
          {
            warn_of_unknown(*unknown, question, log);
            break;
          }
      }
    return std::nullopt;
  }
} // namespace wave3d
