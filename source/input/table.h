#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "table_header.h"

namespace wave3d
{
  /// The limits of tables, records and depth files.
  constexpr unsigned int max_table_megabytes = 128;
  constexpr std::size_t  max_table_lines     = 5000000;

  /// The lines of @p text, the content of @p file. Throws an InputError if they are too many.
  std::vector<std::string_view> lines_of_table(const std::filesystem::path &file,
                                               std::string_view             text);

  /**
   * The rows of numbers in a text file, whatever its separator and decimal mark. Title and header
   * lines come before them, and closing text may follow; comments and blank rows may be anywhere.
   * Rows and columns count from 0. Errors are InputErrors with file and line. A cell that is no
   * number is an error only when it is asked for, so other columns may hold notes.
   */
  class Table
  {
  public:
    /// @p text is the decoded content of @p file, whose first @p n_skipped lines are ignored.
    Table(std::filesystem::path file, std::string_view text, std::size_t n_skipped = 0);

    std::size_t n_rows() const { return rows_.size(); }

    /// The number of cells in a row up to its last number.
    std::size_t width(const std::size_t row) const { return rows_[row].width; }

    double number(std::size_t row, std::size_t column) const;

    bool is_empty(std::size_t row, std::size_t column) const;

    /// A cell as it is written, without its quotes; empty beyond the row's end.
    std::string_view cell(std::size_t row, std::size_t column) const;

    std::vector<std::string_view> cells(std::size_t row) const;

    /// The cells of the header line, in lower case, if there is one as wide as the first row.
    std::vector<std::string> headings() const;

    /// A column's name and unit, empty if it has none. stated_unit() looks in more places.
    Heading heading(std::size_t column) const;

    /// The first word of a column's heading, in lower case; empty if it has none.
    std::string name_of(std::size_t column) const;

    /// The unit in a heading such as "time [ms]" or "time_ms", or in a row of units.
    std::string unit_of(const std::size_t column) const { return heading(column).unit; }

    /// The titles, comments and closing lines.
    const std::vector<Remark> &remarks() const { return remarks_; }

    /// The line at which text after the last row starts, or 0.
    std::size_t closing_line() const { return closing_line_; }

    const std::filesystem::path &file() const { return file_; }

    /// Throws unless the rows from @p first_row on have equally many cells.
    void require_equal_rows(std::size_t first_row, const std::string &advice = "") const;

    /// A lone integer above rows of several numbers counts them. Check it and drop it.
    void drop_row_count();

    /// For a title that only seemed to name the columns: make it a remark.
    void take_headings_as_title();

    /// All numbers, row by row.
    std::vector<double> all_numbers() const;

    std::size_t line(const std::size_t row) const { return rows_[row].line; }

    /// "file:line".
    std::string place(std::size_t row) const;

    [[noreturn]] void fail(std::size_t row, const std::string &cause) const;

  private:
    struct Row
    {
      std::size_t line;
      std::size_t first_character;
      std::size_t first_value;
      std::size_t n_cells;
      std::size_t width;
    };

    void add_row(std::size_t line, std::string_view whole_line, std::string_view content);
    void read_header(const std::vector<std::string_view> &lines, std::size_t n_skipped);
    void check_decimal_marks() const;
    std::string_view              content(std::size_t row) const;
    std::vector<std::string_view> cells_of(std::string_view content) const;

    std::filesystem::path file_;
    std::string           text_;
    char                  separator_ = ' ';
    TableHeader           header_;
    std::vector<Remark>   remarks_;
    std::size_t           closing_line_ = 0;
    std::vector<Row>      rows_;

    /// The first and the count of the cells that a date and its time take under one heading.
    std::pair<std::size_t, std::size_t> joined_cells_;

    /// NaN for a cell that holds no number.
    std::vector<double> values_;
  };
} // namespace wave3d
