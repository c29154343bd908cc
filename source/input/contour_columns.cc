// Which columns of a table are the radii and the heights of a wall, and in which unit.

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <map>

#include "contour_steps.h"
#include "table_units.h"
#include "units.h"

namespace wave3d::contour_steps
{
  namespace
  {
    /// Stands for a missing value, since a Table takes only lines that start with numbers for rows.
    constexpr std::string_view padding = "9e299";

    double number_at(const Table &table, const std::size_t row, const std::size_t column)
    {
      if (table.cell(row, column) == padding)
        table.fail(row, "the cell in column " + std::to_string(column + 1) + " holds no number");
      return table.number(row, column);
    }

    enum class Role
    {
      unknown,
      radius,
      diameter,
      height,
      x,
      y
    };

    struct WallColumns
    {
      std::size_t radius, height;
    };

    Role role_of(const Heading &heading)
    {
      static const std::map<std::string, Role> roles{{"r", Role::radius},
                                                     {"ri", Role::radius},
                                                     {"ro", Role::radius},
                                                     {"rin", Role::radius},
                                                     {"rout", Role::radius},
                                                     {"rad", Role::radius},
                                                     {"radius", Role::radius},
                                                     {"radii", Role::radius},
                                                     {"radial", Role::radius},
                                                     {"d", Role::diameter},
                                                     {"dia", Role::diameter},
                                                     {"diam", Role::diameter},
                                                     {"diameter", Role::diameter},
                                                     {"z", Role::height},
                                                     {"zi", Role::height},
                                                     {"zo", Role::height},
                                                     {"zin", Role::height},
                                                     {"zout", Role::height},
                                                     {"h", Role::height},
                                                     {"height", Role::height},
                                                     {"elevation", Role::height},
                                                     {"level", Role::height},
                                                     {"station", Role::height},
                                                     {"axial", Role::height},
                                                     {"vertical", Role::height},
                                                     {"x", Role::x},
                                                     {"y", Role::y}};

      // The whole name comes before a letter, as in "radius at z".
      Role        role    = Role::unknown;
      std::size_t longest = 0;
      for (const std::string &word : words_in(heading.name.empty() ? heading.text : heading.name))
        if (const auto found = roles.find(word); found != roles.end() && word.size() > longest)
          {
            role    = found->second;
            longest = word.size();
          }
      return role;
    }

    bool is_zero(const Table &table, const std::size_t column)
    {
      for (std::size_t row = 0; row < table.n_rows(); ++row)
        if (table.number(row, column) != 0.)
          return false;
      return true;
    }

    std::vector<WallColumns> columns_by_heading(const Table &table, const std::size_t width)
    {
      std::vector<std::size_t> radii, heights, xs, ys, others;
      for (std::size_t column = 0; column < width; ++column)
        {
          const Role role = role_of(table.heading(column));
          (role == Role::unknown  ? others
           : role == Role::height ? heights
           : role == Role::x      ? xs
           : role == Role::y      ? ys
                                  : radii)
            .push_back(column);
        }
      if (others.size() == width)
        return {};

      // A drawing's x and y take the parts that no other column has, and x is the radius if free.
      if (radii.empty() && heights.empty())
        {
          radii   = xs;
          heights = ys;
        }
      else if (xs.size() == 1 && ys.size() == 1 && radii.empty() && heights.size() == 1)
        {
          if (is_zero(table, ys[0]))
            radii = xs;
          else if (is_zero(table, xs[0]))
            radii = ys;
          else if (is_zero(table, heights[0]))
            return {{xs[0], ys[0]}};
        }
      else if (radii.empty() != heights.empty() && xs.empty() != ys.empty())
        (radii.empty() ? radii : heights) = xs.empty() ? ys : xs;

      // A depth may count upwards or downwards, so it is not taken for the missing height.
      if (width == 2 && others.size() == 1 && radii.size() + heights.size() == 1 &&
          !contains(table.heading(others[0]).name, "depth"))
        (radii.empty() ? radii : heights) = others;

      if (radii.empty() || radii.size() > 2 || heights.empty() || heights.size() > radii.size())
        table.fail(0, "the headings " + excerpt(join(table.headings(), ", ")) +
                        " do not name one or two walls; call the radius r, and the height, which "
                        "counts upwards, z");
      std::vector<WallColumns> walls;
      for (std::size_t i = 0; i < radii.size(); ++i)
        walls.push_back({radii[i], heights[std::min(i, heights.size() - 1)]});
      return walls;
    }

    std::vector<WallColumns> columns_of(const Table &table, Log &log)
    {
      std::size_t width = 0;
      for (std::size_t row = 0; row < table.n_rows(); ++row)
        width = std::max(width, table.width(row));
      if (width == 1 && table.headings().size() > 1)
        number_at(table, 0, 1); // The headings are not at fault.
      if (std::vector<WallColumns> walls = columns_by_heading(table, width); !walls.empty())
        return walls;

      if (width != 2 && width != 4)
        {
          table.require_equal_rows(0);
          table.fail(0, "a contour has the columns r, z, or the four of SLOSH-ML, but this has " +
                          std::to_string(width) + "; headings r and z can say which to take");
        }
      if (!table.headings().empty())
        log.warn(table.place(0) + ": the headings " + excerpt(join(table.headings(), ", ")) +
                 " name no radius or height, so the columns are taken as " +
                 (width == 2 ? "r, z." : "z, r, z, r."));
      if (width == 4)
        return {{1, 0}, {3, 2}};

      const std::size_t last = table.n_rows() - 1;
      if (table.number(0, 1) == 0. && table.number(last, 1) == 0. &&
          table.number(0, 0) != table.number(last, 0))
        log.warn(table.place(0) +
                 ": the columns are taken as r, z, though it is the second that starts and ends at "
                 "0. Headings r and z can say which is which.");
      return {{0, 1}};
    }

    bool is_padding(const Table &table, const std::size_t row, const std::size_t column)
    {
      const std::vector<std::string_view> cells = table.cells(row);
      return column < cells.size() && (cells[column].empty() || cells[column] == padding);
    }

    /// A line with `padding` for each of its words, or as it is if one of them means anything else.
    std::string with_words_padded(const std::string_view line)
    {
      std::string result;
      for (std::size_t i = 0; i < line.size();)
        {
          const std::size_t end  = std::min(line.find_first_of(",; \t\"|", i), line.size());
          const std::string word = lower_case(line.substr(i, end - i));
          const bool pads = word == "nan" || word == "-nan" || word == "na" || word == "#n/a";
          if (!pads && !word.empty() && !parse_number(word))
            return std::string(line);
          result.append(pads ? padding : line.substr(i, end - i)).append(line.substr(end, 1));
          i = end + 1;
        }
      return result;
    }

    /// The largest power of ten, up to 1, of which a number is a multiple.
    double last_digit_of(const double number)
    {
      double digit = 1.;
      while (digit > 1e-12 && std::abs(std::remainder(number, digit)) > 1e-4 * digit)
        digit /= 10.;
      return digit;
    }

    /// The metres in a unit of the radii and of the heights, if stated. One unit serves for both.
    std::optional<std::pair<double, double>>
    units_of(const Table &table, const WallColumns &columns, const double scale, Log &log)
    {
      const std::string otherwise =
        scale == 1. ? "it is taken as metres" : "Tank/Mesh scale is used";
      const auto radial = stated_unit(
        table, columns.radius,
        {Measure::length, {"r", "radius", "diameter", "x", "coordinate", "length"}, otherwise},
        log);
      const auto axial = stated_unit(
        table, columns.height,
        {Measure::length, {"z", "height", "y", "coordinate", "length"}, otherwise}, log);
      if (!radial && !axial)
        return std::nullopt;

      const StatedUnit &first = radial ? *radial : *axial, &second = axial ? *axial : *radial;
      const double      metres = length_unit(first.text).value_or(1.);
      if (!radial || !axial)
        log.warn(first.place + ": only the " + (radial ? "radii" : "heights") + " have a unit, " +
                 excerpt(first.text) + ", which is taken for both columns.");
      if (scale != 1. && std::abs(scale / metres - 1.) > 1e-9)
        log.warn(first.place + ": the file states its unit, " + excerpt(first.text) +
                 ", so Tank/Mesh scale has no effect.");
      return std::pair(metres, length_unit(second.text).value_or(1.));
    }
  } // namespace

  std::string with_padding_as_numbers(const std::filesystem::path &file, const std::string &text)
  {
    std::string result;
    char        separator = 0; // of the last row that had four cells
    for (const std::string_view given : lines_of_table(file, text))
      {
        std::string       line = with_words_padded(given);
        const std::string gap(2, separator), cell = std::string(padding) + separator;
        if (separator != 0 && std::any_of(line.begin(), line.end(), is_digit) &&
            std::count(line.begin(), line.end(), separator) == 3)
          {
            if (starts_with(line, gap))
              line.replace(0, 2, cell + cell);
            else if (line.substr(line.size() - 2) == gap)
              line.replace(line.size() - 1, 1, cell).append(padding);
          }
        for (const char candidate : {',', ';', '\t'})
          if (std::count(line.begin(), line.end(), candidate) == 3 && line[0] != candidate)
            separator = candidate;
        result.append(line).append("\n");
      }
    return result;
  }

  Drawing read_walls(const Table &table, const double scale, Log &log)
  {
    const std::vector<WallColumns> walls = columns_of(table, log);
    Drawing                        drawing;
    std::vector<double>            digits;
    for (const WallColumns &columns : walls)
      {
        const auto stated              = units_of(table, columns, scale, log);
        auto [radial_unit, axial_unit] = stated.value_or(std::pair(scale, scale));
        const bool is_diameter         = role_of(table.heading(columns.radius)) == Role::diameter;
        radial_unit /= is_diameter ? 2. : 1.;
        if (stated)
          drawing.metres = axial_unit;
        drawing.columns.append(drawing.columns.empty() ? "" : " and ")
          .append(is_diameter ? "2 r, z" : "r, z")
          .append(" from the columns ")
          .append(std::to_string(columns.radius + 1))
          .append(", ")
          .append(std::to_string(columns.height + 1));

        Points &wall = drawing.walls.emplace_back();
        for (std::size_t row = 0; row < table.n_rows(); ++row)
          {
            if (walls.size() == 2 && is_padding(table, row, columns.radius) &&
                (walls[0].height == walls[1].height || is_padding(table, row, columns.height)))
              continue;
            const double r = number_at(table, row, columns.radius);
            const double z = number_at(table, row, columns.height);
            wall.push_back({{r * radial_unit, z * axial_unit}, row});
            if (std::max(std::abs(wall.back().position.r), std::abs(wall.back().position.z)) > 1e8)
              table.fail(row, "the point is farther from the origin than the limit of 1e8 m");
            digits.push_back(
              std::min(last_digit_of(r) * radial_unit, last_digit_of(z) * axial_unit));
          }
      }

    // A wall that is the axis, or is left empty, bounds nothing.
    const auto is_on_axis = [](const Points &wall) {
      return std::all_of(wall.begin(), wall.end(),
                         [](const DrawnPoint &point) { return point.position.r == 0.; });
    };
    drawing.walls.erase(std::remove_if(drawing.walls.begin(), drawing.walls.end(), is_on_axis),
                        drawing.walls.end());
    if (drawing.walls.empty())
      table.fail(0, "the wall has no point off the axis");
    for (const Points &wall : drawing.walls)
      if (wall.size() < 2)
        table.fail(wall[0].row, "a wall needs two points at least");
    if (table.closing_line() > 0)
      log.warn(place_in(table.file(), table.closing_line()) +
               ": the contour ends before this line, which is no row of numbers.");

    std::sort(digits.begin(), digits.end());
    drawing.last_digit = digits[digits.size() / 2];
    return drawing;
  }
} // namespace wave3d::contour_steps
