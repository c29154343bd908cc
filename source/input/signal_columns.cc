// From a table with a column of times to a series: which columns, and whether time advances.

#include <algorithm>
#include <cmath>

#include "signal_doubts.h"
#include "spelling.h"
#include "table_cells.h"
#include "time_stamp.h"
#include "unit_words.h"

namespace wave3d
{
  namespace
  {
    std::size_t widest_row(const Table &table)
    {
      std::size_t width = 0;
      for (std::size_t row = 0; row < table.n_rows(); ++row)
        width = std::max(width, table.width(row));
      return width;
    }

    std::string headings_of(const Table &table)
    {
      std::vector<std::string> texts;
      for (std::size_t column = 0; column < std::min<std::size_t>(table.headings().size(), 30);
           ++column)
        texts.push_back(excerpt(table.heading(column).text));
      return join(texts, ", ");
    }

    /// The column whose heading is @p name, with its unit or without.
    std::size_t column_named(const Table &table, const std::string &name, const std::string &key)
    {
      const std::size_t        n_headings = table.headings().size();
      std::vector<std::size_t> matches;
      for (const bool has_unit : {true, false})
        if (matches.empty())
          for (std::size_t column = 0; column < n_headings; ++column)
            if (const Heading heading = table.heading(column);
                squeezed(has_unit ? heading.text : heading.name) == squeezed(name))
              matches.push_back(column);
      if (matches.size() == 1)
        return matches[0];
      if (n_headings == 0)
        throw KeyError(key, "no line above " + table.place(0) +
                              " has a heading for each column, so " + excerpt(name) +
                              " names none; give the column's number");
      throw KeyError(key, excerpt(name) + (matches.empty() ? " is none" : " is more than one") +
                            " of the headings above " + table.place(0) + ": " + headings_of(table));
    }

    bool names_a_quantity(const Heading &heading)
    {
      const std::vector<std::string> words = words_in(heading.name);
      return std::any_of(words.begin(), words.end(), [](const std::string &word) {
        return quantity_named(word) || word == "series" || word == "history";
      });
    }

    bool always_rises(const Table &table, const std::size_t column)
    {
      std::optional<double> last;
      for (std::size_t row = 0; row < table.n_rows(); ++row)
        {
          const auto value = table_cells::number_in(table.cell(row, column));
          if (!value || (last && *value <= *last))
            return false;
          last = value;
        }
      return true;
    }

    /// As "acceleration in g, time in s" above a first column that alone can hold the times.
    bool has_title_for_headings(const Table &table)
    {
      if (!names_a_quantity(table.heading(0)) || !always_rises(table, 0))
        return false;
      for (std::size_t column = 1; column < table.headings().size(); ++column)
        if (is_headed_time(table, column) &&
            (always_rises(table, column) || n_cells_of_stamp(table.cells(0), column) > 0))
          return false;
      return true;
    }

    std::size_t time_column_of(const Table &table, const SignalRequest &request)
    {
      const SignalParameters &parameters = request.parameters;
      const auto              cells      = table.cells(table.n_rows() / 2);
      std::size_t             column     = parameters.time_column - std::size_t{1};
      if (!parameters.time_heading.empty())
        column = column_named(table, parameters.time_heading, request.key("Time column"));
      if (column >= cells.size())
        throw KeyError(request.key("Time column"),
                       "there is no column " + std::to_string(parameters.time_column) + ": " +
                         table.place(0) + " has " + std::to_string(cells.size()));

      // The time of day may be named, with its date in the column before.
      if (request.sets_time_column())
        return column > 0 && n_cells_of_stamp(cells, column - 1) > 1 ? column - 1 : column;
      if (n_cells_of_stamp(cells, 0) > 0 ||
          (is_headed_time(table, 0) && table_cells::number_in(cells[0])))
        return 0;

      // Dates beside a first column of numbers are the times only if that counts the rows.
      const bool counts_rows =
        !table_cells::number_in(cells[0]) ||
        (table.n_rows() > 1 && table.number(1, 0) == table.number(0, 0) + 1.) ||
        (table.n_rows() > 1 && table.number(1, 0) <= table.number(0, 0));
      for (column = 1; column < cells.size(); ++column)
        if (table.name_of(column) == "time" || table.name_of(column) == "t" ||
            ((counts_rows || column == 1) &&
             (is_headed_time(table, column) || n_cells_of_stamp(cells, column) > 0)))
          return n_cells_of_stamp(cells, column - 1) > 1 ? column - 1 : column;
      const auto number = std::find_if(cells.begin(), cells.end(), [](const auto cell) {
        return table_cells::number_in(cell).has_value();
      });
      return number == cells.end() || table.width(0) < 3 ? 0 : number - cells.begin();
    }

    /// Left alone, Column is 2 if that can hold values, and else the next that can.
    std::size_t usual_value_column(const Table      &table,
                                   const std::size_t time,
                                   const std::size_t n_time_cells,
                                   const std::size_t width)
    {
      const auto cells = table.cells(table.n_rows() / 2);
      if (time == 0 && table_cells::number_in(cells[0]) && n_time_cells == 1 &&
          !is_headed_time(table, 1) &&
          (cells.size() < 3 || table_cells::number_in(table.cell(0, 1)) ||
           table_cells::number_in(cells[1]) || cells[1].empty()))
        return 1;
      for (std::size_t step = 0; step < width; ++step)
        if (const std::size_t column = (1 + step) % width;
            (column < time || column >= time + n_time_cells) && column < cells.size() &&
            table_cells::number_in(cells[column]) && !is_headed_time(table, column) &&
            !unit_words::is_one_of(table.name_of(column), "record index id sample row"))
          return column;
      return time == 1 ? 0 : 1;
    }

    /// The values may be a series in rows only if nothing says that one column holds times.
    std::string
    advice_on_values_only(const Table &table, const std::size_t time, const SignalRequest &request)
    {
      const bool has_times = request.sets_time_column() || time != 0 || is_headed_time(table, 0) ||
                             n_cells_of_stamp(table.cells(table.n_rows() / 2), 0) > 0 ||
                             first_column_ascends(table);
      return has_times ? ""
                       : "; if the file holds values only, set " + request.key("Sample interval");
    }

    Series series_with_times(Table                           &table,
                             const std::optional<MotionUnit> &known,
                             const SignalRequest             &request)
    {
      table.drop_row_count();
      if (!request.sets_time_column() && has_title_for_headings(table))
        table.take_headings_as_title();
      const std::size_t time = time_column_of(table, request);
      const std::size_t n_time_cells =
        std::max<std::size_t>(n_cells_of_stamp(table.cells(table.n_rows() / 2), time), 1);
      const std::size_t width  = std::max(widest_row(table), time + n_time_cells);
      const std::string advice = advice_on_values_only(table, time, request);
      if (width < 2)
        table.fail(0, "the file has only one column of numbers" + advice);

      // Component counts the columns that hold no times.
      auto column = chosen_column(table, request);
      if (column && parse_number(request.parameters.component) && *column >= time)
        *column += n_time_cells;
      if (!column)
        column =
          column_of_motion(table, usual_value_column(table, time, n_time_cells, width), request);
      if (*column >= width || (*column >= time && *column < time + n_time_cells))
        throw KeyError(request.key(request.parameters.component.empty() ? "Column" : "Component"),
                       "there are no values in column " + std::to_string(*column + 1) + ": " +
                         table.place(0) + " has " + std::to_string(width) +
                         " columns, with time in column " + std::to_string(time + 1));
      refuse_false_times(table, time, *column, request);
      table.require_equal_rows(0, advice);

      Series series;
      series.description = {"a table", describe_column(table, *column)};
      read_times(table, time, request, series);
      if (time > 0)
        series.description.back() += " in column " + std::to_string(time + 1);
      for (std::size_t row = 0; row < table.n_rows(); ++row)
        {
          if (row > 0 && !(series.times[row] > series.times[row - 1]))
            {
              const auto written = [&](const std::size_t i) {
                return printable(stamp_in_cells(table.cells(i), time, n_time_cells).substr(0, 64));
              };
              table.fail(
                row, (series.times[row] < series.times[row - 1]
                        ? "time runs backwards, from " + written(row - 1) + " to " + written(row)
                        : "the time " + written(row) + " is repeated") +
                       advice +
                       (width > 2 && !request.sets_time_column()
                          ? "; if another column holds the times, set " + request.key("Time column")
                          : ""));
            }
          series.values.push_back(table.number(row, *column));
        }

      for (std::size_t other = 0;
           other < width && !request.sets_column() && request.parameters.component.empty(); ++other)
        if (table.name_of(other) == request.motion() && table.name_of(*column) != request.motion())
          request.log.warn(request.key("Column") + ": " + describe_column(table, *column) + " of " +
                           request.file() + " is read, though it has a " +
                           describe_column(table, other) +
                           "; set this key to the heading that you mean");
      series.unit = known ? *known : unit_of_values(table, column, series.values, request);
      return series;
    }
  } // namespace

  bool is_headed_time(const Table &table, const std::size_t column)
  {
    const Heading                  heading = table.heading(column);
    const std::vector<std::string> words   = words_in(heading.name);
    if (names_a_quantity(heading))
      return false;
    for (const char *word :
         {"t", "time", "timestamp", "datetime", "date", "epoch", "elapsed", "zeit"})
      if (std::count(words.begin(), words.end(), word) > 0 && !motion_unit(heading.unit) &&
          !(word == std::string("t") && words.size() > 1 && words[0] != "t"))
        return true;
    return time_unit(heading.unit) && heading.unit != "ns" &&
           (heading.is_surely_unit || (heading.unit.size() > 1 && heading.unit != "min"));
  }

  std::optional<std::size_t> chosen_column(const Table &table, const SignalRequest &request)
  {
    const SignalParameters &parameters = request.parameters;
    if (!parameters.component.empty())
      {
        if (request.sets_column())
          request.log.warn(request.key("Column") + " has no effect if Component is set");
        const double number = parse_number(parameters.component).value_or(0.);
        return number >= 1. && number <= 1e4 && number == std::floor(number)
                 ? static_cast<std::size_t>(number) - 1
                 : column_named(table, parameters.component, request.key("Component"));
      }
    if (!parameters.column_heading.empty())
      return column_named(table, parameters.column_heading, request.key("Column"));
    return request.sets_column() ? std::optional(parameters.column - std::size_t{1}) : std::nullopt;
  }

  std::string describe_column(const Table &table, const std::size_t column)
  {
    const std::string text = table.heading(column).text;
    return "column " + std::to_string(column + 1) + (text.empty() ? "" : " " + excerpt(text));
  }

  Series series_of_table(Table                           &table,
                         const std::optional<MotionUnit> &known,
                         const SignalRequest             &request)
  {
    Series series = request.parameters.sample_interval > 0. && !known
                      ? series_without_times(table, request)
                      : series_with_times(table, known, request);
    if (series.values.size() < 2)
      table.fail(0, "a signal needs at least two samples");
    warn_of_closing_gaps(table, request);
    if (table.closing_line() > 0)
      series.description.push_back("text from line " + std::to_string(table.closing_line()) +
                                   " on");
    return series;
  }
} // namespace wave3d
