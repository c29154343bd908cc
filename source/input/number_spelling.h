#pragma once

#include <optional>
#include <string_view>
#include <vector>

// How the numbers in a deck's value are laid out, and the slips that look like a layout.
namespace wave3d::deck_values
{
  /// The pieces between those @p separators that are not inside parentheses.
  std::vector<std::string_view> split_outside_parentheses(std::string_view text,
                                                          std::string_view separators);

  /// True for "(1, 2)", but not for "(a + b) / 2, (c)".
  bool is_bracketed(std::string_view text);

  /// The number that has the comma between @p left and @p right for its decimal mark, if any.
  std::optional<double> with_decimal_comma(std::string_view left, std::string_view right);

  /// What follows a leading number, as in "2 m" and "8 8", unless it starts with an operator.
  std::string_view text_after_number(std::string_view text);

  /// Whether @p text reads like "1 -2", where the sign may start a second number.
  bool has_detached_sign(std::string_view text);

  /// Whether @p text, with the @p value of a difference, reads like "1-5" or "2020-11-12".
  bool is_range_or_date(std::string_view text, double value);

} // namespace wave3d::deck_values
