#include "number_spelling.h"

#include <wave3d/input/text.h>

#include <algorithm>

namespace wave3d::deck_values
{
  namespace
  {
    bool belongs_to_word(const char c)
    {
      return is_letter(c) || is_digit(c) || c == '.' || c == '_';
    }
  } // namespace

  std::vector<std::string_view> split_outside_parentheses(const std::string_view text,
                                                          const std::string_view separators)
  {
    std::vector<std::string_view> pieces;
    std::size_t                   start = 0;
    int                           depth = 0;
    for (std::size_t i = 0; i <= text.size(); ++i)
      if (i == text.size() || (depth <= 0 && contains(separators, text.substr(i, 1))))
        {
          pieces.push_back(text.substr(start, i - start));
          start = i + 1;
        }
      else if (text[i] == '(' || text[i] == ')')
        depth += text[i] == '(' ? 1 : -1;
    return pieces;
  }

  bool is_bracketed(const std::string_view text)
  {
    if (text.size() < 2 || text.front() != '(' || text.back() != ')')
      return false;
    int depth = 0;
    for (const char c : text.substr(0, text.size() - 1))
      if (c == '(')
        ++depth;
      else if (c == ')' && --depth == 0)
        return false;
    return true;
  }

  std::optional<double> with_decimal_comma(std::string_view left, std::string_view right)
  {
    if (right.empty() || !is_digit(right[0]))
      return std::nullopt;

    // In arithmetic, as in "0,5 * a", only the words beside the comma count.
    if (!parse_number(trim(left)))
      left.remove_prefix(std::find_if_not(left.rbegin(), left.rend(), belongs_to_word).base() -
                         left.begin());
    if (!parse_number(trim(right)))
      right = right.substr(0, std::find_if_not(right.begin(), right.end(), belongs_to_word) -
                                right.begin());
    if (left.empty() || !is_digit(left.back()))
      return std::nullopt;
    return parse_number(std::string(trim(left)).append(".").append(trim(right)));
  }

  std::string_view text_after_number(const std::string_view text)
  {
    constexpr std::size_t longest_number = 40;
    for (std::size_t length = std::min(text.size(), longest_number); length > 0; --length)
      if (parse_number(text.substr(0, length)))
        {
          const std::string_view rest = trim(text.substr(length));
          const bool             is_arithmetic =
            rest.empty() || is_digit(text[length]) ||
            (contains("+-*/^<>=?&|", rest.substr(0, 1)) && !starts_with(rest, "//"));
          return is_arithmetic ? std::string_view() : rest;
        }
    return {};
  }

  bool has_detached_sign(const std::string_view text)
  {
    const std::vector<std::string_view> words           = split_outside_parentheses(text, " \t");
    bool                                follows_operand = false;
    for (const std::string_view word : words)
      {
        if (follows_operand && word.size() > 1 && (word[0] == '-' || word[0] == '+'))
          return true;
        if (!word.empty())
          follows_operand = belongs_to_word(word.back()) || word.back() == ')';
      }
    return false;
  }

  bool is_range_or_date(const std::string_view text, const double value)
  {
    return text.find_first_not_of("0123456789.-") == std::string_view::npos && text[0] != '-' &&
           (value < 0. || std::count(text.begin(), text.end(), '-') > 1);
  }

} // namespace wave3d::deck_values
