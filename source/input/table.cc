#include "table.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "column_kinds.h"
#include "table_cells.h"
#include "table_layout.h"
#include "time_stamp.h"

namespace wave3d
{
  std::vector<std::string_view> lines_of_table(const std::filesystem::path &file,
                                               const std::string_view       text)
  {
    if (static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')) > max_table_lines)
      throw InputError(printable(file.string()) + ": the file has more than the limit of " +
                       std::to_string(max_table_lines) + " lines");
    return split(text, '\n');
  }

  Table::Table(std::filesystem::path file, const std::string_view text, const std::size_t n_skipped)
    : file_(std::move(file))
    , text_(text)
  {
    const std::vector<std::string_view> lines = lines_of_table(file_, text_);
    std::vector<std::string_view>       contents;
    std::vector<std::size_t>            line_numbers;
    for (std::size_t i = n_skipped; i < lines.size(); ++i)
      if (const std::string_view content = table_cells::content_of(lines[i]); !content.empty())
        {
          contents.push_back(content);
          line_numbers.push_back(i + 1);
        }

    const auto layout = layout_of(contents, n_skipped == 0);
    if (!layout)
      throw InputError(place_in(file_, contents.empty() ? std::max<std::size_t>(n_skipped, 1)
                                                        : line_numbers.back()) +
                       ": the file has no rows of numbers" +
                       (contents.empty() ? "" : "; the last line is " + excerpt(contents.back())));

    separator_    = layout->separator;
    closing_line_ = layout->end < contents.size() ? line_numbers[layout->end] : 0;

    // Blanks cut a date and its time into several cells. Under one heading, they are one.
    const auto first_cells = cells_of(contents[layout->first]);
    for (std::size_t column = 0; column < std::min<std::size_t>(first_cells.size(), 20) &&
                                 separator_ == ' ' && layout->has_text;
         ++column)
      if (const std::size_t n = n_cells_of_stamp(first_cells, column); n > 1)
        {
          std::vector<Remark> above =
            remarks_between(lines, n_skipped, line_numbers[layout->first] - 1);
          const std::size_t n_headings =
            read_table_header(above, ' ', {first_cells.size(), first_cells.size() + 1 - n})
              .headings.size();
          if (n_headings + n == first_cells.size() + 1)
            joined_cells_ = {column, n};
          break;
        }

    for (std::size_t i = layout->first; i < layout->end; ++i)
      add_row(line_numbers[i], lines[line_numbers[i] - 1], contents[i]);
    read_header(lines, n_skipped);
    check_decimal_marks();
  }

  std::vector<std::string_view> Table::cells_of(const std::string_view content) const
  {
    std::vector<std::string_view> cells = table_cells::cells_of(content, separator_);
    if (const auto [first, n] = joined_cells_; n > 1 && first + n <= cells.size())
      {
        const auto last = cells.begin() + static_cast<std::ptrdiff_t>(first + n - 1);
        cells[first] = {cells[first].data(), static_cast<std::size_t>(last->data() + last->size() -
                                                                      cells[first].data())};
        cells.erase(last + 2 - static_cast<std::ptrdiff_t>(n), last + 1);
      }
    return cells;
  }

  void Table::add_row(const std::size_t      line,
                      const std::string_view whole_line,
                      const std::string_view content)
  {
    const auto cells = cells_of(content);
    Row        row{line, static_cast<std::size_t>(whole_line.data() - text_.data()), values_.size(),
            cells.size(), 0};
    for (std::size_t column = 0; column < cells.size(); ++column)
      {
        const auto value = table_cells::number_in(cells[column]);
        values_.push_back(value.value_or(std::numeric_limits<double>::quiet_NaN()));
        if (value)
          row.width = column + 1;
      }
    rows_.push_back(row);
  }

  void Table::read_header(const std::vector<std::string_view> &lines, const std::size_t n_skipped)
  {
    std::vector<Remark> above = remarks_between(lines, n_skipped, rows_[0].line - 1);

    // The header stands above a line that only counts the rows, and describes those below.
    const Row &row = rows_[n_rows() > 2 && rows_[0].n_cells == 1 ? 1 : 0];
    header_        = read_table_header(above, separator_, {row.n_cells, row.width});

    // R numbers the rows, in quotes or beside the times, and gives that column no heading.
    if (header_.headings.empty() && row.n_cells > 2 && n_rows() > 2 && counts_rows(*this, 0))
      {
        bool second_rises = true;
        for (std::size_t i = 1; i < n_rows() && second_rises; ++i)
          second_rises =
            table_cells::number_in(cell(i, 1)) > table_cells::number_in(cell(i - 1, 1));
        std::vector<Remark> rest    = above;
        TableHeader         shorter = read_table_header(rest, separator_, {row.n_cells - 1});
        if (rest.size() < above.size() && (second_rises || starts_with(content(0), "\"")))
          {
            shorter.headings.insert(shorter.headings.begin(), Heading());
            header_ = std::move(shorter);
            above   = std::move(rest);
          }
      }
    remarks_ = std::move(above);

    constexpr std::size_t max_remarks = 1000;
    auto                  next_row    = rows_.begin();
    for (std::size_t i = rows_[0].line - 1; i < lines.size() && remarks_.size() < max_remarks; ++i)
      if (next_row != rows_.end() && next_row->line == i + 1)
        ++next_row;
      else if (const auto text = table_cells::without_comment_mark(lines[i]); !text.empty())
        remarks_.push_back({i + 1, std::string(text), true});
  }

  std::string_view Table::content(const std::size_t row) const
  {
    const std::string_view rest = std::string_view(text_).substr(rows_[row].first_character);
    return table_cells::content_of(rest.substr(0, rest.find('\n')));
  }

  std::vector<std::string_view> Table::cells(const std::size_t row) const
  {
    return cells_of(content(row));
  }

  std::string_view Table::cell(const std::size_t row, const std::size_t column) const
  {
    const auto all = cells(row);
    return column < all.size() ? all[column] : "";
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

  std::vector<std::string> Table::headings() const
  {
    std::vector<std::string> texts;
    for (const Heading &heading : header_.headings)
      texts.push_back(lower_case(heading.text));
    return texts;
  }

  Heading Table::heading(const std::size_t column) const
  {
    return column < header_.headings.size() ? header_.headings[column] : Heading();
  }

  std::string Table::name_of(const std::size_t column) const
  {
    const std::string name = heading(column).name;
    return name.substr(0, name.find_first_of("_/ [("));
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

  void Table::take_headings_as_title()
  {
    remarks_.push_back(header_.names);
    header_.headings.clear();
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
