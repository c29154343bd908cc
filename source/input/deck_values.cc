#include "deck_values.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "spelling.h"

namespace wave3d::deck_values
{
  namespace
  {
    /// The number that @p text is if its one comma is a decimal mark.
    std::optional<double> with_decimal_comma(const std::string_view text)
    {
      const std::size_t comma = text.find(',');
      if (comma == std::string_view::npos || comma + 1 == text.size() || !is_digit(text[comma + 1]))
        return std::nullopt;
      return parse_number(std::string(text).replace(comma, 1, "."));
    }

    /// The one to three entries of a list of numbers.
    std::vector<std::string_view> entries(const std::string &key, const std::string_view text)
    {
      std::vector<std::string_view> pieces = split(text, ',');

      // Decimal commas give themselves away by a leading zero (0,05), by a mix with commas that
      // a space follows (0,5, 1), or by making the list too long.
      const bool has_spaced_comma = contains(text, ", ") || contains(text, ",\t");
      for (std::size_t i = 1; i < pieces.size(); ++i)
        {
          const std::string pair = std::string(trim(pieces[i - 1])).append(",").append(pieces[i]);
          const bool        has_leading_zero =
            pieces[i].size() > 1 && pieces[i][0] == '0' && is_digit(pieces[i][1]);
          if (with_decimal_comma(trim(pair)) &&
              (has_leading_zero || has_spaced_comma || pieces.size() > 3))
            throw KeyError(key, excerpt(trim(pair)) + " in " + excerpt(text) +
                                  " looks like a decimal comma; write up to three numbers with "
                                  "decimal points, and a space after each comma between them");
        }
      if (pieces.size() > 3)
        throw KeyError(key, excerpt(text) + " has more than three numbers");

      for (std::string_view &piece : pieces)
        {
          piece = trim(piece);
          if (piece.empty() && pieces.size() > 1)
            throw KeyError(key, "a number is missing beside a comma in " + excerpt(text));
          const std::size_t gap = piece.find_first_of(" \t;");
          if (gap != std::string_view::npos && parse_number(piece.substr(0, gap)))
            throw KeyError(key, excerpt(text) + " is not a list of numbers separated by commas");
        }
      return pieces;
    }

    /// Equal for "x, y" and "Y,X".
    std::vector<std::string> sorted_words(const std::string_view text)
    {
      std::vector<std::string> words;
      for (const std::string_view word : split(text, ','))
        words.push_back(squeezed(word));
      std::sort(words.begin(), words.end());
      return words;
    }
  } // namespace

  double number(const std::string &key, const std::string_view text, const Range range)
  {
    if (text.empty())
      throw KeyError(key, "the number is missing");
    const auto value = parse_number(text);
    if (!value && with_decimal_comma(text))
      throw KeyError(key, excerpt(text) + " has a comma; write a decimal point instead of a " +
                            "decimal comma, and no thousands separator");
    if (!value)
      {
        const bool has_suffix = parse_number(text.substr(0, text.find_first_of(" \t"))).has_value();
        throw KeyError(key, excerpt(text) + " is not a finite number" +
                              (has_suffix ? "; give no unit, and start a comment with #" : ""));
      }
    if (*value < range.lowest || *value > range.highest ||
        (range.excludes_lowest && *value == range.lowest))
      throw KeyError(key, exact_text(*value) + " is out of range: it must be " + describe(range));
    return *value + 0.; // The sum turns -0 into 0.
  }

  unsigned int integer(const std::string &key, const std::string_view text, const Range range)
  {
    const double value = number(key, text, range);
    if (value != std::floor(value))
      throw KeyError(key, excerpt(text) + " is not a whole number");
    return static_cast<unsigned int>(value);
  }

  std::vector<unsigned int>
  integers(const std::string &key, const std::string_view text, const Range range)
  {
    std::vector<unsigned int> values;
    for (const std::string_view entry : entries(key, text))
      values.push_back(integer(key, entry, range));
    return values;
  }

  std::vector<double> point(const std::string &key, const std::string_view text)
  {
    const bool is_bracketed = text.size() > 1 && text.front() == '(' && text.back() == ')';

    std::vector<double> coordinates;
    for (const auto entry : entries(key, is_bracketed ? text.substr(1, text.size() - 2) : text))
      coordinates.push_back(number(key, entry, Range::any()));
    return coordinates;
  }

  std::vector<std::vector<double>> points(const std::string &key, const std::string_view text)
  {
    std::vector<std::vector<double>> result;
    for (const std::string_view piece : split(text, ';'))
      if (!trim(piece).empty())
        result.push_back(point(key, trim(piece)));
    return result;
  }

  std::string_view doubtful_point(const std::string_view text)
  {
    for (const std::string_view piece : split(text, ';'))
      if (const auto value = with_decimal_comma(trim(piece)); value && *value != std::floor(*value))
        return trim(piece);
    return {};
  }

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

  std::filesystem::path file_name(const std::string_view text)
  {
    std::string_view rest = unquoted(text);
    if (rest.size() == text.size())
      return text;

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
    return to_text(std::vector<double>(integers.begin(), integers.end()));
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
      texts.push_back(to_text(point));
    return join(texts, "; ");
  }

  std::string to_text(const std::filesystem::path &file)
  {
    std::string name             = file.string();
    const bool  survives_reading = decode_text(name) == name && printable(name) == name;
    if (survives_reading && trim(name) == name && name.find_first_of("#\"'\\") == std::string::npos)
      return name;

    std::string text = "\"";
    for (const char c : name)
      if (c == '"' || c == '\\' || (!survives_reading && (c < ' ' || c > '~')))
        text += escaped_byte(c);
      else
        text += c;
    return text + "\"";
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
