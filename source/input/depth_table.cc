#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>
#include <wave3d/input/depth_table.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "table.h"
#include "table_cells.h"
#include "units.h"

namespace wave3d
{
  namespace
  {
    /// A depth at a point, in metres, and the table's row that gives it.
    struct Sounding
    {
      std::array<double, 2> point;
      double                depth;
      std::size_t           row;
    };

    double metres_in(const Table &table, const std::size_t row, const std::size_t column)
    {
      const auto unit      = motion_unit(table.unit_of(column));
      const bool is_length = unit && !unit->is_angle && unit->quantity == displacement_quantity;
      return table.number(row, column) * (is_length ? unit->in_si : 1.);
    }

    /// The columns of x, y and depth; that of y is absent from a profile.
    struct DepthColumns
    {
      std::size_t                x = 0;
      std::optional<std::size_t> y;
      std::size_t                depth = 1;
    };

    DepthColumns depth_columns(const Table &table)
    {
      std::size_t width = 0;
      for (std::size_t row = 0; row < table.n_rows(); ++row)
        width = std::max(width, table.width(row));
      const auto named = [&](const std::string &name) -> std::optional<std::size_t> {
        for (std::size_t column = 0; column < width; ++column)
          if (table.name_of(column) == name)
            return column;
        return std::nullopt;
      };

      const auto x     = named("x");
      const auto y     = named("y");
      const auto depth = named("depth");
      if (x && depth && (y || width != 3 || table.name_of(3 - *x - *depth).empty()))
        return {*x, y, *depth};
      if (x && y && width == 3)
        return {*x, y, 3 - *x - *y};
      if (width == 2 && depth == 0U)
        return {1, std::nullopt, 0};
      if (width == 2 && y != 0U)
        return {};
      if (width == 3 && x.value_or(0) == 0 && y.value_or(1) == 1 && depth.value_or(2) == 2)
        return {0, 1, 2};
      table.fail(0, "the columns must be x, depth or x, y, depth; in a matrix of depths, with x in "
                    "the first row and y in the first column, leave the corner empty");
    }

    /// The x in the first row of a matrix of depths, and the table's row at which the depths start.
    struct MatrixHead
    {
      std::vector<double> x;
      std::size_t         first_row = 0;
    };

    /// A matrix is known by its corner: empty, left out, or a label.
    std::optional<MatrixHead> matrix_head(const Table &table)
    {
      MatrixHead  head;
      const auto &headings = table.headings();
      for (std::size_t column = 1; column < headings.size(); ++column)
        if (const auto x = table_cells::number_in(headings[column]))
          head.x.push_back(*x);
      if (head.x.size() > 1 && head.x.size() + 1 == table.width(0))
        {
          if (starts_with(headings[0], "x"))
            table.fail(0, "a matrix of depths has x in its first row and y in its first column, "
                          "but the corner above this row says " +
                            excerpt(headings[0]));
          return head;
        }

      if (table.n_rows() < 3 || table.width(1) < 3)
        return std::nullopt;
      const std::size_t first_column = table.is_empty(0, 0) ? 1 : 0;
      if (table.width(0) + 1 != table.width(1) + first_column)
        return std::nullopt;

      // Rows of x, y, depth whose first has lost a cell look alike, but their x or y repeat.
      if (table.width(1) == 3)
        {
          std::array<std::set<double>, 2> distinct;
          for (std::size_t row = 1; row < table.n_rows(); ++row)
            for (const std::size_t column : {0, 1})
              distinct[column].insert(table.number(row, column));
          if (distinct[0].size() + 1 < table.n_rows() ||
              distinct[1] == std::set<double>{table.number(0, 1)})
            return std::nullopt;
        }

      head = {{}, 1};
      for (std::size_t column = first_column; column < table.width(0); ++column)
        head.x.push_back(table.number(0, column));
      return head;
    }

    std::vector<Sounding> matrix_soundings(const Table &table, const MatrixHead &head)
    {
      table.require_equal_rows(head.first_row);
      std::vector<Sounding> soundings;
      for (std::size_t row = head.first_row; row < table.n_rows(); ++row)
        for (std::size_t i = 0; i < head.x.size(); ++i)
          soundings.push_back({{head.x[i], table.number(row, 0)}, table.number(row, i + 1), row});
      return soundings;
    }

    std::vector<Sounding> listed_soundings(const Table &table, const DepthColumns &columns)
    {
      std::vector<Sounding> soundings;
      for (std::size_t row = 0; row < table.n_rows(); ++row)
        {
          const double x = metres_in(table, row, columns.x);
          const double y = columns.y ? metres_in(table, row, *columns.y) : 0.;
          soundings.push_back({{x, y}, metres_in(table, row, columns.depth), row});

          // Sorting a profile would hide a mistyped x.
          if (!columns.y && row > 1 &&
              (x - soundings[row - 1].point[0]) * (soundings[1].point[0] - soundings[0].point[0]) <
                0.)
            table.fail(row, "x turns back, from " + brief(soundings[row - 1].point[0]) + " to " +
                              brief(x));
        }
      return soundings;
    }

    /// The distinct coordinates. Soundings that differ from one by rounding are moved onto it.
    std::vector<double> snap_to_nodes(std::vector<Sounding> &soundings,
                                      const unsigned int     direction)
    {
      std::stable_sort(soundings.begin(), soundings.end(), [&](const auto &a, const auto &b) {
        return a.point[direction] < b.point[direction];
      });
      const double tolerance =
        1e-12 * soundings.back().point[direction] - 1e-12 * soundings.front().point[direction];

      std::vector<double> nodes;
      for (Sounding &sounding : soundings)
        {
          if (nodes.empty() || sounding.point[direction] - nodes.back() > tolerance)
            nodes.push_back(sounding.point[direction]);
          sounding.point[direction] = nodes.back();
        }
      return nodes;
    }

    /// The nodes on either side of a coordinate, and the weight of the upper one.
    std::tuple<std::size_t, std::size_t, double> bracket(const std::vector<double> &nodes,
                                                         const double               coordinate)
    {
      const std::size_t upper =
        std::upper_bound(nodes.begin(), nodes.end(), coordinate) - nodes.begin();
      if (upper == 0)
        return {0, 0, 0.};
      if (upper == nodes.size())
        return {upper - 1, upper - 1, 0.};
      return {upper - 1, upper,
              (coordinate - nodes[upper - 1]) / (nodes[upper] - nodes[upper - 1])};
    }
  } // namespace

  DepthTable::DepthTable(const std::filesystem::path &file)
  {
    Table table(file, read_text(file, max_table_megabytes));
    table.drop_row_count();

    std::vector<Sounding> soundings;
    bool                  has_y = true;
    if (const auto head = matrix_head(table))
      soundings = matrix_soundings(table, *head);
    else
      {
        table.require_equal_rows(0);
        const DepthColumns columns = depth_columns(table);
        soundings                  = listed_soundings(table, columns);
        has_y                      = columns.y.has_value();
      }

    const auto name_of_point = [&](const std::array<double, 2> &point) {
      return "x = " + brief(point[0], 12) + (has_y ? ", y = " + brief(point[1], 12) : "");
    };
    for (const auto &[point, depth, row] : soundings)
      {
        if (depth <= 0.)
          table.fail(row, "the depth " + brief(depth) + " at " + name_of_point(point) +
                            " is not positive; depths count downward from the still surface");
        if (std::max({depth, std::abs(point[0]), std::abs(point[1])}) > 1e100)
          table.fail(row, "a number is too large for a length");
      }

    // After these two stable sorts the soundings run through x first, like depths_.
    nodes_[0]                   = snap_to_nodes(soundings, 0);
    const std::vector<double> y = snap_to_nodes(soundings, 1);
    const std::size_t         n = nodes_[0].size();
    for (std::size_t i = 0; i < std::max(soundings.size(), n * y.size()); ++i)
      {
        if (i > 0 && i < soundings.size() && soundings[i].point == soundings[i - 1].point)
          table.fail(soundings[i].row, "the point " + name_of_point(soundings[i].point) +
                                         " is given twice, also at " +
                                         table.place(soundings[i - 1].row));
        const std::array<double, 2> point = {nodes_[0][i % n], y[i / n]};
        if (i == soundings.size() || soundings[i].point != point)
          throw InputError(table.place(soundings[std::min(i, soundings.size() - 1)].row) +
                           ": the point " + name_of_point(point) + " is missing from the grid of " +
                           std::to_string(n) + " by " + std::to_string(y.size()) + " points");
        depths_.push_back(soundings[i].depth);
      }
    if (has_y)
      nodes_[1] = y;
  }

  double DepthTable::operator()(const double x, const double y) const
  {
    const auto [left, right, x_weight] = bracket(nodes_[0], x);
    const auto [front, back, y_weight] = bracket(nodes_[1], y);

    const double *front_row = &depths_[front * nodes_[0].size()];
    const double *back_row  = &depths_[back * nodes_[0].size()];
    const double  at_front  = front_row[left] + x_weight * (front_row[right] - front_row[left]);
    const double  at_back   = back_row[left] + x_weight * (back_row[right] - back_row[left]);
    return at_front + y_weight * (at_back - at_front);
  }
} // namespace wave3d
