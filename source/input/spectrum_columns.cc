#include "spectrum_columns.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>

#include "column_kinds.h"
#include "table_cells.h"
#include "table_units.h"
#include "unit_words.h"
#include "units.h"

namespace wave3d::spectrum_columns
{
  namespace
  {
    std::string first_word_of(const Heading &heading)
    {
      const std::vector<std::string> words = words_in(heading.text);
      return words.empty() ? "" : words[0];
    }

    bool has_acceleration_unit(const Heading &heading)
    {
      const auto unit = motion_unit(heading.unit);
      return unit && unit->quantity == acceleration_quantity;
    }

    bool names_accelerations(const Heading &heading)
    {
      if (motion_unit(heading.unit))
        return has_acceleration_unit(heading);
      const std::vector<std::string> words = words_in(heading.text);
      return has_word(heading.text, "sa psa se sae") ||
             std::any_of(words.begin(), words.end(), [](const std::string &word) {
               return quantity_named(word) == acceleration_quantity;
             });
    }

    bool names_other_motions(const Heading &heading)
    {
      return !has_acceleration_unit(heading) &&
             has_word(heading.text, "sv psv vel velocity disp displacement");
    }

    bool names_periods(const Heading &heading)
    {
      return !names_accelerations(heading) &&
             (has_word(heading.text, "period periods periode periodo schwingzeit") ||
              unit_words::is_one_of(first_word_of(heading), "t tn per") ||
              (heading.is_surely_unit && time_unit(heading.unit)));
    }

    /// The hertz in a unit of the frequencies that a text speaks of, if it does.
    std::optional<double> hertz_in(const std::string &text)
    {
      if (has_word(text, "khz"))
        return 1000.;
      if (has_word(text, "hz hertz cps"))
        return 1.;
      if (has_word(text, "rpm cpm"))
        return 1. / 60.;
      if (has_word(text, "rad omega angular circular") || contains(text, "\xcf\x89"))
        return 0.5 / M_PI;
      if (has_word(text, "freq frequency frequencies frequenz frequence frecuencia"))
        return 1.;
      return std::nullopt;
    }

    std::optional<double> hertz_in(const Heading &heading)
    {
      if (names_accelerations(heading))
        return std::nullopt;
      if (const auto hertz = hertz_in(heading.text + " " + heading.unit))
        return hertz;
      return unit_words::is_one_of(first_word_of(heading), "f fn") ? std::optional(1.)
                                                                   : std::nullopt;
    }

    /// A number within a text.
    struct Figure
    {
      std::size_t first, end;
      double      value;
      bool        is_percent, has_decimals;
    };

    std::vector<Figure> figures_in(const std::string_view text)
    {
      std::vector<Figure> figures;
      for (std::size_t first = 0, end = 0;
           (first = text.find_first_of("0123456789", end)) != std::string_view::npos;)
        {
          const auto digits_from = [&](const std::size_t start) {
            return std::min(text.find_first_not_of("0123456789", start), text.size());
          };
          end = digits_from(first);
          bool has_decimals =
            first > 0 && text[first - 1] == '.' && (first == 1 || !is_letter(text[first - 2]));
          if (has_decimals)
            --first;
          else if (end + 1 < text.size() && contains(".,", text.substr(end, 1)) &&
                   is_digit(text[end + 1]))
            std::tie(end, has_decimals) = std::pair(digits_from(end + 1), true);

          // "%g" is a unit of acceleration.
          const std::string_view rest = trim(text.substr(end));
          if (const auto value = table_cells::number_in(text.substr(first, end - first)))
            figures.push_back({first, end, *value,
                               (starts_with(rest, "%") && !starts_with(rest, "%g")) ||
                                 starts_with(rest, "percent") || starts_with(rest, "per cent") ||
                                 starts_with(rest, "pct"),
                               has_decimals});
        }
      return figures;
    }

    /// The figure that stands next to a word for damping in a text of lower case.
    std::optional<Figure> figure_of_damping(const std::string &text)
    {
      std::optional<Figure> nearest;
      std::size_t           least_gap = 16;
      for (const std::string_view word :
           {"damping", "damped", "d\xc3\xa4mpfung", "zeta", "xi=", "xi =", "\xce\xbe", "\xce\xb6"})
        if (const std::size_t at = text.find(word); at != std::string::npos)
          for (const Figure &figure : figures_in(text))
            {
              const std::size_t from = figure.first > at ? at + word.size() : figure.end;
              const std::size_t gap  = (figure.first > at ? figure.first : at) - from;
              if (gap < least_gap && text.substr(from, gap).find_first_of(",;") > gap &&
                  (figure.first > at || figure.is_percent || figure.has_decimals))
                std::tie(nearest, least_gap) = std::pair(figure, gap);
            }
      return nearest;
    }

    /// The figure in a heading that can be a damping ratio, as in "5 %", "Sa_0.02" or "2".
    std::optional<Figure> figure_of(const Heading &heading, const bool is_one_of_several)
    {
      const std::string text = lower_case(trim(heading.text));
      if (const auto figure = figure_of_damping(text))
        return figure;
      if (has_word(text, "yr yrs year years exceedance"))
        return std::nullopt;
      const std::vector<Figure> figures = figures_in(text);
      for (const Figure &figure : figures)
        if (figure.is_percent)
          return figure;
      for (const Figure &figure : figures)
        if (is_one_of_several && (figure.has_decimals || figure.first == 0))
          return figure;
      return std::nullopt;
    }

    /// No code tabulates more than this share of critical damping, so more must be per cent.
    constexpr double greatest_ratio = 0.45;

    std::optional<double> damping_of_single(const Table &table, const std::size_t column)
    {
      std::optional<Figure> figure = figure_of(table.heading(column), false);
      for (const Remark &remark : table.remarks())
        if (!figure)
          figure = figure_of_damping(lower_case(remark.text.substr(0, 400)));
      if (!figure || figure->value >= 100.)
        return std::nullopt;
      return figure->value / (figure->is_percent || figure->value > greatest_ratio ? 100. : 1.);
    }

    std::size_t column_chosen(const Table &table, const std::string &chosen)
    {
      const std::vector<std::string> headings = table.headings();
      const std::string              wanted   = lower_case(trim(chosen));
      const auto                     number   = parse_number(wanted);
      if (number && *number == std::floor(*number) && *number >= 1. &&
          *number <= static_cast<double>(table.width(0)))
        return static_cast<std::size_t>(*number) - 1;

      std::vector<std::size_t> found;
      for (std::size_t column = 0; column < headings.size(); ++column)
        if (headings[column] == wanted || table.heading(column).name == wanted)
          found.push_back(column);
      if (found.size() != 1)
        table.fail(0, "Response/Spectrum column is " + excerpt(chosen) + ", but " +
                        (found.empty() ? "no" : "more than one") + " column has that " +
                        (number ? "number" : "heading") + "; there are " +
                        std::to_string(table.width(0)) +
                        (headings.empty() ? "" : ", headed " + excerpt(join(headings, ", "))));
      return found[0];
    }

    /// The columns that may hold accelerations, or those that surely do if there are any.
    std::vector<std::size_t> candidates_in(const Table &table, const Abscissa &abscissa)
    {
      std::vector<std::size_t> possible, likely;
      for (std::size_t column = 0; column < table.width(0); ++column)
        {
          const Heading heading = table.heading(column);
          if (column == abscissa.column ||
              (table.width(0) > 2 &&
               (names_periods(heading) || hertz_in(heading) || is_index(table, column))))
            continue;
          possible.push_back(column);
          const bool is_other = names_other_motions(heading) ||
                                (motion_unit(heading.unit) && !has_acceleration_unit(heading));
          if (!is_other && (names_accelerations(heading) || figure_of(heading, true)))
            likely.push_back(column);
        }
      return likely.empty() ? possible : likely;
    }

    std::vector<Ordinate>
    ordinates_by_damping(const Table &table, const std::vector<std::size_t> &columns, Log &log)
    {
      std::vector<Figure> figures;
      for (const std::size_t column : columns)
        if (const auto figure = figure_of(table.heading(column), true))
          figures.push_back(*figure);
      const bool is_marked = std::any_of(figures.begin(), figures.end(),
                                         [](const Figure &figure) { return figure.is_percent; });
      const bool is_percent =
        is_marked || std::any_of(figures.begin(), figures.end(), [](const Figure &figure) {
          return figure.value > greatest_ratio;
        });

      std::vector<Ordinate> ordinates;
      for (std::size_t i = 0; i < columns.size() && figures.size() == columns.size(); ++i)
        ordinates.push_back({columns[i], figures[i].value / (is_percent ? 100. : 1.)});
      std::sort(ordinates.begin(), ordinates.end(), [](const Ordinate &a, const Ordinate &b) {
        return a.damping_ratio < b.damping_ratio;
      });
      const auto are_alike = [](const Ordinate &a, const Ordinate &b) {
        return a.damping_ratio == b.damping_ratio;
      };
      if (ordinates.empty() || ordinates.back().damping_ratio >= 1. ||
          std::adjacent_find(ordinates.begin(), ordinates.end(), are_alike) != ordinates.end())
        table.fail(0, std::to_string(columns.size()) +
                        " columns could hold the accelerations. Choose one with Response/Spectrum "
                        "column, or, if they differ in damping, head them as in \"Sa 0.5% [g]\"");

      if (!is_marked && !has_word(join(table.headings(), " "), "damping damped zeta xi"))
        {
          std::vector<std::string> percents;
          percents.reserve(ordinates.size());
          for (const Ordinate &ordinate : ordinates)
            percents.push_back(brief(100. * ordinate.damping_ratio.value_or(0.)));
          log.warn(printable(table.file().string()) +
                   ": the numbers in the headings are taken as damping ratios of " +
                   join(percents, ", ") + " %. Write them with % to confirm or change that.");
        }
      return ordinates;
    }
  } // namespace

  Abscissa find_abscissa(const Table &table, Log &log)
  {
    const auto periods_in = [&](const std::size_t column, const bool is_stated) {
      const auto unit = stated_unit(
        table, column, {Measure::time, {"period", "t"}, "the periods are taken as seconds"}, log);
      return Abscissa{column, false, unit ? time_unit(unit->text).value_or(1.) : 1., is_stated};
    };
    for (std::size_t column = 0; column < table.headings().size(); ++column)
      if (names_periods(table.heading(column)) && !hertz_in(table.heading(column)))
        return periods_in(column, true);
    for (std::size_t column = 0; column < table.headings().size(); ++column)
      if (const auto hertz = hertz_in(table.heading(column)))
        return {column, true, *hertz, true};

    const std::size_t first = table.width(0) > 2 && is_index(table, 0) ? 1 : 0;
    if (names_accelerations(table.heading(first)) && !table.heading(first + 1).text.empty() &&
        table.width(0) == 2)
      return periods_in(1, false);

    // A title may be all that names the columns.
    std::string remarks;
    for (const Remark &remark : table.remarks())
      remarks.append(remark.text, 0, 400).append(" ");
    const bool speaks_of_periods = has_word(remarks, "period periods");
    if (has_word(remarks, "hz freq frequency frequencies"))
      {
        log.warn(printable(table.file().string()) + ": the first column is taken to hold " +
                 (speaks_of_periods ? "periods" : "frequencies, as the file's text suggests") +
                 ". Head it \"period [s]\" or \"frequency [Hz]\" to confirm or change that.");
        if (!speaks_of_periods)
          return {first, true, hertz_in(remarks).value_or(1.), true};
      }
    return periods_in(first, speaks_of_periods);
  }

  std::vector<Ordinate>
  find_ordinates(const Table &table, const Abscissa &abscissa, const std::string &chosen, Log &log)
  {
    const std::vector<std::size_t> columns =
      chosen.empty() ? candidates_in(table, abscissa) : std::vector{column_chosen(table, chosen)};
    if (columns.empty() || columns[0] == abscissa.column)
      table.fail(0, chosen.empty()
                      ? "no column holds accelerations"
                      : "Response/Spectrum column names the column of " +
                          std::string(abscissa.is_frequency ? "frequencies" : "periods"));
    for (const std::size_t column : columns)
      if (const Heading heading = table.heading(column); names_other_motions(heading))
        table.fail(0, "the column " + excerpt(heading.text) +
                        " holds no accelerations, which a design spectrum needs");
    if (columns.size() > 1)
      return ordinates_by_damping(table, columns, log);
    return {{columns[0], damping_of_single(table, columns[0])}};
  }
} // namespace wave3d::spectrum_columns
