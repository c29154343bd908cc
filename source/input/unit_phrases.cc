#include "unit_phrases.h"

#include <wave3d/input/text.h>

#include <algorithm>
#include <optional>

#include "unit_words.h"
#include "units.h"

namespace wave3d
{
  namespace
  {
    using namespace unit_words;

    /// Longer text is no heading, and is not searched for units to its end.
    constexpr std::size_t longest_phrase = 400;

    std::string tidy_name(const std::string_view name)
    {
      return std::string(trim(name.substr(0, name.find_last_not_of(" \t_/,:.-") + 1)));
    }

    /// Not if the unit would stand within brackets or after a factor, as in "acc (0.1 g)".
    bool may_precede_unit(const std::string_view name)
    {
      const std::size_t      bracket   = name.find_last_of("[({})]");
      const std::string_view word      = name.substr(name.find_last_of(" _") + 1);
      const bool             is_factor = starts_with(word, "0.") || starts_with(word, "1/") ||
                             starts_with(word, "1e") || starts_with(word, "10^") ||
                             starts_with(word, "100") || starts_with(word, "x10");
      return !is_factor && (bracket == npos || contains("])}", name.substr(bracket, 1)));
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

    /// Whether a unit stands with no mark before it, as in "acceleration, g" or "record cm/s2".
    bool is_bare_unit(std::string_view before, const std::string_view rest)
    {
      before                        = before.substr(0, before.find_last_not_of(" \t,-") + 1);
      const std::string_view clause = trim(rest.substr(0, rest.find_first_of(",;")));
      if (before.empty() || !is_letter(before.back()) || rest[0] == ' ' || !is_known_unit(clause))
        return false;
      const std::string word = words_in(before).back();
      return contains(clause, "/") || quantity_named(word) || word == "depth" || word == "depths" ||
             (word == "time" && clause.size() > 1);
    }

    /// Whether a word ties a unit to some of a file's numbers, or to a figure in its header.
    bool is_specific(const std::string &word)
    {
      return names_a_column(word) || is_one_of(word, "horizontal vertical xy peak pga max sensor");
    }

    /// The words of @p text that can say whose unit follows.
    std::vector<std::string> subjects_in(std::string_view text)
    {
      // A comma after a figure ends a clause, as in "depth 5 m, x in km"; others join a list.
      for (std::size_t end = 0; end != npos;)
        {
          end = std::min(
            {text.find(';'), text.find(". "), text.find(',', text.find_first_of("0123456789"))});
          text.remove_prefix(end == npos ? 0 : end + 1);
        }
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

    // Short words are more often names: "ug" is the ground's motion.
    if (is_known_unit(whole) && !is_one_of(whole, "in d ug u_g m_g gn gs fm kn dm"))
      return heading(npos, whole, false);
    for (std::size_t i = whole.find_first_of(" _/,:.-"); i != npos;
         i             = whole.find_first_of(" _/,:.-", i + 1))
      if (const std::string_view unit = without_fillers(whole.substr(i + 1));
          is_known_unit(unit) && may_precede_unit(whole.substr(0, i)) &&
          !contains(whole.substr(i), "n-s") &&
          (unit != "s" || whole[i] != '/' || names_a_column(tidy_name(whole.substr(0, i)))))
        return heading(i, unit,
                                   starts_with(whole.substr(i), " in ") || starts_with(whole.substr(i), " /"));
    if (bracketed)
      return *bracketed;

    // As "ms since start", "timeMs" and "acc 0.1 g".
    if (const auto unit = leading_unit(whole);
        unit && time_unit(*unit) && contains(whole, " since"))
      return heading(npos, *unit, true);
    for (std::size_t i = 1; i < whole.size(); ++i)
      if (const std::string_view typed = trim(text);
          typed[i] != whole[i] && typed[i - 1] == whole[i - 1] && is_letter(whole[i - 1]) &&
          is_known_unit(whole.substr(i)))
        return heading(i, whole.substr(i), false);
    if (const std::size_t last = whole.find_last_of(" _");
        last != npos && !may_precede_unit(whole.substr(0, last)) &&
        is_known_unit(whole.substr(last + 1)))
      return heading(whole.find_first_of(" _"),
                     without_fillers(whole.substr(whole.find_first_of(" _") + 1)), false);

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
        const bool is_bare =
          i > 0 && contains(" ,", line.substr(i - 1, 1)) && is_bare_unit(line.substr(0, i), rest);
        if (!says_unit && !says_in && !opens && !is_bare && !contains(":=/", rest.substr(0, 1)))
          continue;

        const std::vector<std::string> subjects = subjects_in(line.substr(start, i - start));
        const std::string_view         after    = opens || (is_bare && !says_in) ? rest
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
        const bool             is_list_mark =
          opens && i == 0 && found.unit.size() == 1 && !tail.empty() && is_letter(tail[0]);
        if (says_unit || (!starts_with_figure(tail) && !is_list_mark) ||
            (says_in && starts_with(tail, ",")))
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

  bool is_about_a_figure(const UnitPhrase &phrase)
  {
    return std::any_of(phrase.subjects.begin(), phrase.subjects.end(), [](const std::string &word) {
      return is_one_of(word, "step interval peak pga pgv pgd max maximum range resolution");
    });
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
                           "period position angle surge sway heave roll pitch yaw ax ay az ew ud");
  }
} // namespace wave3d
