#pragma once

#include <wave3d/input/deck.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

/// The text after a deck's "=", read and written. Wrong text throws a KeyError for @p key.
namespace wave3d::deck_values
{
  double number(const std::string &key, std::string_view text, Range range);

  /// A whole number; "2.0" and "1e3" are whole too.
  unsigned int integer(const std::string &key, std::string_view text, Range range);

  std::vector<unsigned int> integers(const std::string &key, std::string_view text, Range range);

  std::vector<double> point(const std::string &key, std::string_view text);

  std::vector<std::vector<double>> points(const std::string &key, std::string_view text);

  /// The first of some points that reads like one number with a decimal comma, or nothing.
  std::string_view doubtful_point(std::string_view text);

  std::string
  choice(const std::string &key, std::string_view text, const std::vector<std::string> &choices);

  std::vector<std::string>
  choices(const std::string &key, std::string_view text, const std::vector<std::string> &choices);

  /// Without the single or double quotes that enclose it, if any do.
  std::string_view unquoted(std::string_view text);

  /// A file's name. Between quotes, \xNN stands for a byte.
  std::filesystem::path file_name(std::string_view text);

  /// The file that @p name means in @p folder.
  std::filesystem::path locate(const std::filesystem::path &name,
                               const std::filesystem::path &folder);

  std::string to_text(const std::vector<unsigned int> &integers);
  std::string to_text(const std::vector<double> &point);
  std::string to_text(const std::vector<std::vector<double>> &points);
  std::string to_text(const std::filesystem::path &file);

  /// Such as "above 0" or "from 1 to 6"; empty if any number is in the range.
  std::string describe(Range range);
} // namespace wave3d::deck_values
