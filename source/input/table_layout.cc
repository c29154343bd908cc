#include "table_layout.h"

#include <wave3d/input/text.h>

#include <algorithm>
#include <string>
#include <utility>

#include "table_cells.h"
#include "time_stamp.h"

namespace wave3d
{
  namespace
  {
    using Lines = std::vector<std::string_view>;

    /// As the "time" in "time,1,2" or the "dt [s]" in "dt [s],0.02".
    bool is_label(const std::string_view cell)
    {
      const std::string word = lower_case(cell);
      for (const char *no_value : {"nan", "na", "n/a", "inf", "infinity", "null", "none"})
        if (word == no_value)
          return false;
      return !word.empty() && is_letter(word[0]) &&
             std::none_of(word.begin(), word.end(), is_digit);
    }

    /// Whether a line just above the rows is itself a row with a bad cell, rather than a header.
    bool is_damaged_row(const std::vector<std::string_view> &cells, const std::size_t n_cells)
    {
      if (table_cells::number_in(cells[0]))
        return cells.size() == n_cells || cells.size() == 1;
      if (cells.size() > 1)
        return cells.size() == n_cells && table_cells::number_in(cells[1]) && !is_label(cells[0]);
      const bool starts_like_number =
        cells[0].find_first_of("0123456789") < 2 && !is_letter(cells[0][0]);
      return n_cells == 1 && (starts_like_number || lower_case(cells[0]) == "nan");
    }

    /// Whether a line below the last row is text, rather than a row with a bad cell.
    bool is_closing_text(const std::vector<std::string_view> &cells)
    {
      // As "600 samples written".
      if (const auto words = table_cells::cells_of(cells[0], ' ');
          cells[0].find_first_of(".,") == std::string_view::npos &&
          table_cells::number_in(words[0]))
        return words.size() > 1 ? is_label(words[1]) : cells.size() > 1 && is_label(cells[1]);
      if (cells[0].empty() || (cells[0].find_first_of("0123456789") < 2 &&
                               !is_letter(cells[0][0]) && cells[0][0] != '('))
        return false;
      return cells.size() == 1 || !table_cells::number_in(cells[1]) || is_label(cells[0]) ||
             cells[0][0] == '*';
    }

    /// The layout of rows that start with numbers, the first of them at @p first.
    TableLayout plain_layout(const Lines &lines, std::size_t first, const bool may_have_header)
    {
      const char separator = table_cells::separator_of(
        {lines.begin() + static_cast<std::ptrdiff_t>(first), lines.end()});
      const auto cells = [&](const std::size_t i) {
        return table_cells::cells_of(lines[i], separator);
      };
      const std::size_t n_cells = cells(first).size();
      while (may_have_header && first > 0 && is_damaged_row(cells(first - 1), n_cells))
        --first;

      std::size_t end = lines.size();
      while (!table_cells::starts_with_numbers(lines[end - 1]))
        --end;
      while (end < lines.size() && !is_closing_text(cells(end)))
        ++end;
      return {separator, may_have_header ? first : 0, end, false};
    }

    /// A letter for each cell: n for a number, d for a date or a time of day, and t for text.
    std::string kinds_of_cells(const std::string_view line, const char separator)
    {
      std::string kinds;
      for (const std::string_view cell : table_cells::cells_of(line, separator))
        kinds += table_cells::number_in(cell) ? 'n' : parse_time_stamp(cell) ? 'd' : 't';
      return kinds;
    }

    /// The kinds up to the second cell that is no text, if the row has a value and room for a time.
    std::string pattern_of(const std::string &kinds)
    {
      const std::size_t first = kinds.find_first_not_of('t');
      const std::size_t second =
        first == std::string::npos ? first : kinds.find_first_not_of('t', first + 1);
      return second == std::string::npos || !contains(kinds, "n") ? ""
                                                                  : kinds.substr(0, second + 1);
    }

    /// The layout of a log, whose rows have a date or a label in one of their first two cells.
    std::optional<TableLayout> log_layout(const Lines &lines, const Lines &sample)
    {
      // The best separator makes most lines rows, and leaves least text in them.
      char   separator  = ' ';
      double best_score = 0.;
      for (const char candidate : table_cells::separators)
        {
          double score = 0.;
          for (const std::string_view line : sample)
            if (const std::string kinds = kinds_of_cells(line, candidate);
                !pattern_of(kinds).empty())
              score += 1. / (1. + std::count(kinds.begin(), kinds.end(), 't'));
          if (score > best_score)
            {
              best_score = score;
              separator  = candidate;
            }
        }

      std::vector<std::string> patterns;
      for (const std::string_view line : sample)
        if (std::string pattern = pattern_of(kinds_of_cells(line, separator)); !pattern.empty())
          patterns.push_back(std::move(pattern));
      if (patterns.size() < 2)
        return std::nullopt;
      const std::string usual =
        *std::max_element(patterns.rbegin(), patterns.rend(), [&](const auto &a, const auto &b) {
          return std::count(patterns.begin(), patterns.end(), a) <
                 std::count(patterns.begin(), patterns.end(), b);
        });

      const auto  kinds = [&](const std::size_t i) { return kinds_of_cells(lines[i], separator); };
      std::size_t first = 0;
      std::size_t end   = lines.size();
      while (pattern_of(kinds(first)) != usual)
        ++first;
      while (pattern_of(kinds(end - 1)) != usual)
        --end;

      // A neighbour that differs in one cell alone is a row with a bad cell.
      const auto is_damaged = [&](const std::string &row, const std::string &sound) {
        std::size_t n_different = 0;
        for (std::size_t i = 0; i < std::min(row.size(), sound.size()); ++i)
          n_different += row[i] != sound[i] ? 1 : 0;
        return row.size() == sound.size() && n_different == 1;
      };
      const auto has_label = [&](const std::size_t i) {
        return usual[0] != 't' && is_label(table_cells::cells_of(lines[i], separator)[0]);
      };
      for (const std::string sound = kinds(first);
           first > 0 && is_damaged(kinds(first - 1), sound) && !has_label(first - 1);)
        --first;
      for (const std::string sound = kinds(end - 1);
           end < lines.size() && is_damaged(kinds(end), sound) && !has_label(end);)
        ++end;
      return TableLayout{separator, first, end, true};
    }
  } // namespace

  std::optional<TableLayout> layout_of(const Lines &lines, const bool may_have_header)
  {
    const std::size_t first =
      std::find_if(lines.begin(), lines.end(), table_cells::starts_with_numbers) - lines.begin();

    // A line of plain numbers may also stand in the header or at the end of a log.
    constexpr std::size_t n_sampled = 100;
    const std::size_t     from      = first + 2 < lines.size() ? first : 0;
    Lines                 sample;
    for (std::size_t i = from; i < lines.size();
         i += 1 + 2 * ((lines.size() - from) / (2 * n_sampled)))
      sample.push_back(lines[i]);
    const std::size_t n_plain =
      std::count_if(sample.begin(), sample.end(), table_cells::starts_with_numbers);

    if (may_have_header && 2 * n_plain < sample.size())
      if (const auto log = log_layout(lines, sample))
        {
          const auto        begin = lines.begin();
          const std::size_t n_all_plain =
            std::count_if(begin + static_cast<std::ptrdiff_t>(first), lines.end(),
                          table_cells::starts_with_numbers);
          if (n_all_plain == 0 || (n_all_plain == 1 && table_cells::number_in(lines[first])) ||
              (first < log->first && log->end - log->first > 2 * n_all_plain))
            return log;
        }
    return first < lines.size() ? std::optional(plain_layout(lines, first, may_have_header))
                                : std::nullopt;
  }
} // namespace wave3d
