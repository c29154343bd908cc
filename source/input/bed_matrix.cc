#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>

#include "bed_readers.h"
#include "bed_words.h"
#include "table_cells.h"

namespace wave3d::bed
{
  namespace
  {
    using Cells = std::vector<std::string_view>;

    std::size_t n_numbers(const Cells &cells)
    {
      return std::count_if(cells.begin(), cells.end(), [](const std::string_view cell) {
        return table_cells::number_in(cell).has_value();
      });
    }

    /// The separator that gives the most numbers. The comma is last since it may be a decimal mark.
    char separator_of(const std::vector<std::string_view> &lines, const std::size_t first)
    {
      char        best       = ' ';
      std::size_t best_score = 0;
      for (const char separator : {';', '|', '\t', ' ', ','})
        {
          std::size_t score = 0;
          for (std::size_t i = first; i < lines.size(); i += 1 + 2 * (lines.size() / 100))
            score += n_numbers(table_cells::cells_of(table_cells::content_of(lines[i]), separator));
          if (score > best_score)
            std::tie(best, best_score) = std::pair(separator, score);
        }
      return best;
    }

    /// Collects the rows of a matrix, line by line.
    class MatrixReader
    {
    public:
      MatrixReader(const std::filesystem::path &file, const char separator)
        : file_(file)
        , separator_(separator)
      {
      }

      void add(const std::size_t line, const std::string_view text)
      {
        const std::string_view content = table_cells::content_of(text);
        const Cells            cells   = table_cells::cells_of(content, separator_);
        const auto             bad = std::find_if_not(cells.begin(), cells.end(), number_or_gap);
        if (!content.empty() && bad == cells.end())
          return add_row(line, cells);
        if (!content.empty() && 2 * n_numbers(cells) >= cells.size() &&
            (number_or_gap(cells[0]) || cells.size() > 2))
          fail(line, excerpt(*bad) + " is not a number");

        if (const auto remark = table_cells::without_comment_mark(text); !remark.empty())
          remarks_.push_back({line, std::string(remark), content.empty()});
        else if (separator_ != ' ' && text.find(separator_) != std::string_view::npos)
          rows_.push_back({line, {}});
        if (!content.empty() && n_cells_ > 0)
          text_line_ = line;
      }

      Matrix finish() &&
      {
        if (n_columns_ == 0)
          fail(1, "the file has no rows of numbers");
        if (comma_line_ > 0 && (has_point_ || !has_decimal_comma_))
          fail(comma_line_, "a comma in a number could mark decimals or thousands; write decimal "
                            "points, and no thousands separator");

        // A spreadsheet writes blank lines as separators alone. They are rows of the matrix only
        // if that has other empty cells.
        Matrix matrix{n_columns_, {}, {}, std::move(remarks_)};
        for (Row &row : rows_)
          if (!row.values.empty() || first_empty_column_ < n_columns_)
            {
              if (!row.values.empty() && row.values.size() < n_columns_)
                fail_at_length(row.line, row.values.size(), n_columns_);
              row.values.resize(n_columns_, NAN);
              matrix.values.insert(matrix.values.end(), row.values.begin(), row.values.end());
              matrix.lines.push_back(row.line);
              row.values = std::vector<double>();
              if (matrix.values.size() > max_values)
                fail(row.line, "the matrix has more than the limit of " +
                                 std::to_string(max_values) + " cells");
            }
        return matrix;
      }

    private:
      /// As many as a file of the greatest size can hold, without rows that are left empty.
      static constexpr std::size_t max_values = std::size_t{max_table_megabytes} << 19U;

      struct Row
      {
        std::size_t         line;
        std::vector<double> values;
      };

      void add_row(const std::size_t line, const Cells &cells)
      {
        if (text_line_ > 0)
          fail(text_line_, "there is text between the rows of the matrix");

        Row         row{line, {}};
        std::size_t width = 0;
        for (const std::string_view cell : cells)
          {
            if (cell.empty())
              first_empty_column_ = std::min(first_empty_column_, row.values.size());
            row.values.push_back(*number_or_gap(cell));
            width = cell.empty() ? width : row.values.size();
            note_decimal_mark(line, cell);
          }
        if (n_cells_ > 0 && cells.size() != n_cells_ && width != n_columns_)
          fail_at_length(line, width, n_columns_);
        n_cells_   = cells.size();
        n_columns_ = std::max(n_columns_, width);
        rows_.push_back(std::move(row));
      }

      void note_decimal_mark(const std::size_t line, const std::string_view cell)
      {
        has_point_ |= contains(cell, ".");
        if (const std::size_t comma = cell.find(','); comma != std::string_view::npos)
          {
            comma_line_ = comma_line_ > 0 ? comma_line_ : line;
            has_decimal_comma_ |= separator_ == ';' || cell.size() != comma + 4 || cell[0] == '0';
          }
      }

      [[noreturn]] void fail_at_length(const std::size_t line,
                                       const std::size_t found,
                                       const std::size_t expected) const
      {
        fail(line, "this row has " + std::to_string(found) + " values, but another has " +
                     std::to_string(expected) + "; each row of a matrix must fill one line");
      }

      [[noreturn]] void fail(const std::size_t line, const std::string &cause) const
      {
        throw InputError(place_in(file_, line) + ": " + cause);
      }

      const std::filesystem::path &file_;
      char                         separator_;
      std::vector<Row>             rows_;
      std::vector<Remark>          remarks_;

      /// The cells of the last row, and the most of any row without the empty ones at its end.
      std::size_t n_cells_   = 0;
      std::size_t n_columns_ = 0;

      std::size_t first_empty_column_ = max_values;
      std::size_t text_line_          = 0;
      std::size_t comma_line_         = 0;
      bool        has_point_          = false;
      bool        has_decimal_comma_  = false;
    };

    /// Whether headings, or a corner left free, show that some of the numbers are coordinates.
    bool has_coordinates(const Matrix &matrix)
    {
      for (const Remark &remark : matrix.remarks)
        if (const auto words = words_in(remark.text);
            matrix.n_columns > 1 && matrix.n_columns <= 4 && !words.empty() &&
            words.size() <= 3 * matrix.n_columns && role_of(parse_heading(words[0])) == Role::x)
          return true;

      const auto &values         = matrix.values;
      const auto  rises_or_falls = [&](const std::size_t stride, const std::size_t count) {
        for (std::size_t i = 2; i < count; ++i)
          if (!((values[i * stride] - values[(i - 1) * stride]) *
                  (values[2 * stride] - values[stride]) >
                0.))
            return false;
        return count > 2;
      };
      return std::isnan(values[0]) && rises_or_falls(1, matrix.n_columns) &&
             rises_or_falls(matrix.n_columns, matrix.lines.size()) &&
             (values[1] == 0. || values[matrix.n_columns] == 0. ||
              std::abs(values[1] / values[matrix.n_columns + 1] - 1.) > 1.);
    }
  } // namespace

  std::optional<double> number_or_gap(const std::string_view cell)
  {
    if (const auto number = table_cells::number_in(cell))
      return number;
    const std::string word = lower_case(cell);
    for (const char *gap :
         {"", "nan", "-nan", "+nan", "-nan(ind)", "1.#qnan", "-1.#ind", "na", "n/a", "#n/a", "null",
          "none", "nodata", "land", "inf", "-inf", "-", "--", "*"})
      if (word == gap)
        return NAN;
    return std::nullopt;
  }

  Matrix read_matrix(const std::filesystem::path &file,
                     const std::string_view       text,
                     const std::size_t            first_line)
  {
    if (static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')) > max_table_lines)
      throw InputError(printable(file.string()) + ": the file has more than the limit of " +
                       std::to_string(max_table_lines) + " lines");

    const std::vector<std::string_view> lines = split(text, '\n');
    MatrixReader                        reader(file, separator_of(lines, first_line - 1));
    for (std::size_t line = first_line; line <= lines.size(); ++line)
      reader.add(line, lines[line - 1]);
    return std::move(reader).finish();
  }

  Samples read_plain_matrix(const std::filesystem::path &file,
                            const std::string_view       text,
                            const DepthFileOptions      &options,
                            Log                         &log)
  {
    Matrix matrix = read_matrix(file, text, 1);
    if (has_coordinates(matrix))
      throw InputError(printable(file.string()) +
                       ": the file has coordinates of its own, which "
                       "would be taken for depths; remove Tank/Bathymetry spacing");

    Samples samples = samples_by_line(file, "a matrix");
    read_remarks(samples, matrix.remarks, log);
    samples.units[0] = samples.units[1] = ""; // The deck gives the coordinates, in metres.
    samples.values                      = std::move(matrix.values);
    for (const std::uint32_t line : matrix.lines)
      samples.rows.insert(samples.rows.end(), matrix.n_columns, line);

    const Place &steps = *options.spacing;
    samples.has_y      = matrix.n_columns > 1 && matrix.lines.size() > 1;
    if (!samples.has_y)
      {
        samples.format = "a profile";
        lay_out_grid(samples, {samples.values.size(), 1}, {options.origin[0], 0.}, steps);
        return samples;
      }

    samples.format += " (rows along x, the first at the " +
                      std::string(steps[1] > 0. ? "lowest" : "highest") + " y)";
    lay_out_grid(samples, {matrix.n_columns, matrix.lines.size()}, options.origin, steps);
    return samples;
  }
} // namespace wave3d::bed
