#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "bed_readers.h"
#include "bed_words.h"
#include "column_kinds.h"
#include "table_cells.h"

namespace wave3d::bed
{
  namespace
  {
    /// The columns of x, y and depth; that of y is absent from a profile.
    struct DepthColumns
    {
      std::size_t                x = 0;
      std::optional<std::size_t> y;
      std::size_t                depth = 1;
    };

    DepthColumns depth_columns(const Table &table, Log &log)
    {
      std::size_t width = 0;
      for (std::size_t row = 0; row < table.n_rows(); ++row)
        width = std::max(width, table.width(row));
      std::vector<Role> roles(std::max(width, table.headings().size()));
      for (std::size_t column = 0; column < roles.size(); ++column)
        roles[column] = role_of(table.heading(column));

      // A column of depths without any number must not make y pass for the depth.
      roles.resize(std::count(roles.begin(), roles.end(), Role::y) > 0 && width == 2 ? roles.size()
                                                                                     : width);
      const auto named = [&](const std::vector<Role> &wanted) -> std::optional<std::size_t> {
        for (const Role role : wanted)
          if (const auto found = std::find(roles.begin(), roles.end(), role); found != roles.end())
            return found - roles.begin();
        return std::nullopt;
      };

      const auto x     = named({Role::x, Role::degrees});
      const auto y     = named({Role::y});
      const auto depth = named({Role::depth, Role::height, Role::z});
      if (depth && std::count(roles.begin(), roles.end(), roles[*depth]) > 1)
        log.warn(printable(table.file().string()) +
                 ": several headings name the bed, of which the first, " +
                 excerpt(table.heading(*depth).text) +
                 ", is read; remove the columns that you do not mean");
      if (x && y && depth)
        return {*x, y, *depth};

      // Beside row numbers or uncertainties, the other columns count by their order.
      std::vector<std::size_t> kept;
      for (std::size_t column = 0; column < width; ++column)
        if (roles[column] != Role::none ||
            !(is_index(table, column) || names_an_uncertainty(table.heading(column))))
          kept.push_back(column);
      if (kept.size() < width && kept.size() == 2 && !y && x.value_or(kept[0]) == kept[0] &&
          depth.value_or(kept[1]) == kept[1])
        return {kept[0], std::nullopt, kept[1]};
      if (kept.size() < width && kept.size() == 3 && x.value_or(kept[0]) == kept[0] &&
          y.value_or(kept[1]) == kept[1] && depth.value_or(kept[2]) == kept[2])
        return {kept[0], kept[1], kept[2]};

      // Only between x and the depth can a column of another name be y.
      if (x && depth &&
          (width != 3 || *x + *depth != 2 || table.name_of(3 - *x - *depth).empty() ||
           roles[3 - *x - *depth] != Role::none))
        return {*x, y, *depth};
      if (x && y && width == 3)
        return {*x, y, 3 - *x - *y};
      if (width == 2 && depth == 0U)
        return {1, std::nullopt, 0};
      if (width == 2 && y != 0U)
        return {};
      if (width == 3 && x.value_or(0) == 0 && y.value_or(1) == 1 && depth.value_or(2) == 2)
        return {0, 1, 2};
      table.fail(0,
                 "the columns must be x, depth or x, y, depth, or have these names in a heading. "
                 "If this is a matrix of depths alone, set Tank/Bathymetry spacing. If it has x "
                 "in the first row and y in the first column, leave the corner empty");
    }

    /// The x in the first row of a matrix of depths, and the table's row at which the depths start.
    struct MatrixHead
    {
      std::vector<double> x;
      std::size_t         first_row = 0;
    };

    /// What stands above the depths of such a matrix, and the line at which they start.
    struct MatrixTop
    {
      std::vector<double> x;
      std::vector<Remark> remarks;
      std::size_t         first_line = 0;
    };

    /// Rows of x, y, depth whose first has lost a cell look like a matrix with two x.
    bool is_list_with_first_gap(const Table &table)
    {
      if (table.width(1) < 3 || role_of(table.heading(0)) != Role::none ||
          (table.width(0) == 2 && !table.is_empty(0, 2)))
        return true;

      // In a matrix the first column runs one way, and the second does not repeat the head.
      bool rises = true, falls = true, repeats_head = true;
      for (std::size_t row = 1; row < table.n_rows(); ++row)
        {
          if (row > 1)
            {
              rises = rises && table.number(row, 0) > table.number(row - 1, 0);
              falls = falls && table.number(row, 0) < table.number(row - 1, 0);
            }
          repeats_head =
            repeats_head && table_cells::number_in(table.cell(row, 1)) == table.number(0, 1);
        }
      return !(rises || falls) || repeats_head;
    }

    /// A matrix is known by its corner: empty, left out, or a label.
    std::optional<MatrixHead> matrix_head(const Table &table)
    {
      MatrixHead  head;
      const auto &headings = table.headings();
      for (std::size_t column = 1; column < headings.size(); ++column)
        if (const auto x = table_cells::number_in(headings[column]))
          head.x.push_back(*x);
      if (head.x.size() > 1 && head.x.size() + 1 >= table.width(0) &&
          head.x.size() + 1 == headings.size())
        {
          if (starts_with(headings[0], "x"))
            table.fail(0, "a matrix of depths has x in its first row and y in its first column, "
                          "but the corner above this row says " +
                            excerpt(headings[0]));
          return head;
        }

      if (table.n_rows() < 3)
        return std::nullopt;
      const std::size_t first_column = table.is_empty(0, 0) ? 1 : 0;
      const std::size_t width        = table.width(0) + 1 - first_column;

      // The first row of depths may end in gaps.
      const std::string_view last = width < 3 ? "" : table.cell(1, width - 1);
      if (width < 3 || table.width(1) > width || !number_or_gap(last) ||
          (last.empty() && first_column == 0))
        return std::nullopt;

      if (width == 3 && is_list_with_first_gap(table))
        return std::nullopt;

      head = {{}, 1};
      for (std::size_t column = first_column; column < table.width(0); ++column)
        head.x.push_back(table.number(0, column));
      return head;
    }

    MatrixTop matrix_top(const Table &table, const MatrixHead &head)
    {
      table.require_equal_rows(head.first_row);
      const std::string place = table.place(head.first_row);
      MatrixTop top{head.x, table.remarks(), std::stoul(place.substr(place.rfind(':') + 1))};
      if (head.first_row == 0) // The corner may name a unit, as in "depth [ft]".
        top.remarks.push_back({top.first_line - 1, table.heading(0).text});
      return top;
    }

    /// With no data all along its first x, a matrix has no row that a Table would know as one.
    std::optional<MatrixTop> top_of_matrix_without_first_column(const std::string_view text)
    {
      const std::vector<std::string_view> lines = split(text, '\n');
      if (std::any_of(lines.begin(), lines.end(), [](const std::string_view line) {
            return table_cells::starts_with_numbers(table_cells::content_of(line));
          }))
        return std::nullopt;

      MatrixTop top;
      for (std::size_t i = 0; i < lines.size(); ++i)
        {
          for (const char separator : {';', '\t', ',', ' '})
            {
              const auto cells =
                table_cells::cells_of(table_cells::content_of(lines[i]), separator);
              if (cells.size() < 3 || starts_with(lower_case(cells[0]), "x") ||
                  !std::all_of(cells.begin() + 1, cells.end(), table_cells::number_in))
                continue;
              for (std::size_t column = 1; column < cells.size(); ++column)
                top.x.push_back(*table_cells::number_in(cells[column]));
              top.remarks.push_back({i + 1, std::string(cells[0])});
              top.first_line = i + 2;
              return top;
            }
          top.remarks.push_back({i + 1, std::string(table_cells::without_comment_mark(lines[i]))});
        }
      return std::nullopt;
    }

    Samples matrix_samples(const std::filesystem::path &file,
                           const std::string_view       text,
                           const MatrixTop             &top,
                           Log                         &log)
    {
      const Matrix matrix = read_matrix(file, text, top.first_line);
      if (matrix.n_columns > top.x.size() + 1)
        throw InputError(place_in(file, top.first_line) +
                         ": there are more depths in a row than x above them");

      Samples samples = samples_by_line(file, "a matrix");
      read_remarks(samples, top.remarks, log);

      const Place metres{samples.metres(0), samples.metres(1)};
      for (std::size_t row = 0; row < matrix.lines.size(); ++row)
        {
          const double *cells = &matrix.values[row * matrix.n_columns];
          for (std::size_t i = 0; i < top.x.size(); ++i)
            {
              const double value = i + 1 < matrix.n_columns ? cells[i + 1] : NAN;
              if (std::isnan(cells[0]) && std::isnan(value))
                continue;
              if (std::isnan(cells[0]))
                throw InputError(samples.name_of_row(matrix.lines[row]) + ": this row has no y");
              samples.places.push_back({metres[0] * top.x[i], metres[1] * cells[0]});
              samples.values.push_back(value);
              samples.rows.push_back(matrix.lines[row]);
            }
        }
      if (samples.values.empty())
        throw InputError(place_in(file, top.first_line) + ": the matrix holds no depths");
      return samples;
    }

    double value_or_gap(const Table &table, const std::size_t row, const std::size_t column)
    {
      if (column + 1 == table.width(row))
        return table.number(row, column);
      const std::optional<double> value = number_or_gap(table.cell(row, column));
      return value ? *value : table.number(row, column);
    }

    Samples
    listed_samples(const std::shared_ptr<const Table> &table, const bool allows_gaps, Log &log)
    {
      table->require_equal_rows(0);
      const DepthColumns columns = depth_columns(*table, log);

      Samples samples;
      samples.file        = table->file();
      samples.has_y       = columns.y.has_value();
      samples.format      = samples.has_y ? "a grid" : "a profile";
      samples.name_of_row = [table](const std::size_t row) { return table->place(row); };
      read_headings(samples, *table, {columns.x, columns.y.value_or(0), columns.depth}, log);

      const Place         metres{samples.metres(0), samples.metres(1)};
      std::vector<Place> &places = samples.places;
      for (std::size_t row = 0; row < table->n_rows(); ++row)
        {
          const double x = metres[0] * table->number(row, columns.x);
          places.push_back({x, columns.y ? metres[1] * table->number(row, *columns.y) : 0.});
          samples.values.push_back(allows_gaps ? value_or_gap(*table, row, columns.depth)
                                               : table->number(row, columns.depth));
          samples.rows.push_back(row);

          // Sorting a profile would hide a mistyped x.
          if (columns.y || row < 2)
            continue;
          if (const double last = places[row - 1][0];
              (x - last) * (places[1][0] - places[0][0]) < 0.)
            table->fail(row, "x turns back, from " + brief_coordinate(last, x) + " to " +
                               brief_coordinate(x, last));
        }
      return samples;
    }
  } // namespace

  Samples read_table(const std::filesystem::path &file,
                     const std::string_view       text,
                     const bool                   allows_gaps,
                     Log                         &log)
  {
    if (const auto top = top_of_matrix_without_first_column(text))
      return matrix_samples(file, text, *top, log);

    const auto table = std::make_shared<Table>(file, text);
    table->drop_row_count();
    if (const auto head = matrix_head(*table))
      return matrix_samples(file, text, matrix_top(*table, *head), log);
    return listed_samples(table, allows_gaps, log);
  }
} // namespace wave3d::bed
