#include "table_cells.h"

#include <wave3d/input/text.h>

#include <algorithm>
#include <string>

namespace wave3d::table_cells
{
  namespace
  {
    /// Fortran's fixed-width output leaves no blank before a negative number that fills its field.
    std::size_t length_of_fixed_width_number(const std::string_view word)
    {
      const std::size_t point = word.find('.');
      for (std::size_t i = point; i < word.size(); ++i)
        if (word[i] == '-' && is_digit(word[i - 1]))
          return word.find('.', i) == std::string_view::npos ? word.size() : i;
      return word.size();
    }

    bool is_comment(const std::string_view text)
    {
      // A spreadsheet's error values are cells.
      if (starts_with(text, "#"))
        for (const char *error : {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"})
          if (starts_with(text, error))
            return false;
      return starts_with(text, "#") || starts_with(text, "%") || starts_with(text, "!") ||
             starts_with(text, "//");
    }

    std::size_t n_leading_numbers(const std::vector<std::string_view> &cells)
    {
      std::size_t n = 0;
      while (n < std::min<std::size_t>(cells.size(), 2) && number_in(cells[n]))
        ++n;
      return n;
    }
  } // namespace

  std::string_view content_of(std::string_view line)
  {
    const std::size_t first = line.find_first_not_of(" \t\"");
    if (first == std::string_view::npos || is_comment(line.substr(first)))
      return {};

    for (std::size_t i = line.find_first_not_of(" \t"); i < line.size(); ++i)
      if (line[i] == '"')
        i = std::min(line.find('"', i + 1), line.size());
      else if ((line[i] == ' ' || line[i] == '\t') && is_comment(line.substr(i + 1)))
        line = line.substr(0, i);

    if (line.find_first_not_of(" \t,;|\"") == std::string_view::npos)
      return {};
    const std::size_t start = line.find_first_not_of(' ');
    return line.substr(start, line.find_last_not_of(' ') + 1 - start);
  }

  std::string_view without_comment_mark(const std::string_view line)
  {
    if (line.find_first_not_of("#%!/ \t,;|\"-=*_") == std::string_view::npos)
      return {};
    return line.substr(line.find_first_not_of("#%!/ "));
  }

  bool starts_with_numbers(const std::string_view line)
  {
    return std::any_of(separators.begin(), separators.end(), [&](const char separator) {
      const std::vector<std::string_view> cells = cells_of(line, separator);
      const std::size_t                   n_filled =
        std::count_if(cells.begin(), cells.end(), [](const auto cell) { return !cell.empty(); });
      return n_leading_numbers(cells) >= std::clamp<std::size_t>(n_filled, 1, 2);
    });
  }

  char separator_of(const std::vector<std::string_view> &lines)
  {
    char        best       = ' ';
    std::size_t best_score = 0;
    for (const char separator : separators)
      {
        // An odd stride, so that the sample does not fall in step with the lines.
        std::size_t score = 0;
        for (std::size_t i = 0; i < lines.size(); i += 1 + 2 * (lines.size() / 1000))
          if (const auto cells = cells_of(lines[i], separator); cells.size() > 1)
            score += n_leading_numbers(cells);
        if (score > best_score)
          {
            best       = separator;
            best_score = score;
          }
      }

    // If the rows change their form, the fault lies there, however many follow.
    const auto opening = lines.begin() + std::min<std::ptrdiff_t>(3, lines.end() - lines.begin());
    const auto n_rows  = [&](const char separator, const std::size_t n_numbers) {
      return std::count_if(lines.begin(), opening, [&](const std::string_view line) {
        return n_leading_numbers(cells_of(line, separator)) >= n_numbers;
      });
    };
    for (const char separator : separators)
      if (n_rows(best, 1) == 0 && n_rows(separator, 2) == 3)
        return separator;
    return best;
  }

  std::vector<std::string_view> cells_of(std::string_view line, const char separator)
  {
    const bool             is_blank = separator == ' ';
    const std::string_view ends     = is_blank ? " \t" : std::string_view(&separator, 1);

    std::vector<std::string_view> cells;
    if (is_blank)
      line = trim(line);
    while (true)
      {
        const std::size_t first = line.find_first_not_of(' ');
        const bool        is_quoted =
          first != std::string_view::npos && (line[first] == '"' || line[first] == '\'');
        const std::size_t closing = is_quoted ? line.find(line[first], first + 1) : 0;
        std::size_t       end =
          std::min(line.find_first_of(ends, closing < line.size() ? closing : 0), line.size());
        if (is_blank && !is_quoted)
          end = length_of_fixed_width_number(line.substr(0, end));

        std::string_view cell = trim(line.substr(0, end));
        if (is_quoted && cell.size() > 1 && cell.back() == cell.front())
          cell = trim(cell.substr(1, cell.size() - 2));
        cells.push_back(cell);
        if (end == line.size())
          return cells;
        line = is_blank ? line.substr(line.find_first_not_of(ends, end)) : line.substr(end + 1);
      }
  }

  std::optional<double> number_in(const std::string_view cell)
  {
    const std::size_t comma = cell.find(',');
    if (comma == std::string_view::npos)
      return parse_number(cell);
    if (comma == 0 || comma + 1 == cell.size() || !is_digit(cell[comma + 1]))
      return std::nullopt;
    return parse_number(std::string(cell).replace(comma, 1, "."));
  }
} // namespace wave3d::table_cells
