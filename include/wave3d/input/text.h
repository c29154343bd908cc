#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace wave3d
{
  /**
   * Turn UTF-8, UTF-16, UTF-32 or Windows-1252 (which contains Latin-1) into UTF-8 without a
   * byte-order mark. Every line end becomes "\n", every kind of blank but the tab a space, the
   * Unicode minus "-", and a typographic double quote a plain one.
   */
  std::string decode_text(std::string_view bytes);

  /**
   * The decoded content of a user's text file. Throws an InputError that begins with the file's
   * name if it is missing, unreadable, no regular file, empty, binary or too large.
   */
  std::string read_text(const std::filesystem::path &file, unsigned int max_megabytes);

  /// The pieces between separators, empty ones included.
  std::vector<std::string_view> split(std::string_view text, char separator);

  std::string join(const std::vector<std::string> &pieces, const std::string &separator);

  /// Without spaces and tabs at either end.
  std::string_view trim(std::string_view text);

  /// With the ASCII letters in lower case.
  std::string lower_case(std::string_view text);

  /// Unlike those of <cctype>, these two do not depend on the locale.
  constexpr bool is_digit(const char c)
  {
    return c >= '0' && c <= '9';
  }
  constexpr bool is_letter(const char c)
  {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  inline bool starts_with(const std::string_view text, const std::string_view start)
  {
    return text.substr(0, start.size()) == start;
  }

  inline bool contains(const std::string_view text, const std::string_view part)
  {
    return text.find(part) != std::string_view::npos;
  }

  /// The finite number that is all of @p text, in any locale. The exponent may start with d.
  std::optional<double> parse_number(std::string_view text);

  /// The shortest text that parse_number() reads back as @p value.
  std::string exact_text(double value);

  /// Safe for a terminal: control characters and bytes that are not UTF-8 appear as \xNN.
  std::string printable(std::string_view text);

  /// A user's text for a message: printable, in quotes, and cut short if it is long.
  std::string excerpt(std::string_view text);

  /// "file:line", for a message.
  std::string place_in(const std::filesystem::path &file, std::size_t line);

  /// A byte as \xNN.
  std::string escaped_byte(char byte);
} // namespace wave3d
