#include "unit_words.h"

#include <wave3d/input/text.h>

#include <algorithm>

#include "unit_phrases.h"
#include "units.h"

namespace wave3d::unit_words
{
  bool is_one_of(const std::string_view word, const std::string_view list)
  {
    for (std::size_t i = list.find(word); i != npos && !word.empty(); i = list.find(word, i + 1))
      if (const std::size_t end = i + word.size();
          (i == 0 || list[i - 1] == ' ') && (end == list.size() || list[end] == ' '))
        return !contains(word, " ");
    return false;
  }

  bool is_qualifier(const std::string_view text)
  {
    const std::vector<std::string> words = words_in(text);
    const bool                     is_foreign =
      std::any_of(text.begin(), text.end(), [](const char c) { return (c & 0x80) != 0; });
    const bool is_scaled_unit = text.find_first_of("0123456789") != npos &&
                                std::any_of(words.begin(), words.end(), is_known_unit);
    if (is_foreign || is_scaled_unit || text == "v" || text == "%")
      return false;
    return std::all_of(words.begin(), words.end(), [](const std::string &word) {
      return word.size() == 1 || names_a_column(word) ||
             is_one_of(word, "si ns ew ud up down north south east west horizontal vertical "
                             "lateral longitudinal transverse long lat trans vert hor axis dir "
                             "direction component comp coord pos ch channel sensor table tank "
                             "ground base input measured filtered corrected mean total rel "
                             "relative abs absolute stamp step elapsed utc gmt local unix epoch "
                             "iso yyyy yy mm dd hh ss sss positive negative msl mllw");
    });
  }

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

} // namespace wave3d::unit_words
