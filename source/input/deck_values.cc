#include "deck_values.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <charconv>

#include "spelling.h"

namespace wave3d::deck_values
{
  namespace
  {
    /// Equal for "x, y" and "Y,X".
    std::vector<std::string> sorted_words(const std::string_view text)
    {
      std::vector<std::string> words;
      for (const std::string_view word : split(text, ','))
        {
          // A hyphen within a word means nothing, but one at either end is a sign.
          const std::string_view bare = trim(word);
          const bool is_negative = !bare.empty() && (bare.front() == '-' || bare.back() == '-');
          words.push_back(std::string(is_negative ? "-" : "").append(squeezed(word)));
        }
      std::sort(words.begin(), words.end());
      return words;
    }
  } // namespace

  std::string choice(const std::string              &key,
                     const std::string_view          text,
                     const std::vector<std::string> &choices)
  {
    const std::vector<std::string> words = sorted_words(text);
    for (const std::string &candidate : choices)
      if (sorted_words(candidate) == words)
        return candidate;

    const auto nearest = nearest_name(text, choices);
    throw KeyError(key, excerpt(text) + " is not one of \"" + join(choices, "\", \"") + "\"" +
                          (nearest ? did_you_mean(*nearest) : ""));
  }

  std::vector<std::string> choices(const std::string              &key,
                                   const std::string_view          text,
                                   const std::vector<std::string> &choices)
  {
    if (choices.size() == 2 && squeezed(text) == "both")
      return choices;

    std::vector<std::string> named;
    for (const std::string_view piece : split(text, ','))
      named.push_back(choice(key, trim(piece), choices));

    std::vector<std::string> ordered;
    for (const std::string &candidate : choices)
      if (std::find(named.begin(), named.end(), candidate) != named.end())
        ordered.push_back(candidate);
    return ordered;
  }

  std::string_view unquoted(const std::string_view text)
  {
    const bool is_quoted = text.size() > 1 && (text[0] == '"' || text[0] == '\'') &&
                           text.find(text[0], 1) == text.size() - 1;
    return is_quoted ? text.substr(1, text.size() - 2) : text;
  }

  std::string plain_text(const std::string_view text)
  {
    std::string_view rest = unquoted(text);
    if (rest.size() == text.size())
      return std::string(text);

    std::string name;
    while (!rest.empty())
      {
        unsigned char byte = 0;
        const bool    is_escape =
          rest.size() >= 4 && starts_with(rest, "\\x") &&
          std::from_chars(rest.data() + 2, rest.data() + 4, byte, 16).ptr == rest.data() + 4 &&
          byte != 0;
        name += is_escape ? static_cast<char>(byte) : rest[0];
        rest.remove_prefix(is_escape ? 4 : 1);
      }
    return name;
  }

  std::filesystem::path file_name(const std::string_view text)
  {
    return plain_text(text);
  }

  std::filesystem::path locate(const std::filesystem::path &name,
                               const std::filesystem::path &folder)
  {
    std::error_code       failure;
    std::filesystem::path file = folder / name;

    // A deck from Windows separates folders by backslashes.
    std::string with_slashes = name.string();
    std::replace(with_slashes.begin(), with_slashes.end(), '\\', '/');
    if (with_slashes != name.string() && !std::filesystem::exists(file, failure) &&
        std::filesystem::exists(folder / with_slashes, failure))
      file = folder / with_slashes;

    // Behind a symbolic link, ".." does not cancel the folder before it.
    if (std::find(file.begin(), file.end(), "..") == file.end())
      return file.lexically_normal();
    const auto parent = std::filesystem::weakly_canonical(file.parent_path(), failure);
    return failure ? file : (parent / file.filename()).lexically_normal();
  }

  std::string to_text(const std::vector<unsigned int> &integers)
  {
    std::vector<std::string> texts;
    texts.reserve(integers.size());
    for (const unsigned int integer : integers)
      texts.push_back(std::to_string(integer));
    return join(texts, ", ");
  }

  std::string to_text(const std::vector<double> &point)
  {
    std::vector<std::string> texts(point.size());
    std::transform(point.begin(), point.end(), texts.begin(), exact_text);
    return join(texts, ", ");
  }

  std::string to_text(const std::vector<std::vector<double>> &points)
  {
    std::vector<std::string> texts;
    texts.reserve(points.size());
    for (const std::vector<double> &point : points)
      texts.push_back(point.empty() ? "()" : to_text(point));
    return join(texts, "; ");
  }

  std::string written_text(const std::string &text)
  {
    // Even between quotes, deal.II's own reader takes "#" for a comment and "{" for a loop.
    constexpr std::string_view special = "#{\"\\";

    const bool survives_reading = decode_text(text) == text && printable(text) == text;
    if (survives_reading && trim(text) == text && !contains(text, "'") &&
        text.find_first_of(special) == std::string::npos)
      return text;

    std::string written = "\"";
    for (const char c : text)
      if (special.find(c) != std::string_view::npos || (!survives_reading && (c < ' ' || c > '~')))
        written += escaped_byte(c);
      else
        written += c;
    return written + "\"";
  }

  std::string describe(const Range range)
  {
    const bool has_lowest  = range.lowest > Range::any().lowest;
    const bool has_highest = range.highest < Range::any().highest;
    if (has_lowest && has_highest && !range.excludes_lowest)
      return "from " + exact_text(range.lowest) + " to " + exact_text(range.highest);

    std::vector<std::string> bounds;
    if (has_lowest)
      bounds.push_back((range.excludes_lowest ? "above " : "at least ") + exact_text(range.lowest));
    if (has_highest)
      bounds.push_back("at most " + exact_text(range.highest));
    return join(bounds, " and ");
  }
} // namespace wave3d::deck_values
