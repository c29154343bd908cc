#pragma once

#include <wave3d/input/deck.h>

#include <string>
#include <string_view>
#include <vector>

#include "formula_names.h"

namespace wave3d::deck_values
{
  /**
   * Reads the numbers after a deck's "=". Each may be arithmetic, such as 1/65 or 2 * pi / period.
   * Wrong text throws a KeyError.
   */
  class NumberReader
  {
  public:
    /// Both arguments must outlive the reader.
    NumberReader(const std::string &key, const Constants &constants);

    double number(std::string_view text, Range range) const;

    /// A whole number; "2.0", "1e3" and "0.3/0.1" are whole too.
    unsigned int integer(std::string_view text, Range range) const;

    std::vector<unsigned int> integers(std::string_view text, Range range) const;

    std::vector<double> point(std::string_view text) const;

    std::vector<std::vector<double>> points(std::string_view text) const;

    /// A list of any length, or "from : to : count".
    std::vector<double> series(std::string_view text, Range range) const;

    /// No number, one, or the three of "from, to, count". Colons may stand for the commas.
    std::vector<double> sweep(std::string_view text, Range range) const;

  private:
    double value_of(std::string_view text) const;
    double calculate(std::string_view text) const;
    void   check_range(std::string_view text, double value, Range range) const;

    /// The one to three entries of a list of numbers.
    std::vector<std::string_view> entries(std::string_view text) const;

    const std::string &key_;
    const Constants   &constants_;
  };

  /// The first of some points that reads like one number with a decimal comma, or nothing.
  std::string_view doubtful_point(std::string_view text);

  /// The values of definitions such as "a = 1, b = 2 * a". Throws a KeyError for @p key.
  Constants constants(const std::string &key, std::string_view text);
} // namespace wave3d::deck_values
