#pragma once

#include <wave3d/input/deck.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

/// The text after a deck's "=", read and written. Wrong text throws a KeyError for @p key.
namespace wave3d::deck_values
{
  std::string
  choice(const std::string &key, std::string_view text, const std::vector<std::string> &choices);

  std::vector<std::string>
  choices(const std::string &key, std::string_view text, const std::vector<std::string> &choices);

  /// Without the single or double quotes that enclose it, if any do.
  std::string_view unquoted(std::string_view text);

  /// What a text or a file's name stands for. Between quotes, \xNN stands for a byte.
  std::string           plain_text(std::string_view text);
  std::filesystem::path file_name(std::string_view text);

  /// The file that @p name means in @p folder.
  std::filesystem::path locate(const std::filesystem::path &name,
                               const std::filesystem::path &folder);

  std::string to_text(const std::vector<unsigned int> &integers);
  std::string to_text(const std::vector<double> &point);
  std::string to_text(const std::vector<std::vector<double>> &points);

  /// The inverse of plain_text(), in a form that deal.II's own reader leaves whole.
  std::string written_text(const std::string &text);

  /// Such as "above 0" or "from 1 to 6"; empty if any number is in the range.
  std::string describe(Range range);
} // namespace wave3d::deck_values
