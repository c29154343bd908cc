#include "table_header.h"

#include <wave3d/input/text.h>

#include <algorithm>
#include <optional>

#include "table_cells.h"
#include "units.h"

namespace wave3d
{
  namespace
  {
    using Cells = std::vector<std::string>;

    Cells cut_at(const std::string_view line, const char separator)
    {
      const std::vector<std::string_view> cells = table_cells::cells_of(line, separator);
      return {cells.begin(), cells.end()};
    }

    /// The words of a line, but "acc [m / s]", "acc / g" and "acc in g" stay together.
    Cells cut_at_blanks(const std::string_view line)
    {
      const Cells words     = cut_at(line, ' ');
      const auto is_bracket = [](const std::string &word) { return word.find_first_of("[(") == 0; };
      Cells      cells;
      for (std::size_t i = 0; i < words.size(); ++i)
        {
          const auto joins = [&](const std::size_t k) {
            return k > 0 && k + 1 < words.size() &&
                   (words[k] == "/" || lower_case(words[k]) == "in");
          };
          const std::size_t bracket =
            cells.empty() ? std::string::npos : cells.back().find_last_of("[()]");
          const bool is_open =
            bracket != std::string::npos && is_bracket(cells.back().substr(bracket));
          if (i > 0 && (is_open || joins(i) || joins(i - 1) ||
                        (is_bracket(words[i]) && !is_bracket(cells.back()))))
            cells.back() += " " + words[i];
          else
            cells.push_back(words[i]);
        }
      return cells;
    }

    /// Cut after each of the @p marks, which stay with their cells.
    Cells cut_after(std::string_view line, const std::vector<std::string_view> &marks)
    {
      Cells cells;
      for (line = trim(line); !line.empty();)
        {
          std::size_t end = line.size();
          for (const std::string_view mark : marks)
            if (const std::size_t at = line.substr(0, end).find(mark); at != std::string_view::npos)
              end = at + mark.size();
          cells.emplace_back(trim(line.substr(0, end)));
          line = trim(line.substr(end));
        }
      return cells;
    }

    bool has_usual_name(const Cells &cells)
    {
      return std::any_of(cells.begin(), cells.end(), [](const std::string &cell) {
        const std::vector<std::string> words = words_in(cell);
        return cell.find_first_of("[(") != 0 &&
               std::any_of(words.begin(), words.end(), names_a_column);
      });
    }

    bool has_number(const Cells &cells)
    {
      return std::any_of(cells.begin(), cells.end(), [](const std::string &cell) {
        return table_cells::number_in(cell).has_value();
      });
    }

    bool looks_like_units(const Cells &cells)
    {
      return !has_usual_name(cells) &&
             std::any_of(cells.begin(), cells.end(), [](const std::string &cell) {
               return cell.find_first_of("[(") == 0 || is_known_unit(cell);
             });
    }

    /// A header is often typed by hand, and then need not have the separator of the rows.
    std::optional<Cells> cells_that_fit(std::string_view                line,
                                        const char                      separator,
                                        const std::vector<std::size_t> &widths)
    {
      constexpr std::size_t longest_typed_line = 2000;
      for (const std::string_view label : {"columns:", "fields:", "variables =", "variables="})
        if (starts_with(lower_case(line.substr(0, label.size())), label))
          line = trim(line.substr(label.size()));

      const auto fits = [&](const Cells &cells) {
        return std::find(widths.begin(), widths.end(), cells.size()) != widths.end();
      };
      if (const std::string lower = lower_case(line);
          contains(lower, " vs ") || contains(lower, " vs. ") || contains(lower, " versus "))
        return std::nullopt;
      const bool  is_typed = line.size() <= longest_typed_line;
      const Cells plain =
        separator == ' ' && is_typed ? cut_at_blanks(line) : cut_at(line, separator);

      // "dt = 0.02 s, depth = 3 m" is no header, however many columns there are.
      if (contains(line, " = ") || contains(line, ": "))
        return fits(plain) && has_usual_name({plain[0]}) && !contains(plain[0], "=") &&
                   !contains(plain[0], ":")
                 ? std::optional(plain)
                 : std::nullopt;
      if (separator != ' ' && fits(plain))
        return plain;

      for (const char other : {'\t', ';', '|', ','})
        if (const Cells cells = cut_at(trim(line), other);
            fits(cells) && cells.size() > 1 &&
            (other == '\t' || has_usual_name(cells) || looks_like_units(cells)))
          return cells;
      if (fits(plain))
        return plain;
      if (is_typed)
        for (const Cells &cells :
             {cut_at_blanks(line), cut_after(line, {"  "}), cut_after(line, {"] ", ") "})})
          if (fits(cells) && cells.size() > 1 &&
              (has_usual_name(cells) || looks_like_units({cells.back()})))
            return cells;
      return std::nullopt;
    }

    /// A line that fits the rows, and its index among the lines above them.
    struct HeaderRow
    {
      std::size_t index;
      Cells       cells;
    };
  } // namespace

  std::vector<Remark> remarks_between(const std::vector<std::string_view> &lines,
                                      const std::size_t                    first,
                                      const std::size_t                    end)
  {
    std::vector<Remark> remarks;
    for (std::size_t i = first; i < end; ++i)
      if (const auto text = table_cells::without_comment_mark(lines[i]); !text.empty())
        remarks.push_back({i + 1, std::string(text), table_cells::content_of(lines[i]).empty()});
    return remarks;
  }

  TableHeader read_table_header(std::vector<Remark>            &lines,
                                const char                      separator,
                                const std::vector<std::size_t> &widths)
  {
    TableHeader header;
    if (lines.empty())
      return header;
    header.n_cells = cut_at(lines.back().text, separator).size();

    // From the rows upward. Comments may stand between the header and the rows.
    constexpr std::size_t  max_header_rows = 4;
    std::vector<HeaderRow> rows;
    for (std::size_t i = lines.size(); i-- > 0 && lines.size() - i <= max_header_rows;)
      if (const auto cells = cells_that_fit(lines[i].text, separator, widths))
        {
          if (i + 1 == lines.size() || has_usual_name(*cells) || looks_like_units(*cells) ||
              !rows.empty() || !lines[i].is_comment)
            rows.push_back({i, *cells});
        }
      else if (!lines[i].is_comment)
        break;
    if (rows.empty())
      return header;

    // The first row of a matrix holds numbers.
    auto names = std::find_if(rows.begin(), rows.end(), [&](const HeaderRow &row) {
      return has_usual_name(row.cells) ||
             (&row == rows.data() && has_number(row.cells) && !looks_like_units(row.cells));
    });
    if (names == rows.end())
      names = std::find_if(rows.begin(), rows.end(),
                           [](const HeaderRow &row) { return !looks_like_units(row.cells); });
    if (names == rows.end())
      names = rows.begin();
    auto units = std::find_if(rows.begin(), rows.end(), [&](const HeaderRow &row) {
      return &row != &*names && looks_like_units(row.cells);
    });
    if (units == rows.end() && names != rows.begin() && !lines[(names - 1)->index].is_comment)
      units = names - 1;

    for (std::size_t column = 0; column < names->cells.size(); ++column)
      {
        Heading heading = parse_heading(names->cells[column]);
        if (units != rows.end() && column < units->cells.size())
          {
            const std::string &cell = units->cells[column];
            const Heading      below =
              parse_heading(cell.find_first_of("[(") == 0 ? cell : "[" + cell + "]");
            if (!below.unit.empty() && (is_known_unit(below.unit) || !is_known_unit(heading.unit)))
              heading = {heading.text,
                         heading.is_surely_unit ? heading.name : lower_case(heading.text),
                         below.unit, true};
          }
        header.headings.push_back(heading);
      }

    // Words such as "Units: g" may fit the rows by chance, so they remain remarks too.
    const std::size_t names_index = names->index;
    header.names                  = lines[names_index];
    if (has_usual_name(names->cells) && names->cells.size() > 1 &&
        !contains(lines[names_index].text, ":"))
      lines.erase(lines.begin() + static_cast<std::ptrdiff_t>(names_index));
    return header;
  }
} // namespace wave3d
