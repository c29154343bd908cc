// From a table without times to a series: one of its columns, or all its values row by row.

#include <algorithm>
#include <cmath>

#include "column_kinds.h"
#include "signal_file.h"
#include "table_cells.h"
#include "time_stamp.h"

namespace wave3d
{
  namespace
  {
    /// The mean change from a value to the one @p stride later.
    double mean_change(const std::vector<double> &values, const std::size_t stride)
    {
      double sum = 0.;
      for (std::size_t i = stride; i < values.size(); ++i)
        sum += std::abs(values[i] - values[i - stride]);
      return sum / static_cast<double>(values.size() - stride);
    }

    /// In one series, a value is closer to its neighbour than to the one below it.
    bool runs_down_the_columns(const std::vector<double> &values, const std::size_t width)
    {
      return values.size() >= 3 * width &&
             mean_change(values, width) < 0.7 * mean_change(values, 1);
    }

    /// Whether the first of several columns ascends evenly, and not as part of one long ramp.
    bool has_column_of_times(const Table &table, const std::vector<double> &values)
    {
      const std::size_t width = table.width(0);
      if (table.n_rows() < 3 || std::is_sorted(values.begin(), values.end()))
        return false;
      const double step    = values[width] - values[0];
      bool         is_even = true;
      for (std::size_t i = width; i < values.size(); i += width)
        is_even &= std::abs(values[i] - values[i - width] - step) < 0.1 * step;
      return is_even || (table.n_rows() > 10 && first_column_ascends(table) &&
                         runs_down_the_columns(values, width));
    }

    /// Whether the headings are names beyond doubt, and not the words of a title that happen to
    /// fit.
    bool has_sure_headings(const Table &table)
    {
      for (std::size_t column = 0; column < table.width(0); ++column)
        {
          const Heading                  heading  = table.heading(column);
          const std::vector<std::string> words    = words_in(heading.name);
          const auto                     is_label = [](const std::string &word) {
            return word.size() <= 2 || names_a_column(word) || word == "east" || word == "north" ||
                   word == "vertical";
          };
          if (words.empty() || !(is_known_unit(heading.unit) || is_digit(heading.name.back()) ||
                                 std::all_of(words.begin(), words.end(), is_label)))
            return false;
        }
      return true;
    }

    /// A first row such as "1559" or "1559 0.02" may count the values.
    void drop_count_of_values(const Table &table, std::vector<double> &values)
    {
      const std::size_t n_first = table.width(0);
      if (table.n_rows() > 2 && n_first <= 2 && values.size() > 10 &&
          values[0] == static_cast<double>(values.size() - n_first))
        values.erase(values.begin(), values.begin() + n_first);
      else if (table.n_rows() > 2 && n_first < table.width(1) && values[0] > 10. &&
               values[0] == std::floor(values[0]))
        table.fail(0, "this line seems to announce " + exact_text(values[0]) + " values, but " +
                        std::to_string(values.size() - n_first) + " follow");
    }

    [[noreturn]] void refuse_sample_interval(const Table         &table,
                                             const std::size_t    column,
                                             const SignalRequest &request)
    {
      throw KeyError(request.key("Sample interval"),
                     "this key is for a file without times, but " + describe_column(table, column) +
                       " from " + table.place(0) + " on looks like times; leave the key out");
    }

    /// The column to read, or none if the rows hold one series. @p values are then all of it.
    std::optional<std::size_t>
    column_or_series(const Table &table, std::vector<double> &values, const SignalRequest &request)
    {
      const std::size_t width  = table.width(0);
      const auto        chosen = chosen_column(table, request);
      if (width > 1 && is_index(table, 0))
        {
          for (std::size_t row = 1; row < table.n_rows(); ++row)
            if (const double step = table.number(row, 0) - table.number(row - 1, 0);
                step != table.number(1, 0) - table.number(0, 0))
              table.fail(row, "the numbers in " + describe_column(table, 0) +
                                " skip or repeat here, so the samples are not evenly spaced");
          return chosen.value_or(1);
        }
      if (width > 1 &&
          ((has_sure_headings(table) && table.width(table.n_rows() - 1) == width) ||
           !request.parameters.column_heading.empty() || !request.parameters.component.empty()))
        return chosen.value_or(1);

      values = table.all_numbers();
      drop_count_of_values(table, values);
      if (width > 1 && values.size() == width * table.n_rows())
        {
          if (has_column_of_times(table, values))
            refuse_sample_interval(table, 0, request);
          const bool has_headings = !table.headings().empty();
          if (runs_down_the_columns(values, width) && (has_headings || chosen))
            return chosen.value_or(1);
          if (runs_down_the_columns(values, width) && table.n_rows() > 10)
            request.log.warn(request.key("File") + ": the " + std::to_string(width) +
                             " columns from " + table.place(0) +
                             " on look like separate signals, but are read row by row as one "
                             "series; to read one of them, name them in a line above, and set " +
                             request.key("Column"));
          if (has_headings && values.size() > width)
            request.log.warn(request.key("File") + ": the words above " + table.place(0) +
                             " are taken as a title, and the rows as one series; if they name "
                             "columns, set Column to one of them");
        }
      if (chosen)
        request.log.warn(request.key("Column") + " has no effect on a file that holds one series");
      return std::nullopt;
    }

    /// The header of a record in an unknown format may say that its numbers are no motion yet.
    void warn_of_counts(const Table &table, const SignalRequest &request)
    {
      for (const Remark &remark : table.remarks())
        for (const char *sign : {"scale factor", "scale_factor", "counts", "sensitivity"})
          if (contains(lower_case(remark.text), sign))
            request.log.warn(request.key("File") + ": " + place_in(table.file(), remark.line) +
                             " speaks of " + excerpt(sign) +
                             ", but the values are read as they stand");
    }
  } // namespace

  bool first_column_ascends(const Table &table)
  {
    std::size_t           n_rises = 0;
    std::optional<double> last;
    for (std::size_t row = 0; row < table.n_rows(); ++row)
      {
        const auto value = table_cells::number_in(table.cell(row, 0));
        n_rises += value && last && *value >= *last ? 1 : 0;
        last = value;
      }
    return table.n_rows() > 3 && table.width(0) > 1 && 10 * (n_rises + 2) >= 9 * table.n_rows() &&
           2 * n_rises > table.n_rows();
  }

  Series series_without_times(const Table &table, const SignalRequest &request)
  {
    const auto cells = table.cells(table.n_rows() / 2);
    for (std::size_t column = 0; column < cells.size() && cells.size() > 1; ++column)
      if (n_cells_of_stamp(cells, column) > 0 ||
          (is_headed_time(table, column) &&
           (has_sure_headings(table) || first_column_ascends(table))))
        refuse_sample_interval(table, column, request);

    Series     series;
    const auto column  = column_or_series(table, series.values, request);
    series.description = {column ? "a table without times" : "a list of values"};
    if (column)
      {
        if (*column >= table.width(0))
          throw KeyError(request.key("Column"),
                         "there are no values in column " + std::to_string(*column + 1) + ": " +
                           table.place(0) + " has " + std::to_string(table.width(0)) + " columns");
        if (!request.sets_column() && request.parameters.component.empty() &&
            !(table.width(0) == 2 && is_index(table, 0)))
          request.log.warn(request.key("Column") + ": " + request.file() +
                           " has no times and several columns, of which " +
                           describe_column(table, *column) +
                           " is read; set this key to the heading that you mean");
        table.require_equal_rows(0);
        series.description.push_back(describe_column(table, *column));
        series.values.clear();
        for (std::size_t row = 0; row < table.n_rows(); ++row)
          series.values.push_back(table.number(row, *column));
      }
    warn_of_counts(table, request);
    series.unit =
      unit_of_values(table, table.width(0) == 1 && table.headings().size() == 1 ? 0 : column,
                     series.values, request);
    set_plain_times(request.parameters.sample_interval, request, series);
    return series;
  }
} // namespace wave3d
