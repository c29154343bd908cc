#pragma once

#include <wave3d/input/deck.h>

#include <memory>
#include <string>
#include <vector>

namespace dealii::Patterns
{
  class PatternBase;
}

/// The patterns by which a dealii::ParameterHandler checks a deck's values in their written form.
namespace wave3d::deck_patterns
{
  using Pattern = std::shared_ptr<const dealii::Patterns::PatternBase>;

  /// A default may lie outside the range, to stand for "not given". The pattern then includes it.
  Pattern number(Range range, double default_value);
  Pattern integer(Range range, unsigned int default_value);

  Pattern selection(std::vector<std::string> choices, const std::string &default_value);
  Pattern multiple_selection(const std::vector<std::string> &choices);

  Pattern list(const Pattern     &entry,
               unsigned int       fewest,
               unsigned int       most,
               const std::string &separator = ",");

  Pattern file_name();

  /// For text, and for formulas, which deal.II has no pattern for.
  Pattern anything();
} // namespace wave3d::deck_patterns
