#include "deck_numbers.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/formula.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>

#include "deck_values.h"
#include "formula_syntax.h"
#include "number_spelling.h"

namespace wave3d::deck_values
{
  namespace
  {
    /// How far rounding may leave a calculated integer, such as 0.3/0.1, from being whole.
    constexpr double whole_tolerance = 1e-13;

    std::string cause_of(const KeyError &error)
    {
      return std::string(error.what()).substr(error.key().size() + 2);
    }
  } // namespace

  NumberReader::NumberReader(const std::string &key, const Constants &constants)
    : key_(key)
    , constants_(constants)
  {
  }

  double NumberReader::calculate(const std::string_view text) const
  {
    try
      {
        return Formula(key_, with_constants_put_in(key_, std::string(text), {}, constants_), {})
          .unchecked({});
      }
    catch (const KeyError &error)
      {
        const std::string_view suffix = text_after_number(text);
        const std::string      word   = lower_case(suffix);
        const bool is_factor = word == "pi" || constants_.count(word) > 0 || starts_with(word, "(");
        throw KeyError(key_,
                       excerpt(text) + " is not a finite number" +
                         (suffix.empty() || is_factor
                            ? ": " + cause_of(error)
                            : "; convert it to SI and give no unit, and start a comment with #"));
      }
  }

  double NumberReader::value_of(const std::string_view text) const
  {
    if (text.empty())
      throw KeyError(key_, "the number is missing");
    if (const auto value = parse_number(text))
      return *value + 0.; // The sum turns -0 into 0.

    if (const auto pieces = split_outside_parentheses(text, ","); pieces.size() > 1)
      throw KeyError(key_, excerpt(text) + (!pieces[1].empty() && is_digit(pieces[1][0])
                                              ? " has a comma; write a decimal point instead of a "
                                                "decimal comma, and no thousands separator"
                                              : " has a comma, but one number is wanted"));
    const double value = calculate(text);
    if (!std::isfinite(value))
      throw KeyError(key_, excerpt(text) + " is not a finite number");
    if (has_detached_sign(text) || is_range_or_date(text, value))
      throw KeyError(key_, excerpt(text) + " could be several numbers; if it is a sum or a " +
                             "difference, put a space on both sides of each sign");
    return value + 0.;
  }

  void NumberReader::check_range(const std::string_view text,
                                 const double           value,
                                 const Range            range) const
  {
    if (value < range.lowest || value > range.highest ||
        (range.excludes_lowest && value == range.lowest))
      throw KeyError(key_, (parse_number(text) ? "" : excerpt(text) + " = ") + exact_text(value) +
                             " is out of range: it must be " + describe(range));
  }

  double NumberReader::number(const std::string_view text, const Range range) const
  {
    const double value = value_of(text);
    check_range(text, value, range);
    return value;
  }

  unsigned int NumberReader::integer(const std::string_view text, const Range range) const
  {
    const double value      = value_of(text);
    const bool   is_literal = parse_number(text).has_value();
    const bool   is_whole =
      std::abs(value - std::round(value)) <= (is_literal ? 0. : whole_tolerance * std::abs(value));
    check_range(text, is_whole ? std::round(value) : value, range);
    if (!is_whole)
      throw KeyError(key_, excerpt(text) + (is_literal ? "" : " = " + exact_text(value)) +
                             " is not a whole number");
    return static_cast<unsigned int>(std::round(value));
  }

  std::vector<std::string_view> NumberReader::entries(const std::string_view text) const
  {
    std::vector<std::string_view> pieces = split_outside_parentheses(text, ",");

    // Decimal commas give themselves away by a leading zero (0,05), by a mix with commas that
    // a space follows (0,5, 1), or by making the list too long.
    const bool has_spaced_comma =
      std::any_of(pieces.begin() + 1, pieces.end(), [](const std::string_view piece) {
        return starts_with(piece, " ") || starts_with(piece, "\t");
      });
    for (std::size_t i = 1; i < pieces.size(); ++i)
      {
        const std::string pair = std::string(trim(pieces[i - 1])).append(",").append(pieces[i]);
        const bool        has_leading_zero =
          pieces[i].size() > 1 && pieces[i][0] == '0' && is_digit(pieces[i][1]);
        if (with_decimal_comma(trim(pieces[i - 1]), pieces[i]) &&
            (has_leading_zero || has_spaced_comma || pieces.size() > 3))
          throw KeyError(key_, excerpt(trim(pair)) + " in " + excerpt(text) +
                                 " looks like a decimal comma; write up to three numbers with "
                                 "decimal points, and a space after each comma between them");
      }
    if (pieces.size() > 3)
      throw KeyError(key_, excerpt(text) + " has more than three numbers");

    for (std::string_view &piece : pieces)
      {
        piece = trim(piece);
        if (piece.empty() && pieces.size() > 1)
          throw KeyError(key_, "a number is missing beside a comma in " + excerpt(text));
        const std::size_t gap = piece.find_first_of(" \t;xX");
        if (gap != std::string_view::npos && parse_number(piece.substr(0, gap)) &&
            (!text_after_number(piece).empty() || has_detached_sign(piece)))
          throw KeyError(key_, excerpt(text) + " is not a list of numbers separated by commas");
      }
    return pieces;
  }

  std::vector<unsigned int> NumberReader::integers(const std::string_view text,
                                                   const Range            range) const
  {
    std::vector<unsigned int> values;
    for (const std::string_view entry : entries(text))
      values.push_back(integer(entry, range));
    return values;
  }

  std::vector<double> NumberReader::point(const std::string_view text) const
  {
    std::vector<double> coordinates;
    for (const auto entry : entries(is_bracketed(text) ? text.substr(1, text.size() - 2) : text))
      coordinates.push_back(value_of(entry));
    return coordinates;
  }

  std::vector<std::vector<double>> NumberReader::points(const std::string_view text) const
  {
    std::vector<std::vector<double>> result;
    for (const std::string_view piece : split(text, ';'))
      if (!trim(piece).empty())
        result.push_back(point(trim(piece)));
    return result;
  }

  std::vector<double> NumberReader::series(const std::string_view text, const Range range) const
  {
    constexpr unsigned int longest = 10000;
    std::vector<double>    values;
    if (trim(text).empty())
      return values;

    const std::vector<std::string_view> parts = split_outside_parentheses(text, ":");
    if (parts.size() == 1)
      {
        const std::vector<std::string_view> pieces = split_outside_parentheses(text, ",");
        if (pieces.size() > longest)
          throw KeyError(key_, "has more than " + std::to_string(longest) + " numbers");
        for (const std::string_view piece : pieces)
          if (trim(piece).empty())
            throw KeyError(key_, "a number is missing beside a comma in " + excerpt(text));
          else
            values.push_back(number(trim(piece), range));
        return values;
      }
    if (parts.size() != 3)
      throw KeyError(key_, excerpt(text) + " is neither a list nor 'from : to : count'");

    const double from = number(trim(parts[0]), range), to = number(trim(parts[1]), range);
    const double count = number(trim(parts[2]), Range::any());
    if (count != std::floor(count) || count < (from == to ? 1. : 2.) || count > longest)
      throw KeyError(key_, "the count in 'from : to : count' is " + excerpt(trim(parts[2])) +
                             ", but must be a whole number from 2 to " + std::to_string(longest));

    // Rounding off the last digits gives 0.3 where the arithmetic gives 0.30000000000000004.
    values.push_back(from);
    for (unsigned int i = 1; i < count; ++i)
      values.push_back(
        i + 1 == count
          ? to
          : parse_number(brief(from + (to - from) * i / (count - 1.), 14)).value_or(to));
    return values;
  }

  std::vector<double> NumberReader::sweep(const std::string_view text, const Range range) const
  {
    constexpr unsigned int longest = 100000;
    if (trim(text).empty())
      return {};
    std::vector<std::string_view> parts = split_outside_parentheses(text, ":");
    if (parts.size() == 1)
      parts = entries(text);
    if (parts.size() != 1 && parts.size() != 3)
      throw KeyError(key_, excerpt(text) + " is neither one number nor 'from, to, count'; write "
                                           "decimals with a point");
    const double from = number(trim(parts[0]), range);
    if (parts.size() == 1)
      return {from};

    const double to = number(trim(parts[1]), range), count = value_of(trim(parts[2]));
    if (from == to ? count != 1. : count != std::floor(count) || count < 2. || count > longest)
      throw KeyError(
        key_, "the count in 'from, to, count' is " + excerpt(trim(parts[2])) +
                (from == to ? ", but must be 1 if the ends are the same"
                            : ", but must be a whole number from 2 to " + std::to_string(longest)));
    return {from, to, count};
  }

  std::string_view doubtful_point(const std::string_view text)
  {
    // With this many digits on both sides of the comma, they are an easting and a northing.
    constexpr std::size_t map_digits = 5;
    for (const std::string_view point : split(text, ';'))
      if (const auto pieces = split_outside_parentheses(trim(point), ","); pieces.size() == 2)
        if (const auto value = with_decimal_comma(pieces[0], pieces[1]);
            value && *value != std::floor(*value) &&
            std::min(pieces[0].size(), pieces[1].size()) < map_digits)
          return trim(point);
    return {};
  }

  Constants constants(const std::string &key, const std::string_view text)
  {
    Constants        known;
    std::string_view previous;
    for (const std::string_view piece : split_outside_parentheses(text, ",;"))
      {
        if (trim(piece).empty())
          continue;
        const std::size_t equals = piece.find('=');
        if (equals == std::string_view::npos)
          throw KeyError(key, with_decimal_comma(previous, piece)
                                ? excerpt(std::string(trim(previous)).append(",").append(piece)) +
                                    " has a decimal comma; write a decimal point"
                                : excerpt(trim(piece)) + " is not of the form \"name = value\"");
        previous = piece;

        const std::string_view typed_name = trim(piece.substr(0, equals));
        const std::string      name       = lower_case(typed_name);
        if (const std::string objection = objection_to_constant(name); !objection.empty())
          throw KeyError(key, excerpt(typed_name) + " cannot be a constant: " + objection);
        if (known.count(name) > 0)
          throw KeyError(key, excerpt(typed_name) +
                                " is defined twice; letter case does not tell names apart");

        const std::string_view definition = trim(piece.substr(equals + 1));
        if (contains(definition, "=") && !contains(definition, "(") && !contains(definition, "?"))
          throw KeyError(key,
                         "a comma is missing between the constants in " + excerpt(trim(piece)));
        try
          {
            const double value = NumberReader(key, known).number(definition, Range::any());
            known[name]        = value;
          }
        catch (const KeyError &error)
          {
            throw KeyError(key,
                           "in the definition of " + excerpt(typed_name) + ", " + cause_of(error));
          }
      }
    return known;
  }
} // namespace wave3d::deck_values
