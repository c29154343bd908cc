#include "unit_phrases.h"

#include <wave3d/input/text.h>

#include <algorithm>
#include <optional>

#include "units.h"

namespace wave3d
{
  namespace
  {
    constexpr std::size_t npos = std::string_view::npos;

    /// Longer text is no heading, and is not searched for units to its end.
    constexpr std::size_t longest_phrase = 400;

    bool is_one_of(const std::string_view word, const std::string_view list)
    {
      const std::vector<std::string_view> words = split(list, ' ');
      return std::find(words.begin(), words.end(), word) != words.end();
    }

    /// Whether text in a unit's place says something else: a direction, a number, a kind of time.
    bool is_qualifier(const std::string_view text)
    {
      const std::vector<std::string> words = words_in(text);
      return std::all_of(words.begin(), words.end(), [](const std::string &word) {
        return word.size() == 1 || names_a_column(word) ||
               is_one_of(word, "si ns ew ud up down north south east west horizontal vertical "
                               "lateral longitudinal transverse long lat trans vert hor axis dir "
                               "direction component comp coord pos ch channel sensor table tank "
                               "ground base input measured filtered corrected mean total rel "
                               "relative abs absolute stamp step elapsed utc gmt local unix epoch "
                               "iso yyyy yy mm dd hh ss sss positive negative msl lat mllw");
      });
    }

    /// The position after the bracket that closes the one at @p open.
    std::size_t end_of_brackets(const std::string_view text, const std::size_t open)
    {
      int depth = 0;
      for (std::size_t i = open; i < text.size(); ++i)
        {
          depth += contains("[({", text.substr(i, 1))   ? 1
                   : contains("])}", text.substr(i, 1)) ? -1
                                                        : 0;
          if (depth == 0)
            return i + 1;
        }
      return text.size();
    }

    std::string_view inside_brackets(const std::string_view text, const std::size_t open)
    {
      const std::string_view rest = text.substr(open + 1, end_of_brackets(text, open) - open - 1);
      const bool is_closed        = !rest.empty() && contains("])}", rest.substr(rest.size() - 1));
      return trim(rest.substr(0, rest.size() - (is_closed ? 1 : 0)));
    }

    std::string_view without_fillers(std::string_view text)
    {
      for (const std::string_view filler :
           {"in ", "in_", "units", "unit", "of ", "are ", "is ", ":", "=", "in "})
        if (starts_with(trim(text), filler) && !is_known_unit(text))
          text = trim(text).substr(filler.size());
      return trim(text);
    }

    /// The known unit with which @p text starts, if only words follow, as in "m below datum".
    std::optional<std::string_view> leading_unit(std::string_view text)
    {
      text = trim(
        text.substr(0, std::min({text.find_first_of(",;\""), text.find(". "), std::size_t{60}})));
      for (std::string_view unit = text; !unit.empty();)
        {
          const std::string_view rest = trim(text.substr(unit.size()));
          if (is_known_unit(unit))
            {
              const bool is_scaled = starts_with(rest, "per ") || starts_with(rest, "x ") ||
                                     starts_with(rest, "x1") || starts_with(rest, "times ");
              if (rest.empty() ||
                  (unit != "in" && !is_scaled && (is_letter(rest[0]) || rest[0] == '(')))
                return unit;
              return std::nullopt;
            }
          const std::size_t blank = unit.find_last_of(" \t");
          unit                    = trim(unit.substr(0, blank == npos ? 0 : blank));
        }
      return std::nullopt;
    }

    /// The unit in the text between brackets: a known one, an unknown one, or none.
    std::string_view unit_between_brackets(const std::string_view text)
    {
      const std::string_view content = without_fillers(text);
      if (is_one_of(content, "ns n-s n"))
        return content == "ns" ? content : "";
      for (const std::string_view part : split(content, ','))
        if (const auto unit = leading_unit(without_fillers(part)))
          return *unit;
      const bool is_factor = contains(content, "10") && !parse_number(content);
      return is_qualifier(content) && !is_factor ? "" : content;
    }

    std::string tidy_name(const std::string_view name)
    {
      return std::string(trim(name.substr(0, name.find_last_not_of(" \t_/,:.-") + 1)));
    }

    /// As after "dt [s]" in "dt [s] = 0.02", where the unit is that of one figure.
    bool starts_with_figure(std::string_view text)
    {
      text.remove_prefix(std::min(text.find_first_not_of(" \t:=,;"), text.size()));
      if (starts_with(text, "("))
        text = trim(text.substr(end_of_brackets(text, 0)));
      const std::size_t digit = text.find_first_not_of("+-.");
      return digit < text.size() && is_digit(text[digit]);
    }

    /// A unit, and the position in its line after it.
    struct FoundUnit
    {
      std::string_view unit;
      std::size_t      end;
    };

    /// The unit at the start of @p rest, a part of @p line. An unknown one ends with its clause.
    FoundUnit unit_at(const std::string_view line, std::string_view rest)
    {
      rest                    = trim(rest);
      const std::size_t start = rest.data() - line.data();
      if (starts_with(rest, "[") || starts_with(rest, "("))
        return {unit_between_brackets(inside_brackets(rest, 0)), start + end_of_brackets(rest, 0)};
      const std::string_view clause =
        trim(rest.substr(0, std::min(rest.find_first_of(",;:=\"])"), rest.find(". "))));
      const std::string_view unit = leading_unit(clause).value_or(clause);
      return {unit, start + unit.size()};
    }

    /// Whether a word ties a unit to some of a file's numbers, or to a figure in its header.
    bool is_specific(const std::string &word)
    {
      return names_a_column(word) || is_one_of(word, "horizontal vertical xy peak pga max sensor");
    }

    /// The words of @p text that can say whose unit follows.
    std::vector<std::string> subjects_in(const std::string_view text)
    {
      std::vector<std::string> subjects;
      for (const std::string &word : words_in(text))
        if (is_one_of(word, "series history histories") && !subjects.empty() &&
            subjects.back() == "time")
          subjects.pop_back();
        else if (!is_one_of(
                   word,
                   "all the are is and given measured expressed value values data "
                   "numbers everything lengths dimensions unit units note column columns col of"))
          subjects.push_back(word);
      return subjects;
    }
  } // namespace

  Heading parse_heading(const std::string_view text)
  {
    const std::string      lower   = lower_case(trim(text).substr(0, longest_phrase));
    const std::string_view whole   = lower;
    const auto             heading = [&](const std::size_t end, const std::string_view unit,
                             const bool is_sure) {
      return Heading{std::string(text), tidy_name(whole.substr(0, end)), std::string(unit),
                     is_sure};
    };

    // Of "acc (raw) (g)" and "acc (g) (raw)", the known unit counts.
    std::optional<Heading> bracketed;
    for (std::size_t open = whole.find_first_of("[({"); open != npos;
         open             = whole.find_first_of("[({", end_of_brackets(whole, open)))
      if (const std::string_view unit = unit_between_brackets(inside_brackets(whole, open));
          !unit.empty())
        if (!bracketed || !is_known_unit(bracketed->unit) || bracketed->unit == "ns")
          bracketed = heading(open, unit, unit != "ns");
    if (bracketed && is_known_unit(bracketed->unit))
      return *bracketed;

    if (is_known_unit(whole) && whole != "in")
      return heading(npos, whole, false);
    for (std::size_t i = whole.find_first_of(" _/,:.-"); i != npos;
         i             = whole.find_first_of(" _/,:.-", i + 1))
      if (const std::string_view unit = without_fillers(whole.substr(i + 1));
          is_known_unit(unit) && !contains(whole.substr(i), "n-s") &&
          (unit != "s" || whole[i] != '/' || names_a_column(tidy_name(whole.substr(0, i)))))
        return heading(i, unit,
                                   starts_with(whole.substr(i), " in ") || starts_with(whole.substr(i), " /"));
    if (bracketed)
      return *bracketed;

    for (const std::string_view mark : {" in ", "/", "_"})
      if (const std::size_t i = whole.find(mark); i != npos)
        {
          const std::string_view rest = without_fillers(whole.substr(i + mark.size()));
          if (const auto unit = leading_unit(rest))
            return heading(i, *unit, mark == " in ");
          if (!is_qualifier(rest) && (mark != "_" || names_a_column(whole.substr(0, i))))
            return heading(i, rest, false);
        }
    return heading(npos, "", false);
  }

  std::vector<UnitPhrase> unit_phrases_in(const std::string_view text)
  {
    const std::string lower =
      lower_case(text.substr(0, std::min(text.find_last_not_of(". \t") + 1, longest_phrase)));
    const std::string_view line = lower;

    std::vector<UnitPhrase> phrases;
    std::size_t             start = 0;
    for (std::size_t i = 0; i < line.size(); ++i)
      {
        const std::string_view rest        = line.substr(i);
        const bool             starts_word = i == 0 || !is_letter(line[i - 1]);
        const auto             starts_as   = [&](const std::string_view word) {
          return starts_word && starts_with(rest, word) && !is_letter(lower[i + word.size()]);
        };
        const bool says_unit = starts_as("unit") || starts_as("units") || starts_as("in units");
        const bool says_in   = starts_as("in") && starts_with(rest, "in ");
        const bool opens     = line[i] == '[' || line[i] == '(';
        if (!says_unit && !says_in && !opens && line[i] != ':' && line[i] != '=' && line[i] != '/')
          continue;

        const std::vector<std::string> subjects = subjects_in(line.substr(start, i - start));
        const std::string_view         after    = opens                  ? rest
                                                  : says_unit || says_in ? without_fillers(rest)
                                                                         : rest.substr(1);
        FoundUnit                      found    = unit_at(line, after);
        if (found.unit.empty() || (line[i] == '/' && (i == 0 || line[i - 1] != ' ')))
          continue;

        // Most words after "in" or a colon are no units, so an unknown one needs more evidence.
        const bool follows_name = !subjects.empty() && names_a_column(subjects.back());
        const bool is_evident =
          says_unit ? !is_digit(found.unit[0]) || contains(found.unit, " ")
                    : follows_name && (opens || (says_in && !contains(found.unit, " ")));
        if (!is_known_unit(found.unit) && (!is_evident || is_qualifier(found.unit)))
          continue;

        const bool is_general =
          subjects.empty() || ((says_unit || contains(line.substr(start, i - start), "values") ||
                                contains(line.substr(start, i - start), "data")) &&
                               std::none_of(subjects.begin(), subjects.end(), is_specific));
        const std::string_view tail = trim(line.substr(found.end));
        if (says_unit || !starts_with_figure(tail) || (says_in && starts_with(tail, ",")))
          phrases.push_back({subjects, std::string(found.unit), is_general});

        // A list, as in "units: ms, g".
        for (std::size_t next                = line.find_first_not_of(" \t,;", found.end);
             says_unit && next != npos; next = line.find_first_not_of(" \t,;", found.end))
          {
            const FoundUnit another = unit_at(line, line.substr(next));
            if (!is_known_unit(another.unit))
              break;
            phrases.push_back({subjects, std::string(another.unit), is_general});
            found = another;
          }
        start = std::max(found.end, i + 1);
        i     = start - 1;
      }
    return phrases;
  }

  std::vector<std::string> words_in(const std::string_view text)
  {
    std::vector<std::string> words;
    for (std::size_t i = 0; i < text.size(); ++i)
      if (is_letter(text[i]))
        {
          if (i == 0 || !is_letter(text[i - 1]))
            words.emplace_back();
          words.back() += lower_case(text.substr(i, 1));
        }
    return words;
  }

  bool names_a_column(const std::string_view word)
  {
    return quantity_named(word) ||
           is_one_of(word, "t time times timestamp date datetime zeit x y z r depth depths "
                           "elevation elevations height heights easting northing coordinates "
                           "period position angle surge sway heave roll pitch yaw ax ay az");
  }
} // namespace wave3d
