#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace wave3d
{
  /// The limits of tables, records and depth files.
  constexpr unsigned int max_table_megabytes = 128;
  constexpr std::size_t  max_table_lines     = 5000000;

  /**
   * The rows of numbers in a text file, whatever its separator and decimal mark. Title and header
   * lines come before them; comments and blank rows may be anywhere. Rows and columns count from 0.
   * Errors are InputErrors with file and line. A cell that is no number is an error only when it is
   * asked for, so other columns may hold notes.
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

    /// The cells of the header line, in lower case, if there is one as wide as the first row.
    const std::vector<std::string> &headings() const { return headings_; }

    /// A column's name in the header, without its unit; empty if it has none.
    std::string name_of(std::size_t column) const;

    /// The unit in a heading such as "time [ms]", "time (ms)" or "time_ms"; empty if it has none.
    std::string unit_of(std::size_t column) const;

    /// Throws unless the rows from @p first_row on have equally many cells.
    void require_equal_rows(std::size_t first_row, const std::string &advice = "") const;

    /// A lone integer above rows of several numbers counts them. Check it and drop it.
    void drop_row_count();

    /// All numbers, row by row.
    std::vector<double> all_numbers() const;

    /// "file:line".
    std::string place(std::size_t row) const;

    [[noreturn]] void fail(std::size_t row, const std::string &cause) const;

  private:
    struct Row
    {
      std::size_t line;
      std::size_t first_value;
      std::size_t n_cells;
      std::size_t width;
    };

    void             add_row(std::size_t line, const std::vector<std::string_view> &cells);
    void             read_headings(const std::vector<std::string_view> &lines);
    void             check_decimal_marks(const std::vector<std::string_view> &lines) const;
    std::string_view cell(std::size_t row, std::size_t column) const;

    std::filesystem::path    file_;
    std::string              text_;
    char                     separator_ = ' ';
    std::vector<std::string> headings_;
    std::size_t              n_header_cells_ = 0;
    std::vector<Row>         rows_;

    /// NaN for a cell that holds no number.
    std::vector<double> values_;
  };
} // namespace wave3d
