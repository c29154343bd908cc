#include <wave3d/base/errors.h>
#include <wave3d/input/outline_file.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "table_units.h"
#include "units.h"

namespace wave3d
{
  namespace
  {
    constexpr std::size_t max_outline_points = 200'000;

    /// MATLAB and NumPy part rings by a row of NaN, and GMT by a line that starts with >.
    bool parts_rings(const std::string_view line)
    {
      const std::string text = lower_case(trim(line));
      return starts_with(text, ">") ||
             (contains(text, "na") && text.find_first_not_of("na \t,;\"") == std::string::npos);
    }

    std::optional<std::size_t> column_headed(const Table &table, const std::set<std::string> &names)
    {
      for (std::size_t column = 0; column < table.headings().size(); ++column)
        if (const std::string name = table.heading(column).name;
            names.count(table.name_of(column)) > 0 ||
            names.count(name.substr(name.find_last_of("_ ") + 1)) > 0)
          return column;
      return std::nullopt;
    }

    bool numbers_the_rows(const Table &table)
    {
      for (std::size_t row = 1; row < table.n_rows(); ++row)
        if (table.number(row, 0) != table.number(row - 1, 0) + 1.)
          return false;
      return true;
    }

    std::array<std::size_t, 2> coordinate_columns(const Table &table, Log &log)
    {
      const auto x = column_headed(table, {"x", "easting", "east", "e", "xcoord"});
      const auto y = column_headed(table, {"y", "northing", "north", "n", "ycoord"});
      if (x && y && x != y)
        return {{*x, *y}};
      if (column_headed(table, {"lon", "long", "lng", "longitude", "lat", "latitude"}))
        table.fail(0, "the columns hold longitude and latitude. Project them to metres, such as to "
                      "UTM, first");
      if (table.width(0) < 2)
        table.fail(0, "a row needs the two numbers x, y");
      table.require_equal_rows(0);
      if (table.width(0) == 2)
        return {{0, 1}};

      const std::size_t first = numbers_the_rows(table) ? 1 : 0;
      if (table.width(0) > first + 2)
        log.warn("Tank/Plan file has " + std::to_string(table.width(0)) + " columns, of which " +
                 (first == 0 ? "1 and 2" : "2 and 3") +
                 " are taken as x and y, and the rest left aside. Head them x and y to confirm or "
                 "change that.");
      return {{first, first + 1}};
    }

    /// An id may as well count the points. That of a ring stays the same for three rows at least.
    std::optional<std::size_t> ring_column(const Table &table)
    {
      for (const char *name :
           {"ring", "part", "loop", "polygon", "island", "shore", "id", "fid", "name"})
        if (const auto column = column_headed(table, {name});
            column && table.n_rows() > 2 && table.cell(0, *column) == table.cell(1, *column) &&
            table.cell(0, *column) == table.cell(2, *column) &&
            table.cell(0, *column) != table.cell(table.n_rows() - 1, *column))
          return column;
      return std::nullopt;
    }

    std::array<double, 2> metres_in(const Table                      &table,
                                    const std::array<std::size_t, 2> &columns,
                                    const double                      scale,
                                    Log                              &log)
    {
      std::array<std::optional<double>, 2> stated;
      for (const unsigned int d : {0, 1})
        if (const auto unit = stated_unit(table, columns[d],
                                          {Measure::length,
                                           {d == 0 ? "x" : "y", "coordinate"},
                                           "the coordinates are taken in Tank/Mesh scale"},
                                          log))
          stated[d] = length_unit(unit->text);
      const std::array metres{stated[0].value_or(stated[1].value_or(scale)),
                              stated[1].value_or(stated[0].value_or(scale))};
      if (scale != 1. && metres[0] != scale)
        log.warn("Tank/Mesh scale has no effect, since Tank/Plan file states its unit.");
      return metres;
    }
  } // namespace

  std::vector<OutlinePoint>
  read_outline_file(const std::filesystem::path &file, const double scale, Log &log)
  {
    const std::string     original = read_text(file, max_table_megabytes);
    std::string           text;
    std::set<std::size_t> ring_lines;
    std::size_t           n_lines = 0;
    for (const std::string_view line : lines_of_table(file, original))
      {
        ++n_lines;
        if (parts_rings(line))
          ring_lines.insert(n_lines);
        else
          text += line;
        text += '\n';
      }

    Table table(file, text);
    table.drop_row_count();
    if (table.n_rows() > max_outline_points)
      table.fail(max_outline_points, "the outline has more than the limit of " +
                                       std::to_string(max_outline_points) + " points");
    const auto columns = coordinate_columns(table, log);
    const auto metres  = metres_in(table, columns, scale, log);
    const auto names   = ring_column(table);
    if (table.closing_line() > 0)
      log.warn("Tank/Plan file ends before its line " + std::to_string(table.closing_line()) +
               ", which is no row of numbers.");

    std::vector<OutlinePoint> points;
    for (std::size_t row = 0; row < table.n_rows(); ++row)
      {
        OutlinePoint point{metres[0] * table.number(row, columns[0]),
                           metres[1] * table.number(row, columns[1]), table.line(row),
                           OutlinePoint::Gap::none};
        if (std::max(std::abs(point.x), std::abs(point.y)) > 1e9)
          table.fail(row, "a coordinate is beyond the limit of 1e9 m");
        if (row > 0 && point.line > points.back().line + 1)
          point.gap = OutlinePoint::Gap::blank;
        if (row > 0 &&
            (ring_lines.lower_bound(points.back().line) != ring_lines.lower_bound(point.line) ||
             (names && table.cell(row, *names) != table.cell(row - 1, *names))))
          point.gap = OutlinePoint::Gap::ring;
        points.push_back(point);
      }
    return points;
  }
} // namespace wave3d
