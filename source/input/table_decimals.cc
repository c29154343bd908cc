// The members of Table that tell decimal commas from those between cells.

#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>

#include "table.h"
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
  } // namespace

  void Table::check_decimal_marks() const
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
        const auto cells = cells_of(content(row));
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
    const bool outgrows_header = header_.n_cells > 1 && width(padded.row) > header_.n_cells;
    if (separator_ == ',' && point.cell.empty() && comma.cell.empty() && width(padded.row) > 2 &&
        (!padded.cell.empty() || outgrows_header))
      fail(padded.row, excerpt(content(padded.row)) + " is ambiguous: commas seem to be both " +
                         "decimal marks and separators; separate the cells by semicolons");
  }

  std::vector<double> Table::all_numbers() const
  {
    // "0,25" alone in each row is one number or two. Only a zero after a comma tells.
    std::vector<double> decimals;
    bool                is_surely_decimal = false;
    for (std::size_t row = 0; row < n_rows() && separator_ == ','; ++row)
      {
        const std::string_view line  = content(row);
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
            const auto        cells = cells_of(content(row));
            const std::size_t least = row + 1 < n_rows() ? width(0) : 0;
            while (n_cells > least && cells[n_cells - 1].empty())
              --n_cells;
          }
        for (std::size_t column = 0; column < n_cells; ++column)
          numbers.push_back(number(row, column));
      }
    return numbers;
  }

} // namespace wave3d
