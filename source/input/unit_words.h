#pragma once

#include <optional>
#include <string_view>

/// Tells units from the words around them. All text is in lower case.
namespace wave3d::unit_words
{
  constexpr std::size_t npos = std::string_view::npos;

  /// The words of @p list are separated by blanks.
  bool is_one_of(std::string_view word, std::string_view list);

  /// Whether text in a unit's place says something else: a direction, a number, a kind of time.
  bool is_qualifier(std::string_view text);

  /// The position after the bracket that closes the one at @p open.
  std::size_t end_of_brackets(std::string_view text, std::size_t open);

  std::string_view inside_brackets(std::string_view text, std::size_t open);

  /// Without words such as "in units of" at its start.
  std::string_view without_fillers(std::string_view text);

  /// The known unit with which @p text starts, if only words follow, as in "m below datum".
  std::optional<std::string_view> leading_unit(std::string_view text);

  /// The unit in the text between brackets: a known one, an unknown one, or none.
  std::string_view unit_between_brackets(std::string_view text);

} // namespace wave3d::unit_words
