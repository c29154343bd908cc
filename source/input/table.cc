#include "table.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "table_cells.h"

namespace wave3d
{
  namespace
  {
    /// As "05" in "0,05": nobody writes a number so, but the digits after a decimal comma may be.
    bool is_zero_padded(const std::string_view cell)
    {
      return cell.size() > 1 && cell[0] == '0' && is_digit(cell[1]) && !contains(cell, ".");
    }

    /// As "1,250", which is 1250 to some and 1.25 to others.
    bool could_be_thousands(std::string_view cell)
    {
      cell.remove_prefix(cell[0] == '-' || cell[0] == '+' ? 1 : 0);
      const std::size_t comma = cell.find(',');
      return comma >= 1 && comma <= 3 && cell[0] != '0' && cell.size() == comma + 4 &&
             std::all_of(cell.begin() + comma + 1, cell.end(), is_digit);
    }

    /// As the "time" in "time,1,2" or the "dt [s]" in "dt [s],0.02".
    bool is_label(const std::string_view cell)
    {
      const std::string word = lower_case(cell);
      for (const char *no_value : {"nan", "na", "n/a", "inf", "infinity", "null", "none"})
        if (word == no_value)
          return false;
      return !word.empty() && is_letter(word[0]) &&
             std::none_of(word.begin(), word.end(), is_digit);
    }

    /// Whether a line just above the rows is itself a row with a bad cell, rather than a header.
    bool is_damaged_row(const std::vector<std::string_view> &cells, const std::size_t n_cells)
    {
      if (table_cells::number_in(cells[0]))
        return cells.size() == n_cells || cells.size() == 1;
      if (cells.size() > 1)
        return cells.size() == n_cells && table_cells::number_in(cells[1]) && !is_label(cells[0]);
      const bool starts_like_number =
        cells[0].find_first_of("0123456789") < 2 && !is_letter(cells[0][0]);
      return n_cells == 1 && (starts_like_number || lower_case(cells[0]) == "nan");
    }

    std::size_t start_of_unit(const std::string &heading)
    {
      const std::size_t bracket = heading.find_first_of("[(");
      return bracket != std::string::npos ? bracket : heading.find_first_of("_/ ");
    }
  } // namespace

  Table::Table(std::filesystem::path file, const std::string_view text, const std::size_t n_skipped)
    : file_(std::move(file))
    , text_(text)
  {
    if (static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')) > max_table_lines)
      throw InputError(printable(file_.string()) + ": the file has more than the limit of " +
                       std::to_string(max_table_lines) + " lines");

    const std::vector<std::string_view> lines = split(text_, '\n');
    std::vector<std::string_view>       contents;
    std::vector<std::size_t>            line_numbers;
    for (std::size_t i = n_skipped; i < lines.size(); ++i)
      if (const std::string_view content = table_cells::content_of(lines[i]); !content.empty())
        {
          contents.push_back(content);
          line_numbers.push_back(i + 1);
        }

    std::size_t first =
      std::find_if(contents.begin(), contents.end(), table_cells::starts_with_numbers) -
      contents.begin();
    if (first == contents.size())
      throw InputError(place_in(file_, contents.empty() ? std::max<std::size_t>(n_skipped, 1)
                                                        : line_numbers.back()) +
                       ": the file has no rows that start with numbers" +
                       (contents.empty() ? "" : "; the last line is " + excerpt(contents.back())));

    separator_       = table_cells::separator_of({contents.begin() + first, contents.end()});
    const auto cells = [&](const std::size_t i) {
      return table_cells::cells_of(contents[i], separator_);
    };
    const std::size_t n_cells = cells(first).size();
    while (n_skipped == 0 && first > 0 && is_damaged_row(cells(first - 1), n_cells))
      --first;
    if (n_skipped > 0)
      first = 0;

    for (std::size_t i = first; i < contents.size(); ++i)
      add_row(line_numbers[i], cells(i));
    read_headings({lines.begin() + n_skipped, lines.begin() + rows_[0].line - 1});
    check_decimal_marks({contents.begin() + first, contents.end()});
  }

  void Table::add_row(const std::size_t line, const std::vector<std::string_view> &cells)
  {
    Row row{line, values_.size(), cells.size(), 0};
    for (std::size_t column = 0; column < cells.size(); ++column)
      {
        const auto value = table_cells::number_in(cells[column]);
        values_.push_back(value.value_or(std::numeric_limits<double>::quiet_NaN()));
        if (value)
          row.width = column + 1;
      }
    rows_.push_back(row);
  }

  void Table::read_headings(const std::vector<std::string_view> &lines)
  {
    for (auto line = lines.rbegin(); line != lines.rend(); ++line)
      {
        // The header may be a comment.
        const std::size_t start = line->find_first_not_of("#%!/ ");
        if (start == std::string_view::npos || table_cells::content_of(line->substr(start)).empty())
          continue;

        std::vector<std::string> headings;
        for (const std::string_view heading :
             table_cells::cells_of(line->substr(start), separator_))
          if (separator_ == ' ' && !headings.empty() && heading.find_first_of("[(") == 0)
            headings.back() += lower_case(heading);
          else
            headings.push_back(lower_case(heading));
        if (headings_.empty())
          n_header_cells_ = headings.size();
        if (headings.size() != rows_[0].n_cells && headings.size() != rows_[0].width)
          return;

        // A row of units may lie between the names and the numbers.
        const bool holds_units = headings[0].find_first_of("[(") == 0;
        for (std::size_t column = 0; column < std::min(headings.size(), headings_.size()); ++column)
          headings[column] += headings_[column];
        headings_ = headings;
        if (!holds_units)
          return;
      }
  }

  void Table::check_decimal_marks(const std::vector<std::string_view> &lines) const
  {
    struct Finding
    {
      std::size_t      row = 0;
      std::string_view cell;
    };
    Finding point;
    Finding comma;
    Finding padded;
    bool    is_surely_decimal = separator_ == ';';
    for (std::size_t row = 0; row < n_rows(); ++row)
      {
        const auto cells = table_cells::cells_of(lines[row], separator_);
        for (std::size_t column = 0; column < cells.size(); ++column)
          {
            const std::string_view cell = cells[column];
            if (std::isnan(values_[rows_[row].first_value + column]))
              continue;
            if (point.cell.empty() && contains(cell, "."))
              point = {row, cell};
            if (comma.cell.empty() && contains(cell, ","))
              comma = {row, cell};
            if (padded.cell.empty() && separator_ == ',' && column > 0 && is_zero_padded(cell))
              padded = {row, cell};
            is_surely_decimal |= contains(cell, ",") && !could_be_thousands(cell);
          }
      }

    if (!point.cell.empty() && !comma.cell.empty())
      fail(std::max(point.row, comma.row),
           "the file mixes decimal points, as in " + excerpt(point.cell) + ", with commas, as in " +
             excerpt(comma.cell) + "; use one decimal mark, and " + "no thousands separator");
    if (!comma.cell.empty() && !is_surely_decimal)
      fail(comma.row, "the comma in " + excerpt(comma.cell) + " is ambiguous: it could mark " +
                        "decimals or thousands; write decimal points");

    // Integers between commas may be the halves of decimals. With one comma in a row,
    // all_numbers() can still make sense of that.
    const bool outgrows_header = n_header_cells_ > 1 && width(padded.row) > n_header_cells_;
    if (separator_ == ',' && point.cell.empty() && comma.cell.empty() && width(padded.row) > 2 &&
        (!padded.cell.empty() || outgrows_header))
      fail(padded.row, excerpt(lines[padded.row]) + " is ambiguous: commas seem to be both " +
                         "decimal marks and separators; separate the cells by semicolons");
  }

  std::string_view Table::cell(const std::size_t row, const std::size_t column) const
  {
    const std::string_view line  = split(text_, '\n')[rows_[row].line - 1];
    const auto             cells = table_cells::cells_of(table_cells::content_of(line), separator_);
    return column < cells.size() ? cells[column] : "";
  }

  bool Table::is_empty(const std::size_t row, const std::size_t column) const
  {
    return cell(row, column).empty();
  }

  double Table::number(const std::size_t row, const std::size_t column) const
  {
    if (column < rows_[row].n_cells && !std::isnan(values_[rows_[row].first_value + column]))
      return values_[rows_[row].first_value + column];

    const std::string name = "the cell in column " + std::to_string(column + 1);
    fail(row, is_empty(row, column)
                ? name + " is empty"
                : name + ", " + excerpt(cell(row, column)) + ", is not a finite number");
  }

  std::string Table::name_of(const std::size_t column) const
  {
    if (column >= headings_.size())
      return "";
    return std::string(trim(headings_[column].substr(0, start_of_unit(headings_[column]))));
  }

  std::string Table::unit_of(const std::size_t column) const
  {
    if (column >= headings_.size() || start_of_unit(headings_[column]) == std::string::npos)
      return "";
    const std::string rest = headings_[column].substr(start_of_unit(headings_[column]) + 1);
    std::string_view  unit = trim(std::string_view(rest).substr(0, rest.find_first_of("])")));
    for (const std::string_view filler : {"in ", "/"})
      if (starts_with(unit, filler))
        unit = trim(unit.substr(filler.size()));
    return std::string(unit);
  }

  void Table::require_equal_rows(const std::size_t first_row, const std::string &advice) const
  {
    const Row &first = rows_[first_row];
    for (std::size_t row = first_row; row < n_rows(); ++row)
      if (rows_[row].n_cells != first.n_cells && rows_[row].width != first.width)
        {
          if (rows_[row].width == 0)
            number(row, 0);
          fail(row, "this row has " + std::to_string(rows_[row].width) +
                      (rows_[row].width == 1 ? " number" : " numbers") + ", but that in line " +
                      std::to_string(first.line) + " has " + std::to_string(first.width) +
                      ": a cell is empty or too many" + advice);
        }
  }

  void Table::drop_row_count()
  {
    if (n_rows() < 3 || rows_[0].n_cells != 1 || width(0) != 1 || width(1) < 2)
      return;
    const double count = number(0, 0);
    if (count < 1. || count != std::floor(count))
      return;
    if (count != static_cast<double>(n_rows() - 1))
      fail(0, "this line announces " + exact_text(count) + " rows, but " +
                std::to_string(n_rows() - 1) + " follow");
    rows_.erase(rows_.begin());
  }

  std::vector<double> Table::all_numbers() const
  {
    // "0,25" alone in each row is one number or two. Only a zero after a comma tells.
    const std::vector<std::string_view> lines = split(text_, '\n');
    std::vector<double>                 decimals;
    bool                                is_surely_decimal = false;
    for (std::size_t row = 0; row < n_rows() && separator_ == ','; ++row)
      {
        const std::string_view line  = table_cells::content_of(lines[rows_[row].line - 1]);
        const auto             value = table_cells::number_in(line);
        if (!value || contains(line, "."))
          break;
        decimals.push_back(*value);
        is_surely_decimal |=
          starts_with(line, "-0,") ||
          (contains(line, ",") && is_zero_padded(line.substr(line.find(',') + 1)));
      }
    if (decimals.size() == n_rows() && is_surely_decimal)
      return decimals;
    if (decimals.size() == n_rows())
      fail(0, "the commas are ambiguous: they could be decimal marks or separators; write "
              "decimal points");

    std::vector<double> numbers;
    for (std::size_t row = 0; row < n_rows(); ++row)
      {
        // A separator may end a row, but a shorter row among full ones has lost a value.
        std::size_t n_cells = rows_[row].n_cells;
        if (n_cells > width(row))
          {
            const auto cells = table_cells::cells_of(
              table_cells::content_of(lines[rows_[row].line - 1]), separator_);
            const std::size_t least = row + 1 < n_rows() ? width(0) : 0;
            while (n_cells > least && cells[n_cells - 1].empty())
              --n_cells;
          }
        for (std::size_t column = 0; column < n_cells; ++column)
          numbers.push_back(number(row, column));
      }
    return numbers;
  }

  std::string Table::place(const std::size_t row) const
  {
    return place_in(file_, rows_[row].line);
  }

  void Table::fail(const std::size_t row, const std::string &cause) const
  {
    throw InputError(place(row) + ": " + cause);
  }
} // namespace wave3d
